// A student's answers. Each has keys of its own, which a lecturer's rewording or reordering leaves as they are.

import { signal } from "@preact/signals";
import type { HandIn, Step } from "wellspring";
import { isEmbedded } from "../state/mode";
import { noteStoring } from "../state/notices";
import { attempt, fingerprint, store, stored } from "../state/storage";
import { type Course, exercisesOf } from "./course";

const PREFIX = "wellspring.answer.";
const NAME = "wellspring.student";

/** Those that storage did not take. */
const unstored = new Map<string, string>();
const changes = signal(0);

/**
 * First the key of just this exercise, which no other lesson's answer can take. Then one without its target, by which
 * the answer is still found after the lecturer has corrected that.
 */
function keysOf({ title }: Course, { id, live }: Step): string[] {
  const exercise = live?.exercise;
  if (!exercise) return [];
  const key = (...subject: string[]): string => PREFIX + fingerprint(title, id, ...subject);
  if ("predict" in exercise) return [key(exercise.predict, live.contents.spec)];
  const { stream, given, target } = exercise.write;
  return [key(stream, given, target), key(stream)];
}

function recalled(key: string): string | undefined {
  void changes.value;
  const text = unstored.get(key) ?? (isEmbedded ? undefined : stored(key)?.text);
  return typeof text === "string" ? text : undefined;
}

function keep(key: string, text: string): void {
  const isKept = !isEmbedded && store(key, { version: 1, text });
  if (isKept) unstored.delete(key);
  else unstored.set(key, text);
  if (!isEmbedded) noteStoring(isKept);
  changes.value += 1;
}

export function answerTo(course: Course, step: Step): string | undefined {
  if (course.handIn)
    return course.handIn.answers.find((answer) => [step.id, step.formerId].includes(answer.step))?.text;
  return keysOf(course, step)
    .map(recalled)
    .find((text) => text !== undefined);
}

export function keepAnswer(course: Course, step: Step, text: string): void {
  if (!course.handIn) for (const key of keysOf(course, step)) keep(key, text);
}

export function forgetAnswers(course: Course): void {
  for (const key of exercisesOf(course).flatMap((step) => keysOf(course, step))) {
    unstored.delete(key);
    attempt(() => localStorage.removeItem(key));
  }
  changes.value += 1;
}

export function studentName(): string {
  return recalled(NAME) ?? "";
}

export function keepStudentName(name: string): void {
  keep(NAME, name);
}

export function handInOf(course: Course): HandIn {
  const answers = exercisesOf(course).flatMap((step) => {
    const text = answerTo(course, step);
    return text === undefined ? [] : { step: step.id, text };
  });
  return { lesson: course.text, name: studentName(), answers };
}
