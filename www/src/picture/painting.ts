// Keeps the canvas in step with the document. The worker gets one short turn at a time, always on the newest job.

import { batch, computed, effect, signal } from "@preact/signals";
import type { Job, Look, Painted, Report, Style, Subject } from "wellspring";
import { Cancelled, Engine, messageOf } from "../engine/engine";
import { exhibit, held } from "../lesson/place";
import { changeView, noteSetByUser, openings, sound, soundSource, view } from "../state/document";
import { isLecture, shows } from "../state/mode";
import { report } from "../state/proving";
import { adaptTo, type Data, PLOTTED } from "./adapting";
import { SAFE_CANVAS_SIDE } from "./offscreen";
import { plantFor, wholeGenerations, withPlant } from "./plant";

/** Short while the user is dragging, so that the picture follows, and longer after, so that less goes on showing it. */
const FIRST_TURN = 24;
const LATER_TURN = 90;
const SPARE_ANGLES = [90, -90, 0];

export const painter = new Engine(30_000);
export const canvas: HTMLCanvasElement = document.createElement("canvas");

/** The canvas's size in device pixels, and how many of them make a CSS pixel. */
export const frame = signal<{ width: number; height: number; density: number }>();
/** Without a picture, the elements are still wanted. */
const NO_FRAME = { width: 1, height: 1, density: 1 };
export const painted = signal<Painted>();
/** What `painted` is about. It lags `subject` until the painter has had a turn. */
export const paintedSubject = signal<Subject>();
export const paintError = signal<string>();

/** CSS pixels that the picture moves by for one unit of the camera, at zoom 1. */
export const panUnit = signal(1);

const darkQuery = matchMedia("(prefers-color-scheme: dark)");
const prefersDark = signal(darkQuery.matches);
darkQuery.addEventListener("change", () => {
  prefersDark.value = darkQuery.matches;
});

export function onPaper(style: Style): Style {
  return style.paper === "auto" ? { ...style, paper: prefersDark.value ? "dark" : "light" } : style;
}

export const term = computed(() =>
  sound.value ? view.value.term.trim() || sound.value.analysis.streams[0] : undefined,
);

/** The letters of the term that was last read in this opening. They stay while a new term is half typed. */
const drawnSet = signal<Data & { opening: number; letters: string[] | undefined }>();

/** The values that have an angle each, or nothing where a remainder picks the angle. */
export const letters = computed(() =>
  term.value !== undefined && drawnSet.value?.opening === openings.value
    ? drawnSet.value.letters
    : sound.value?.analysis.values,
);

/** One for each value, whatever the view held for an earlier data set. */
export function anglesFor(values: string[] | undefined, given: number[]): number[] {
  return values?.slice(0, 256).map((_, index) => given[index] ?? SPARE_ANGLES[index] ?? 0) ?? given;
}

export const angles = computed(() => anglesFor(letters.value, view.value.style.angles));

export function stallsIn({ productivity }: Report, drawn: string | undefined): boolean {
  return productivity.some((answer) => answer.term === drawn && answer.status === "not-productive" && answer.stalls);
}

export function automaticLook(stalls: boolean, hasNumbers: boolean): Exclude<Look, "auto"> {
  return stalls ? "needs" : hasNumbers ? "plot" : "turtle";
}

/** The term that the last report found to stall. It stays while the next one is on its way. */
const stalling = signal<string>();
effect(() => {
  if (report.value) stalling.value = stallsIn(report.value, term.value) ? term.value : undefined;
});

export const look = computed((): Exclude<Look, "auto"> => {
  const chosen = view.value.style.look;
  if (chosen !== "auto") return chosen;
  const hasNumbers = drawnSet.value?.opening === openings.value && drawnSet.value.hasNumbers;
  const stalls = stalling.value !== undefined && stalling.value === term.value;
  return automaticLook(stalls && !held.value.includes("verdict"), hasNumbers);
});

export const plant = computed(() =>
  look.value === "turtle" ? plantFor(sound.value?.analysis, term.value) : undefined,
);

/** In the view of the needs, the row and the index that the user points at. */
export const pointedPlace = signal<[number, number]>();

/** A projector loses thin lines. */
const LECTURE_EMPHASIS = 1.5;

export const style = computed(() => {
  const lineWidth = view.value.style.lineWidth * (isLecture.value ? LECTURE_EMPHASIS : 1);
  const own = onPaper({ ...view.value.style, angles: angles.value, lineWidth, look: look.value });
  return plant.value ? withPlant(own, plant.value) : own;
});

/** The term and text whose evaluation by rewriting got stuck. */
const stuck = signal<Subject>();

/** The drawn term by the text itself, and not in any solution. */
export const typed = computed((): Subject | undefined =>
  soundSource.value && term.value !== undefined ? { ...soundSource.value, term: term.value } : undefined,
);

/** Where rewriting gets stuck, the picture goes on in a solution that the prover found. */
export const solution = computed(() => {
  const solutions = typed.value && stuck.value === typed.value ? (report.value?.solutions ?? []) : [];
  return solutions[view.value.solution] ?? solutions[0];
});

export const subject = computed(() =>
  typed.value && solution.value ? { ...typed.value, solution: solution.value } : typed.value,
);

/** Why there are fewer elements than were asked for. For a Haskell list, the report says it in the text's own words. */
export const stopReason = computed((): string | undefined => {
  const { stop, isStuck } = painted.value ?? {};
  if (!stop) return undefined;
  const isHaskell = soundSource.value?.notation === "haskell";
  const list = report.value?.productivity.find((answer) => answer.term === paintedSubject.value?.term);
  return isHaskell && isStuck && list?.status === "not-productive" ? `${list.reason}.` : `Evaluation stops: ${stop}.`;
});

export const job = computed((): Job | undefined => {
  const size = shows("picture") && !exhibit.value ? frame.value : NO_FRAME;
  if (openings.value === 0 || !subject.value || !size) return undefined;
  const { count, played } = view.value;
  return {
    subject: subject.value,
    count: plant.value ? wholeGenerations(plant.value, count) : count,
    played: played ?? undefined,
    style: style.value,
    pointed: pointedPlace.value,
    ...size,
  };
});

export function measureFrame({ width, height }: DOMRectReadOnly): void {
  const density = Math.min(devicePixelRatio, SAFE_CANVAS_SIDE / Math.max(width, height));
  frame.value =
    width * height > 0
      ? { width: Math.round(width * density), height: Math.round(height * density), density }
      : undefined;
}

/** Settles for the elements that there are. */
export function stopEvaluating(): void {
  noteSetByUser("count");
  changeView({ count: Math.max(1, painted.peek()?.computed ?? 1) });
}

function present(bitmap: ImageBitmap | undefined): void {
  if (bitmap && (canvas.width !== bitmap.width || canvas.height !== bitmap.height)) {
    [canvas.width, canvas.height] = [bitmap.width, bitmap.height];
  }
  const context = canvas.getContext("2d");
  if (bitmap) context?.drawImage(bitmap, 0, 0);
  else context?.clearRect(0, 0, canvas.width, canvas.height);
  bitmap?.close();
}

function showNothing(error?: string): void {
  present(undefined);
  [painted.value, paintError.value] = [undefined, error];
}

let isRunning = false;
/** The subject whose letters are known. Its angles depend on them, so they come before any drawing. */
let introduced: Subject | undefined;

async function introduce(newcomer: Subject): Promise<void> {
  const found = await painter.call("letters", newcomer);
  const hasNumbers = await painter.call("hasNumbers");
  const spansManyPowers = await painter.call("spansManyPowers", PLOTTED, LATER_TURN);
  if (newcomer !== subject.peek()) return;
  introduced = newcomer;
  const grown = plantFor(sound.peek()?.analysis, newcomer.term);
  const ownCount = grown?.generations[grown.generation];
  drawnSet.value = { opening: openings.peek(), letters: found, hasNumbers, spansManyPowers, ownCount };
}

const chosenLook = computed(() => (openings.value > 0 ? view.value.style.look : undefined));
effect(() => {
  if (chosenLook.value && drawnSet.value?.opening === openings.peek()) adaptTo(drawnSet.value);
});

async function run(): Promise<void> {
  isRunning = true;
  let [last, isDone]: [Job | undefined, boolean] = [undefined, false];
  for (let current = job.peek(); current && !(isDone && current === last); current = job.peek()) {
    const turn = current === last ? LATER_TURN : FIRST_TURN;
    [last, isDone] = [current, false];
    try {
      if (current.subject !== introduced) await introduce(current.subject);
      if (current !== job.peek()) continue;
      const { bitmap, ...progress } = await painter.call("paint", current, turn);
      isDone = progress.isDone;
      // A frame that lags a drag is still worth showing. One of other equations is not.
      if (current.subject !== subject.peek()) continue;
      if (bitmap) present(bitmap);
      const unit = progress.pixelsPerPan / current.density / (current.style.camera?.zoom ?? 1);
      batch(() => {
        [painted.value, paintedSubject.value, paintError.value] = [progress, last?.subject, undefined];
        if (bitmap) panUnit.value = unit;
        if (progress.isStuck && last?.subject === typed.peek()) stuck.value = typed.peek();
      });
    } catch (error) {
      isDone = !(error instanceof Cancelled);
      if (isDone && current === job.peek()) showNothing(messageOf(error));
    }
  }
  isRunning = false;
}

effect(() => {
  if (!job.value) showNothing();
  else if (!isRunning) void run();
});
