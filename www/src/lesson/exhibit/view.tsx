// An exhibit in the large place, a frame at a time. It follows the text, as the picture would.

import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Engine } from "../../engine/engine";
import { useAnswer } from "../../engine/follow";
import { term } from "../../picture/painting";
import { hasErrors, soundSource } from "../../state/document";
import { report } from "../../state/proving";
import { Prose } from "../../widgets/prose";
import { Stepping } from "../../widgets/stepping";
import { exhibit, held, place } from "../place";
import { exhibitOf, type Frame, type Kind, needsReport, type Subject } from "./exhibit";

const LARGEST = 1.25;
const SMALLEST = 0.5;
const SHRINKING = 0.96;

const engine = new Engine(30_000);

function question(): [Kind, Subject] | undefined {
  const [kind, source] = [exhibit.value, soundSource.value];
  if (!kind || !source) return undefined;
  const known = needsReport(kind) && !held.value.includes("verdict") ? report.value : undefined;
  if (needsReport(kind) && !known) return undefined;
  const element = place.value?.step.live?.element;
  return [kind, { engine, ...source, term: term.value ?? "", element, report: known }];
}

/** In the largest type that fits. It never grows again, so that the type does not swing from frame to frame. */
function Fitted({ frame }: { frame: Frame }): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  const scale = useRef(LARGEST);
  const fit = (): void => {
    const box = holder.current;
    if (!box) return;
    box.style.fontSize = `${scale.current}em`;
    while (
      (box.scrollHeight > box.clientHeight + 1 || box.scrollWidth > box.clientWidth + 1) &&
      scale.current > SMALLEST
    ) {
      scale.current *= SHRINKING;
      box.style.fontSize = `${scale.current}em`;
    }
  };
  useLayoutEffect(fit, [frame]);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(() => {
      scale.current = LARGEST;
      fit();
    });
    if (holder.current?.parentElement) observer.observe(holder.current.parentElement);
    return () => observer.disconnect();
  }, []);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys scroll what is too long even in the smallest type.
    <div class="frame" ref={holder} tabIndex={0}>
      {frame.body}
    </div>
  );
}

export function ExhibitView(): JSX.Element {
  const { value, error } = useAnswer(question, (asked) => exhibitOf(...asked)).value ?? {};
  const wanted = useSignal(0);
  const frames = value?.frames ?? [];
  const index = Math.min(wanted.value, frames.length - 1);
  const frame = frames[index];
  const goTo = (target: number): (() => void) | undefined =>
    frames[target] &&
    (() => {
      wanted.value = target;
    });
  return (
    <section class={hasErrors.value ? "exhibit stale" : "exhibit"} aria-label="Exhibit" aria-busy={!frame && !error}>
      {frame && <Fitted frame={frame} />}
      <p class="legend" aria-live="polite">
        <Prose text={error ?? frame?.caption ?? ""} />
      </p>
      {frames.length > 1 && (
        <Stepping back={goTo(index - 1)} forward={goTo(index + 1)}>
          <span>
            {index + 1} of {frames.length}
          </span>
        </Stepping>
      )}
    </section>
  );
}
