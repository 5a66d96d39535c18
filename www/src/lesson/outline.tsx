// The writer's list of steps, to choose, move, remove and check them.

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Step } from "wellspring";
import { FIRST_SECONDS } from "../engine/engine";
import { swapped } from "./composing";
import { MarkLine } from "./contents";
import { useMarks } from "./marking";
import { change, NONE, select, type WriterState } from "./writer-editor";

function StepTools({ writer, step }: { writer: WriterState; step: Step }): JSX.Element {
  const { text, lesson } = writer.draft;
  const [index, { start: from, end: to }] = [lesson.steps.indexOf(step), step.span];
  // The first heading is also the title. Where it is of the first level, it stays first.
  const [previous, next] = [lesson.steps[index - 1], lesson.steps[index + 1]].map((other) => {
    const isTitle = (one: Step): boolean =>
      one === lesson.steps[0] && one.name === lesson.title && text.startsWith("# ", one.span.start);
    return other && !isTitle(other) && !isTitle(step) ? other : undefined;
  });
  const up = (): void => previous && change(writer, swapped(text, previous, step), previous.span.start);
  const down = (): void => {
    const swap = next && swapped(text, step, next);
    if (swap) change(writer, swap, swap.from + swap.insert.length);
  };
  return (
    <span class="options">
      <button type="button" aria-label="Move up" aria-disabled={!previous} onClick={up}>
        ↑
      </button>
      <button type="button" aria-label="Move down" aria-disabled={!next} onClick={down}>
        ↓
      </button>
      <button type="button" onClick={() => change(writer, { from, to, insert: "" }, from)}>
        Remove
      </button>
    </span>
  );
}

export function Outline({ writer, isChecking }: { writer: WriterState; isChecking: boolean }): JSX.Element {
  const { text, lesson, problems } = writer.draft;
  const checked = useMemo(() => (isChecking ? lesson.steps.filter((step) => step.live) : NONE), [lesson, isChecking]);
  const marks = useMarks(checked, (engine, step) => engine.call("checkStep", text, step.id, FIRST_SECONDS)).value;
  return (
    <ol class="steps" aria-label="Steps">
      {lesson.steps.map((step) => {
        const mark = marks.get(step.id);
        return (
          <li key={step.id}>
            <button
              type="button"
              class="link"
              aria-current={step === writer.current && "step"}
              onClick={() => select(writer.editor, step.span.start)}
            >
              {step.name || "Untitled"}
            </button>
            {step === writer.current && problems.length === 0 && <StepTools writer={writer} step={step} />}
            {checked.includes(step) && (
              <MarkLine
                mark={mark && mark.grade !== "right" ? { ...mark, headline: `${mark.headline}. ${mark.reason}` } : mark}
              />
            )}
          </li>
        );
      })}
    </ol>
  );
}
