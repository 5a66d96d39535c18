// Lecture mode's bar, and the keys that a presenter's clicker sends.

import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { held, moveBy, place, reveal } from "../lesson/place";
import { stepPanel } from "../panels/panels";
import { togglePlay } from "../picture/playback";
import { PARTS, setLecture, shows, togglePart } from "../state/mode";
import { notifyFailure } from "../state/notices";

/** Moves whatever is nearest to being a slide: what a step holds back, its exhibit, the lesson, a stepper, the panels, or the drawing. */
function advance(distance: 1 | -1): void {
  // In a lesson, a stepper among the details is no part of the slide.
  const scope = place.value ? ".exhibit " : "";
  const stepper = document.querySelector<HTMLElement>(
    `${scope}[data-step=${distance > 0 ? "forward" : "back"}][aria-disabled=false]`,
  );
  const [waiting] = held.value;
  if (waiting && distance > 0) reveal(waiting);
  else if (stepper) stepper.click();
  else if (place.value) moveBy(distance);
  else if (shows("details")) stepPanel(distance);
  else togglePlay();
}

function fillScreen(): void {
  document.documentElement.requestFullscreen?.().catch(notifyFailure);
}

export function LectureBar(): JSX.Element {
  const isBlank = useSignal(false);
  useEffect(() => {
    const toggleBlank = (): void => {
      isBlank.value = !isBlank.value;
    };
    const [next, previous] = [() => advance(1), () => advance(-1)];
    const anywhere: Record<string, () => void> = { PageDown: next, PageUp: previous, F5: fillScreen };
    const outsideFields: Record<string, () => void> = {
      ArrowRight: next,
      ArrowLeft: previous,
      b: toggleBlank,
      ".": toggleBlank,
    };
    const onKey = (event: KeyboardEvent): void => {
      const hasOwnKeys =
        event.target instanceof Element && event.target.closest("input, canvas, [role=tab], .cm-editor");
      const action = isBlank.value
        ? toggleBlank
        : (anywhere[event.key] ?? (hasOwnKeys ? undefined : outsideFields[event.key]));
      if (!action || event.ctrlKey || event.metaKey || event.altKey || document.querySelector("dialog[open]")) return;
      event.preventDefault();
      event.stopPropagation();
      action();
    };
    addEventListener("keydown", onKey, { capture: true });
    return () => removeEventListener("keydown", onKey, { capture: true });
  }, []);
  return (
    <>
      <fieldset class="choice" aria-label="Panels to show">
        {PARTS.map(([part, name]) => (
          <button key={part} type="button" aria-pressed={shows(part)} onClick={() => togglePart(part)}>
            {name}
          </button>
        ))}
      </fieldset>
      <button type="button" onClick={() => setLecture(false)}>
        End lecture
      </button>
      {isBlank.value && (
        <button
          type="button"
          class="blank"
          aria-label="Show the page again"
          onClick={() => {
            isBlank.value = false;
          }}
        />
      )}
    </>
  );
}
