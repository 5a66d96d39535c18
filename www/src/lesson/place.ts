// The step that is open, and what it holds back.

import { computed, signal } from "@preact/signals";
import type { Live, Step, Task } from "wellspring";
import { TOUR } from "../content/lessons";
import type { Contents } from "../state/document";
import { shows } from "../state/mode";
import { fingerprint } from "../state/storage";
import { answerTo } from "./answers";
import { type Course, fragmentOf } from "./course";

export interface Place {
  course: Course;
  step: Step;
}

export type Held = Live["holds"][number];

export const place = signal<Place>();

export function taskOf(step: Step | undefined): Task | undefined {
  const exercise = step?.live?.exercise;
  return exercise && "write" in exercise ? exercise.write : undefined;
}

export function questionOf(step: Step | undefined): "solutions" | "productive" | undefined {
  const exercise = step?.live?.exercise;
  return exercise && "predict" in exercise ? exercise.predict : undefined;
}

export const task = computed(() => taskOf(place.value?.step));
export const question = computed(() => questionOf(place.value?.step));
/** What the step puts in the place of the picture. */
export const exhibit = computed(() => place.value?.step.live?.shows);
export const prediction = computed(
  () => question.value && place.value && answerTo(place.value.course, place.value.step),
);

/** What a draft names as the step that it is an edit of. Once the author changes the block, the edit no longer stands in for it. */
export function editKey({ course, step }: Place): string {
  return course.base === TOUR
    ? step.id
    : `${step.formerId || step.id} ${fingerprint(JSON.stringify(step.live?.contents))}`;
}

/** What the editor starts with. */
export function contentsOf({ course, step }: Place): Contents | undefined {
  const [contents, given] = [step.live?.contents, taskOf(step)?.given];
  return contents && given !== undefined
    ? { ...contents, spec: given + (answerTo(course, step) ?? contents.spec) }
    : contents;
}

/** For each step, the parts that have been shown since the page was loaded. */
const shown = signal<string[]>([]);

function shownKey(part: Held): string {
  return `${place.value && editKey(place.value)} ${part}`;
}

/** In the order in which key presses show them. */
export const held = computed((): Held[] => {
  const isShown = (part: Held): boolean => shown.value.includes(shownKey(part));
  if (!question.value) return place.value?.step.live?.holds.filter((part) => shows(part) && !isShown(part)) ?? [];
  const isOpen = prediction.value === undefined && !place.value?.course.handIn && !isShown("verdict");
  return isOpen ? ["verdict", "picture"] : [];
});

export function reveal(part: Held): void {
  shown.value = [...shown.value, shownKey(part)];
}

export function holdBackAgain(): void {
  shown.value = [];
}

/** How much of the text cannot be edited: what is given, or all that is yet to be predicted or was handed in. */
export const fixedLength = computed((): number => {
  const isLocked = question.value ? held.value.length > 0 : task.value && place.value?.course.handIn;
  return isLocked ? Infinity : (task.value?.given.length ?? 0);
});

export function goTo(base: string, step?: Step): void {
  location.hash = fragmentOf(base, step);
}

export function moveBy(distance: number): void {
  const { course, step } = place.value ?? {};
  const next = step && course?.steps[course.steps.indexOf(step) + distance];
  if (course && next) goTo(course.base, next);
}
