// Keeps the mark in step with the answer. Marking an older answer is ended, not waited for.

import { computed, effect, type ReadonlySignal, signal, useSignal } from "@preact/signals";
import type { Grade, Mark, Step } from "wellspring";
import { Engine, FIRST_SECONDS, messageOf, patienceFor } from "../engine/engine";
import { useOwnWorker } from "../engine/own-worker";
import { text } from "../state/document";
import { held, place, prediction, question, task } from "./place";

const PAUSE_IN_TYPING = 200;
const PATIENCE = patienceFor(FIRST_SECONDS);

export const SIGNS: Record<Grade, string> = {
  right: "✓",
  agrees: "≈",
  wrong: "✗",
  undecided: "?",
  unanswered: "–",
  faulty: "!",
};

const marker = new Engine(PATIENCE);

/** Of the open exercise. There is none while it is being worked out. */
export const mark = signal<Mark>();

const answer = computed(() => {
  if (task.value) return text.value.slice(task.value.given.length);
  // Where a question is passed over, the mark of no answer still tells the right one.
  return question.value && held.value.length === 0 ? (prediction.value ?? "") : undefined;
});

function unmarked(error: unknown): Mark {
  return { grade: "undecided", headline: "Not marked", reason: messageOf(error), proof: undefined };
}

effect(() => {
  const [at, given] = [place.value, answer.value];
  mark.value = undefined;
  if (!at || given === undefined) return;
  let isWanted = true;
  const work = async (): Promise<void> => {
    const found = await marker.call("markAnswer", at.course.text, at.step.id, given, FIRST_SECONDS).catch(unmarked);
    if (isWanted) mark.value = found;
  };
  const timer = setTimeout(work, task.peek() ? PAUSE_IN_TYPING : 0);
  return () => {
    isWanted = false;
    clearTimeout(timer);
    marker.cancel();
  };
});

/** Marks these steps one after the other, by id, and starts again whenever they are another array. */
export function useMarks(
  steps: Step[],
  markOne: (engine: Engine, step: Step) => Promise<Mark>,
): ReadonlySignal<Map<string, Mark>> {
  const marks = useSignal(new Map<string, Mark>());
  const work = async (engine: Engine, isWanted: () => boolean): Promise<void> => {
    marks.value = new Map();
    for (const step of steps) {
      const found = await markOne(engine, step).catch(unmarked);
      if (!isWanted()) break;
      marks.value = new Map(marks.value).set(step.id, found);
    }
  };
  useOwnWorker(PATIENCE, work, [steps]);
  return marks;
}
