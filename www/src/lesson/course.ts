// From an address to a lesson: one of ours, one in a link, or a file beside the page.

import type { Diagnostic, HandIn, Lesson, Step } from "wellspring";
import { LESSONS } from "../content/lessons";
import { assistant } from "../engine/engine";
import { store, stored } from "../state/storage";

/** A lesson that is open. */
export interface Course extends Lesson {
  /** Its address, without a step. */
  base: string;
  text: string;
  /** Where it was opened to look at someone's answers. */
  handIn?: HandIn;
  /** Whether the site's lesson is no longer the text that those answers were given to. */
  isRevised?: boolean;
}

export interface Address {
  base: string;
  step?: string;
}

const ADDRESS = /^#(tour|(?:lesson|answers)\d+\.[^/]*|lesson\/.*?\.(?:md|markdown|txt)|lesson\/[^/]*)(?:\/(.*))?$/;
const HOSTED = "lesson/";
const COPY = "wellspring.hosted.";

/** A hall's network may be there and not answer. Without a copy to fall back on, it gets longer. */
const PATIENCE = 2500;
const PATIENCE_WITHOUT_COPY = 30_000;
/** Above the limit on a lesson in any encoding, so that one just past that is told so with its line. */
export const LARGEST_LESSON = 1 << 20;

export function addressIn(hash: string): Address | undefined {
  const [, base, step] = ADDRESS.exec(hash) ?? [];
  return base ? { base, step: step || undefined } : undefined;
}

export function fragmentOf(base: string, step?: Step): string {
  return step ? `#${base}/${encodeURIComponent(step.id)}` : `#${base}`;
}

export function urlOf(base: string, step?: Step): URL {
  return new URL(location.pathname + fragmentOf(base, step), location.href);
}

/** Chat programs tend to take the sentence's punctuation into the link. */
export function stepAt(course: Course, id: string): Step | undefined {
  const bare = id.replace(/[.,)>]+$/, "").toLowerCase();
  const isNamed = (spell: (id: string) => string, wanted: string) => (step: Step) =>
    [step.id, step.formerId].some((id) => id !== "" && spell(encodeURIComponent(id)) === wanted);
  return course.steps.find(isNamed(String, id)) ?? course.steps.find(isNamed((own) => own.toLowerCase(), bare));
}

export function exercisesOf({ steps }: Lesson): Step[] {
  return steps.filter((step) => step.live?.exercise);
}

export function lineOf(text: string, { span }: Diagnostic): number {
  return text.slice(0, span.start).split("\n").length;
}

/** Fails with the first problem, unless the lesson is whole. */
export async function readWhole(text: string): Promise<Lesson> {
  const { lesson, problems } = await assistant.call("readLesson", text);
  const [first] = problems;
  if (first) throw new Error(`The lesson was not opened. Line ${lineOf(text, first)}: ${first.message}. ${first.hint}`);
  return lesson;
}

/** Whether the site has the lesson, so that a link need not hold it. */
export function isOnSite(base: string): boolean {
  return base.startsWith(HOSTED) || LESSONS.some((lesson) => lesson.base === base);
}

export async function loadCourse(base: string): Promise<Course> {
  if (base.startsWith("answers")) return { ...(await withAnswers(await assistant.call("decodeHandIn", base))), base };
  const shipped = LESSONS.find((lesson) => lesson.base === base)?.text;
  const url = !shipped && base.startsWith(HOSTED) ? hostedUrl(base.slice(HOSTED.length)) : undefined;
  const text = shipped ?? (await (url ? hostedText(url) : assistant.call("decodeLesson", base)));
  const course = { ...(await readWhole(text)), base, text };
  if (url) store(COPY + url.pathname, { text });
  return course;
}

async function withAnswers(handIn: HandIn): Promise<Omit<Course, "base">> {
  if (!handIn.source) return { ...(await readWhole(handIn.lesson)), text: handIn.lesson, handIn };
  if (!isOnSite(handIn.source.address)) throw new Error("These answers name no lesson of this site.");
  const course = await loadCourse(handIn.source.address);
  return { ...course, handIn, isRevised: (await assistant.call("lessonHash", course.text)) !== handIn.source.hash };
}

function hostedUrl(path: string): URL {
  const folder = new URL(".", location.href);
  const url = new URL(`./${path}`, folder);
  if (!/\.\w+$/.test(path)) throw new Error("There is no lesson of that name. A file's name ends in .md.");
  if (!url.href.startsWith(folder.href) || /[:?\\]|%2f|%5c|\/\/|^\//i.test(path))
    throw new Error("A lesson's file must lie beside the page, or in a folder under it.");
  return url;
}

/** The host's, and without a network the copy from the last time that it opened. */
async function hostedText(url: URL): Promise<string> {
  const copy = stored(COPY + url.pathname)?.text;
  const signal = AbortSignal.timeout(typeof copy === "string" ? PATIENCE : PATIENCE_WITHOUT_COPY);
  let bytes: Uint8Array | undefined;
  try {
    const response = await fetch(url, { mode: "same-origin", cache: "no-cache", signal });
    if (response.status >= 500) throw new Error(response.statusText);
    // Many hosts answer with a page of their own for a file that they do not have.
    const isFound = response.ok && !response.headers.get("content-type")?.includes("html");
    bytes = isFound ? await firstBytes(response) : undefined;
  } catch {
    if (typeof copy === "string") return copy;
    throw new Error(`The lesson ${url.pathname} could not be loaded. Check the network, and reload.`);
  }
  if (!bytes) throw new Error(`This site has no lesson ${url.pathname}.`);
  return assistant.call("decodeFile", bytes);
}

async function firstBytes({ body }: Response): Promise<Uint8Array> {
  const [reader, parts] = [body?.getReader(), [] as BlobPart[]];
  for (let size = 0; reader && size <= LARGEST_LESSON; ) {
    const { value } = await reader.read();
    if (!value) break;
    parts.push(value);
    size += value.length;
  }
  void reader?.cancel();
  return new Uint8Array(await new Blob(parts).arrayBuffer());
}
