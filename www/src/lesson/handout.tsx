// A whole lesson on paper.

import { type ReadonlySignal, signal, useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Step } from "wellspring";
import { type Engine, FIRST_SECONDS, messageOf } from "../engine/engine";
import { useOwnWorker } from "../engine/own-worker";
import { illustrate } from "../picture/illustration";
import type { Course } from "./course";
import { exhibitOf } from "./exhibit/exhibit";
import { place, taskOf } from "./place";
import { type Result, Sheet } from "./sheet";

const PICTURE = { width: 1200, height: 840, density: 2.4 };

export const isHandoutShown = signal(false);

addEventListener("keydown", (event) => {
  if (event.key !== "p" || !(event.ctrlKey || event.metaKey) || !place.peek() || isHandoutShown.peek()) return;
  event.preventDefault();
  isHandoutShown.value = true;
});

async function resultOf(engine: Engine, step: Step): Promise<Result> {
  if (!step.live) return {};
  const [task, result] = [taskOf(step), {} as Result];
  const contents = { ...step.live.contents, ...(task && { spec: task.given + task.solution }) };
  try {
    const report = await engine.call("check", contents.spec, FIRST_SECONDS, contents.notation);
    result.report = report;
    if (step.live.shows) {
      const { spec: text, notation, view } = contents;
      const term = view?.term || ((await engine.call("analyse", text, notation)).streams[0] ?? "");
      const subject = { engine, text, notation, term, element: step.live.element, report };
      const { frames, printed } = await exhibitOf(step.live.shows, subject);
      result.frames = printed ?? frames;
      if (!task) return result;
    }
    const drawn = await illustrate(engine, contents, { ...PICTURE, paper: "light" }, async () => report);
    result.picture = drawn && URL.createObjectURL(drawn.image);
    if (drawn?.painted.prefixStart === 0) result.elements = drawn.painted.prefix.slice(0, 16).join(" ");
  } catch (error) {
    result.failure = messageOf(error);
  }
  return result;
}

function useResults({ steps }: Course): ReadonlySignal<Result[]> {
  const results = useSignal<Result[]>([]);
  const work = async (engine: Engine, isWanted: () => boolean): Promise<void> => {
    for (const step of steps) if (isWanted()) results.value = [...results.value, await resultOf(engine, step)];
  };
  const release = (): void => {
    for (const { picture } of results.peek()) URL.revokeObjectURL(picture ?? "");
  };
  useOwnWorker(30_000, work, []);
  useEffect(() => release, []);
  return results;
}

export function Handout({ course }: { course: Course }): JSX.Element {
  const [results, hasAnswers] = [useResults(course).value, useSignal(false)];
  const isReady = results.length === course.steps.length;
  const close = (): void => {
    isHandoutShown.value = false;
  };
  useEffect(() => close, []);
  return (
    <main class="handout">
      <p class="options">
        <button type="button" class="primary" aria-disabled={!isReady} onClick={() => isReady && print()}>
          Print
        </button>
        <label>
          <input
            type="checkbox"
            onChange={(event) => {
              hasAnswers.value = event.currentTarget.checked;
            }}
          />{" "}
          With the answers
        </label>
        <span class="aside" role="status">
          {isReady ? "" : `Drawing step ${results.length + 1} of ${course.steps.length}…`}
        </span>
        <button type="button" onClick={close}>
          Back to the lesson
        </button>
      </p>
      {course.title !== course.steps[0]?.name && <h1>{course.title}</h1>}
      {course.steps.map((step, index) => (
        <Sheet key={step.id} step={step} hasAnswers={hasAnswers.value} result={results[index]} />
      ))}
    </main>
  );
}
