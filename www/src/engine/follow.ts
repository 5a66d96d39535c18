import { effect, type ReadonlySignal, useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { messageOf } from "./engine";

export type Answer<Output> = { value: Output; error?: undefined } | { value?: undefined; error: string };

/**
 * Keeps an answer up to date with the signals that `question` reads. One question is out at a time, and an answer
 * that a newer question has overtaken is dropped. Returns the function that ends this.
 */
export function follow<Input, Output>(
  question: () => Input | undefined,
  ask: (input: Input) => Promise<Output>,
  accept: (answer: Answer<Output>, input: Input) => void,
): () => void {
  let waiting: { input: Input | undefined } | undefined;
  let isBusy = false;
  async function work(): Promise<void> {
    isBusy = true;
    while (waiting) {
      const { input } = waiting;
      waiting = undefined;
      if (input === undefined) break;
      const answer = await Promise.resolve(input)
        .then(() => ask(input))
        .then(
          (value) => ({ value }),
          (error: unknown) => ({ error: messageOf(error) }),
        );
      if (!waiting) accept(answer, input);
    }
    isBusy = false;
  }
  const stop = effect(() => {
    waiting = { input: question() };
    if (!isBusy) void work();
  });
  return () => {
    stop();
    waiting = { input: undefined };
  };
}

/** `follow`, for as long as a component is shown. The two functions must depend on signals alone. */
export function useAnswer<Input, Output>(
  question: () => Input | undefined,
  ask: (input: Input) => Promise<Output>,
): ReadonlySignal<Answer<Output> | undefined> {
  const latest = useSignal<Answer<Output>>();
  useEffect(
    () =>
      follow(question, ask, (answer) => {
        latest.value = answer;
      }),
    [],
  );
  return latest;
}
