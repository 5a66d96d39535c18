import { useSignalEffect } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { FIRST_TRY } from "../content/equations";
import { held, task } from "../lesson/place";
import { changeView, hasErrors, sound, view } from "../state/document";
import { shows } from "../state/mode";
import { notifyFailure } from "../state/notices";
import { proving, report } from "../state/proving";
import { Choice } from "../widgets/choice";
import { Prose } from "../widgets/prose";
import { Appearance } from "./appearance";
import { fit, ZOOM_STEP, zoomBy } from "./camera";
import { Caveats } from "./caveats";
import { Controls, LookSwitch } from "./controls";
import { tryOtherAngles } from "./flat";
import { NeedsRemark, Spots } from "./needs";
import {
  angles,
  canvas,
  frame,
  letters,
  look,
  measureFrame,
  paintError,
  painted,
  plant,
  stopEvaluating,
  stopReason,
  style,
  term,
} from "./painting";
import { Playback } from "./playback";
import { WholeFigure } from "./whole";

function description(): string {
  const count = painted.value?.computed;
  if (!count) return "The picture is empty.";
  const turns = angles.value.slice(0, 8).map((degrees, index) => {
    const value = letters.value?.[index] ?? index;
    return `${Math.abs(degrees)} degrees ${degrees < 0 ? "right" : "left"} on ${value}`;
  });
  const keys = "Arrow keys pan, plus and minus zoom, and 0 fits.";
  const subject = `${count.toLocaleString("en")} elements of ${term.value}`;
  const { columns, isLogarithmic } = view.value.style;
  const listed = `The Elements panel lists them. ${keys}`;
  if (look.value === "needs") return `What the first elements of ${term.value} need. Each has a button. ${keys}`;
  if (look.value === "grid") return `Grid of ${subject}, in rows of ${columns}. ${listed}`;
  if (look.value === "plot") return `${isLogarithmic ? "Logarithmic" : "Linear"} plot of ${subject}. ${listed}`;
  return `Turtle drawing of ${subject}, turning ${turns.join(", ")}. ${keys}`;
}

/** The term to draw may be left over from other equations. */
function Failure({ reason }: { reason: string }): JSX.Element {
  const [asked, first] = [view.value.term.trim(), sound.value?.analysis.streams[0]];
  return (
    <p class="remark">
      {asked && (
        <>
          <code>{asked}</code> cannot be drawn:{" "}
        </>
      )}
      <Prose text={reason} />{" "}
      {asked && first && first !== asked && (
        <button type="button" onClick={() => changeView({ term: "" })}>
          Draw {first} instead
        </button>
      )}
    </p>
  );
}

function Status(): JSX.Element | null {
  const progress = painted.value;
  if (sound.value && term.value === undefined) {
    return (
      <p class="remark">
        Define a stream without arguments, such as <code>{FIRST_TRY}</code>, to see it drawn.
      </p>
    );
  }
  if (paintError.value && task.value && task.value.stream === term.value)
    return <p class="remark">Your stream is drawn here, once it is defined.</p>;
  if (paintError.value) return <Failure reason={paintError.value} />;
  if (held.value.includes("verdict")) return null;
  if (progress?.legend) return <NeedsRemark />;
  // The prover may yet find the rest, but Haskell stops where GHC does.
  const drawsSolutions = sound.value?.analysis.notation !== "haskell";
  if (drawsSolutions && progress?.isStuck && proving.value.state === "working") return null;
  if (drawsSolutions && progress?.computed === 0 && report.value?.verdict === "no-solution")
    return <p class="remark">There is no solution, and so nothing to draw.</p>;
  if (stopReason.value)
    return (
      <p class="remark">
        <Prose text={stopReason.value} />
      </p>
    );
  if (progress?.isFlat && shows("controls"))
    return (
      <p class="remark">
        With these angles the turtle hardly leaves a straight line.{" "}
        <button type="button" onClick={tryOtherAngles}>
          Try other angles
        </button>
      </p>
    );
  if (!progress || progress.isDone) return null;
  const isEvaluating = progress.computed < view.value.count;
  return (
    <p class="remark working">
      {isEvaluating ? "Computing" : "Drawing"}
      <progress
        aria-label="Progress"
        max={view.value.count}
        value={isEvaluating ? progress.computed : progress.drawn}
      />
      {isEvaluating && (
        <button type="button" onClick={stopEvaluating}>
          Stop
        </button>
      )}
    </p>
  );
}

function Solutions(): JSX.Element | null {
  const solutions = report.value?.solutions ?? [];
  if (solutions.length < 2 || look.value === "needs" || held.value.includes("verdict")) return null;
  const options = solutions.map(
    (_, index) => [index, solutions.length > 3 && index > 0 ? `${index + 1}` : `Solution ${index + 1}`] as const,
  );
  const chosen = view.value.solution < solutions.length ? view.value.solution : 0;
  return (
    <div class="solutions">
      <Choice label="Solution" options={options} value={chosen} onChange={(solution) => changeView({ solution })} />
    </div>
  );
}

function Turtle(): JSX.Element | null {
  const [at, density] = [painted.value?.turtle, frame.value?.density ?? 1];
  return at ? <span class="turtle" style={{ left: `${at[0] / density}px`, top: `${at[1] / density}px` }} /> : null;
}

function Stage(): JSX.Element {
  const stage = useRef<HTMLDivElement>(null);
  const surface = useRef<HTMLDivElement>(null);
  useEffect(() => {
    surface.current?.prepend(canvas);
    canvas.setAttribute("role", "img");
    const measure = (): void => measureFrame(canvas.getBoundingClientRect());
    const observer = new ResizeObserver(measure);
    observer.observe(canvas);
    // A move to a screen of another density changes no size in CSS pixels, but does fire this.
    addEventListener("resize", measure);
    return () => {
      observer.disconnect();
      removeEventListener("resize", measure);
    };
  }, []);
  useSignalEffect(() => {
    canvas.setAttribute("aria-label", description());
    canvas.dataset.look = look.value;
    canvas.dataset.drawn = painted.value?.isDone ? String(painted.value.drawn) : "";
  });
  const toggleFullScreen = (): Promise<void> | undefined =>
    document.fullscreenElement === stage.current ? document.exitFullscreen() : stage.current?.requestFullscreen();
  return (
    <div class={`stage ${style.value.paper} ${hasErrors.value ? "stale" : ""}`} data-look={look.value} ref={stage}>
      <div class="surface" ref={surface}>
        <Turtle />
        <Spots />
      </div>
      <div class="stage-tools">
        {shows("controls") && <LookSwitch />}
        <Solutions />
        <div class="zoom">
          <button type="button" aria-label="Zoom in" onClick={() => zoomBy(ZOOM_STEP)}>
            +
          </button>
          <button type="button" aria-label="Zoom out" onClick={() => zoomBy(1 / ZOOM_STEP)}>
            −
          </button>
          <button type="button" onClick={fit}>
            Fit
          </button>
          {document.fullscreenEnabled && (
            <button type="button" onClick={() => toggleFullScreen()?.catch(notifyFailure)}>
              Full screen
            </button>
          )}
        </div>
      </div>
      <div class="status" aria-live="polite">
        <Status />
      </div>
    </div>
  );
}

export function Picture(): JSX.Element {
  return (
    <section class="picture" aria-label="Picture">
      <Stage />
      {shows("controls") && look.value === "turtle" && !plant.value && !held.value.includes("verdict") && (
        <WholeFigure />
      )}
      <Caveats />
      <Playback hasControls={shows("controls")} />
      {shows("controls") && <Controls />}
      {shows("controls") && <Appearance />}
    </section>
  );
}
