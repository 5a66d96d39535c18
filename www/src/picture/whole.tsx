// The line under a turtle's picture, which says what the whole infinite figure is.

import { computed, useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Style, Subject } from "wellspring";
import { Engine } from "../engine/engine";
import { useAnswer } from "../engine/follow";
import { Part } from "../panels/proof";
import { changeView, noteSetByUser, view } from "../state/document";
import { proving } from "../state/proving";
import { Dialog } from "../widgets/dialog";
import { AngleFinder } from "./finder";
import { style, typed } from "./painting";
import { stopSweeping, sweeping } from "./sweep";

const decider = new Engine(15_000);

/** What of the style the figure depends on. As a text, it stays the same while the camera or the colours change. */
const steering = computed(() => {
  const { angles, turnOnly, moves, saves, restores } = style.value;
  return JSON.stringify({ angles, turnOnly, moves, saves, restores });
});

/** The verdict comes first, and would share the processor with this. */
const question = computed((): { subject: Subject; steering: string } | undefined =>
  typed.value && proving.value.state !== "working" && sweeping.value === undefined
    ? { subject: typed.value, steering: steering.value }
    : undefined,
);

export function WholeFigure(): JSX.Element {
  const opened = useSignal<"reason" | "finder">();
  useEffect(() => () => decider.discard(), []);
  const answer = useAnswer(
    () => question.value,
    async (asked) => ({
      asked,
      ...(await decider.call("wholeFigure", asked.subject, JSON.parse(asked.steering) as Style)),
    }),
  ).value?.value;
  // A search for a substitution that finds none takes its whole time, and must not hold up the next text.
  useEffect(() => () => decider.cancel(), [typed.value]);
  const figure = answer && answer.asked === question.value ? answer : undefined;
  const close = (): void => {
    opened.value = undefined;
  };
  const open = (dialog: "reason" | "finder"): void => {
    stopSweeping();
    opened.value = dialog;
  };
  const drawAll = (count: number): void => {
    noteSetByUser("count");
    changeView({ count, played: undefined });
  };
  const needed = figure?.elements;
  return (
    <div class="whole-figure">
      <span aria-live="polite">
        {figure && (
          <button type="button" class="answer" data-figure={figure.kind} onClick={() => open("reason")}>
            {figure.reason.title}
          </button>
        )}
      </span>
      {needed && needed !== view.value.count ? (
        <button
          type="button"
          title={`It takes ${needed.toLocaleString("en")} elements.`}
          onClick={() => drawAll(needed)}
        >
          Draw it whole
        </button>
      ) : null}
      <button type="button" disabled={!typed.value} onClick={() => open("finder")}>
        Find angles
      </button>
      {opened.value === "reason" && figure && (
        <Dialog title={figure.reason.title} kind="figure-reason" onClose={close}>
          <div class="proof">
            {figure.reason.blocks.map((block, place) => (
              <Part key={place} block={block} />
            ))}
            {figure.kind === "finite" && !needed && (
              <p>To draw all of it would take more elements than the page allows.</p>
            )}
          </div>
        </Dialog>
      )}
      {opened.value === "finder" && <AngleFinder onClose={close} />}
    </div>
  );
}
