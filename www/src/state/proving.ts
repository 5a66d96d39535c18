// Keeps the verdict in step with the text. A search for an older text is ended, not waited for.

import { computed, effect, signal } from "@preact/signals";
import type { Report } from "wellspring";
import { Cancelled, Engine, FIRST_SECONDS, messageOf, OutOfTime, patienceFor } from "../engine/engine";
import { type Source, soundSource } from "./document";

export const LONGER_SECONDS = 60;
const PAUSE_IN_TYPING = 60;

export type Proving =
  | { state: "working"; method: string }
  | { state: "done"; report: Report; source: Source; seconds: number }
  | { state: "stopped"; reason: string; needsLonger?: boolean };

export const proving = signal<Proving>({ state: "working", method: "" });
export const report = computed(() =>
  proving.value.state === "done" && proving.value.source === soundSource.value ? proving.value.report : undefined,
);

const prover = new Engine(patienceFor(FIRST_SECONDS), (method) => {
  if (proving.peek().state === "working") proving.value = { state: "working", method };
});

let latestRun = 0;

function abandonRun(): void {
  latestRun += 1;
  prover.cancel();
}

export async function prove(seconds: number): Promise<void> {
  abandonRun();
  const [run, source] = [latestRun, soundSource.peek()];
  proving.value = { state: "working", method: "" };
  await new Promise((resolve) => setTimeout(resolve, PAUSE_IN_TYPING));
  if (run !== latestRun || !source) return;
  try {
    const found = await prover.callWithin(patienceFor(seconds), "check", source.text, seconds, source.notation);
    if (run === latestRun) proving.value = { state: "done", report: found, source, seconds };
  } catch (error) {
    if (run !== latestRun || error instanceof Cancelled) return;
    const needsLonger = error instanceof OutOfTime && seconds < LONGER_SECONDS;
    proving.value = { state: "stopped", reason: messageOf(error), needsLonger };
  }
}

export function cancelProof(): void {
  abandonRun();
  proving.value = { state: "stopped", reason: "You stopped the search." };
}

effect(() => {
  void soundSource.value;
  void prove(FIRST_SECONDS);
});
