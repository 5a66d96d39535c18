// The worker's side: runs the calls that the page sends, one at a time.

import * as wasm from "wellspring";

let ready: Promise<wasm.InitOutput> | undefined;
let memory: WebAssembly.Memory | undefined;
let instance: wasm.Painter | undefined;
let excerpt: wasm.Excerpt | undefined;

function painter(): wasm.Painter {
  instance ??= new wasm.Painter();
  return instance;
}

function paint(job: wasm.Job, milliseconds: number): wasm.Painted & { bitmap?: ImageBitmap } {
  return { ...painter().paint(job, milliseconds), bitmap: painter().bitmap() };
}

function beginExcerpt(subject: wasm.Subject, index: string, count: number, milliseconds: number): wasm.Passage {
  excerpt?.free();
  excerpt = undefined;
  excerpt = new wasm.Excerpt(subject, index, count);
  return excerpt.advance(milliseconds);
}

/** Whether the suggested steps reach a normal form. */
function endsWithin(text: string, start: wasm.Start, mostSteps: number, notation?: wasm.Notation): boolean {
  const steps: number[] = [];
  while (steps.length <= mostSteps) {
    const { suggested, isTooLarge } = wasm.reduce(text, start, Uint32Array.from(steps), notation);
    if (suggested == null) return !isTooLarge;
    steps.push(suggested);
  }
  return false;
}

let automaton: wasm.StreamAutomaton | undefined;

function findAutomaton({ text, term, notation }: wasm.Subject): wasm.AutomatonForms {
  automaton?.free();
  automaton = undefined;
  automaton = new wasm.StreamAutomaton(text, term, notation ?? undefined);
  return automaton.forms();
}

let figures: { key: string; own: wasm.StreamFigures } | undefined;

/** Finding a stream's substitution takes longest, and serves all angles. */
function figuresOf(subject: wasm.Subject): wasm.StreamFigures {
  const key = JSON.stringify(subject);
  if (figures?.key !== key) {
    figures?.own.free();
    figures = undefined;
    figures = { key, own: new wasm.StreamFigures(subject) };
  }
  return figures.own;
}

function findAngles(subject: wasm.Subject, milliseconds: number): { hasMore: boolean; found: wasm.FoundAngles[] } {
  const own = figuresOf(subject);
  return { hasMore: own.findMore(milliseconds), found: own.found() };
}

const calls = {
  analyse: wasm.analyse,
  automaton: findAutomaton,
  trace: (index: string): wasm.Trace | undefined => automaton?.trace(index),
  check: (text: string, seconds: number, notation?: wasm.Notation): wasm.Report =>
    wasm.check(text, seconds, (progress) => respond({ progress }), notation),
  wholeFigure: (subject: wasm.Subject, style: wasm.Style): wasm.WholeFigure => figuresOf(subject).figure(style),
  beginFinding: (subject: wasm.Subject, style: wasm.Style): void => figuresOf(subject).beginFinding(style),
  findAngles,
  checkStep: wasm.checkStep,
  completeView: wasm.completeView,
  decodeFile: wasm.decodeFile,
  decodeHandIn: wasm.decodeHandIn,
  decodeLesson: wasm.decodeLesson,
  decodeLink: wasm.decodeLink,
  describeAt: wasm.describeAt,
  encodeHandIn: wasm.encodeHandIn,
  encodeLesson: wasm.encodeLesson,
  encodeLink: wasm.encodeLink,
  endsWithin,
  lessonHash: wasm.lessonHash,
  linkInPicture: wasm.linkInPicture,
  listing: wasm.listing,
  markAnswer: wasm.markAnswer,
  pictureWithLink: wasm.pictureWithLink,
  qrCode: wasm.qrCode,
  readLesson: wasm.readLesson,
  reduce: wasm.reduce,
  viewSettings: wasm.viewSettings,
  paint,
  // Without a bitmap, so an SVG may be larger than the browser's largest canvas.
  paintOffscreen: (job: wasm.Job, milliseconds: number): wasm.Painted => painter().paint(job, milliseconds),
  bitmap: (): ImageBitmap | undefined => painter().bitmap(),
  elements: (count: number, bytes: number): string => painter().elements(count, bytes),
  letters: (subject: wasm.Subject): string[] | undefined => painter().letters(subject),
  hasNumbers: (): boolean => painter().hasNumbers(),
  spansManyPowers: (count: number, milliseconds: number): boolean => painter().spansManyPowers(count, milliseconds),
  svg: (): string => painter().svg(),
  beginExcerpt,
  advanceExcerpt: (milliseconds: number): wasm.Passage | undefined => excerpt?.advance(milliseconds),
  // These two are for the benchmarks.
  evaluate: (subject: wasm.Subject, count: number): void => painter().evaluate(subject, count),
  memoryBytes: (): number => memory?.buffer.byteLength ?? 0,
};

export type Calls = typeof calls;

export type Request = { module: WebAssembly.Module } | { name: keyof Calls; inputs: unknown[] };

/** A refusal is about the input. After a crash the wasm's memory cannot be trusted. */
export type Response = { value: unknown } | { progress: string } | { refusal: string } | { crash: string };

function respond(response: Response, transfer: Transferable[] = []): void {
  self.postMessage(response, { transfer });
}

self.onmessage = async ({ data }: MessageEvent<Request>): Promise<void> => {
  if ("module" in data) {
    ready = wasm.default({ module_or_path: data.module });
    return;
  }
  try {
    memory = (await ready)?.memory;
    const value: unknown = Reflect.apply(calls[data.name], undefined, data.inputs);
    const bitmap = value instanceof Object && "bitmap" in value ? value.bitmap : value;
    respond({ value }, bitmap instanceof ImageBitmap ? [bitmap] : []);
  } catch (thrown) {
    respond(typeof thrown === "string" ? { refusal: thrown } : { crash: String(thrown) });
  }
};
