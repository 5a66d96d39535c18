// Where the open document is kept as it changes: in a draft, or as the answer to an exercise.

import { effect } from "@preact/signals";
import type { Example } from "../content/examples";
import { answerTo, keepAnswer } from "../lesson/answers";
import { editKey, type Place, place, task } from "../lesson/place";
import { type Contents, currentContents, openings, origin, show, text, unset } from "./document";
import { allDrafts, BROWSING, type Draft, isUntouched, ownDraft, saveDraft } from "./drafts";
import { addEntry, currentEntry, rememberVisit, replaceFragment } from "./history";
import { isEmbedded } from "./mode";
import { noteStoring, notice } from "./notices";
import { newKey } from "./storage";

const SAVE_DELAY = 300;

/** The draft that edits go to. */
let home: Draft | undefined;
/** The text as opened, if it is not the user's own. */
let borrowed: string | undefined;
/** The entry of the history that the open document belongs to. The browser may have moved on already. */
let entry: string | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;
/** What was made of each step of a lesson, for coming back to it. */
const stepEdits = new Map<string | undefined, Draft>();

export function save(): void {
  clearTimeout(timer);
  timer = undefined;
  const [at, exercise] = [place.peek(), task.peek()];
  if (at && exercise) saveAnswer(at, text.peek().slice(exercise.given.length));
  else saveAsDraft(at);
}

function saveAsDraft(at: Place | undefined): void {
  const isOwn = text.peek() !== borrowed;
  const kept = home && home.id !== BROWSING && isUntouched(home) ? home.id : undefined;
  const savedAt = Math.max(Date.now(), (home?.savedAt ?? 0) + 1);
  const id = kept ?? (isOwn ? newKey() : BROWSING);
  home = { version: 1, id, savedAt, ...currentContents.peek(), unset: unset.peek(), tour: at && editKey(at) };
  stepEdits.set(home.tour, home);
  if (isEmbedded) return;
  const isKept = saveDraft(home);
  rememberVisit(entry, { draft: home, example: origin.peek()?.name });
  if (isOwn) noteStoring(isKept);
}

/** What the student starts from is no answer until they change it. */
function saveAnswer({ course, step }: Place, answer: string): void {
  if (answer !== (answerTo(course, step) ?? step.live?.contents.spec)) keepAnswer(course, step, answer);
}

export function flush(): void {
  if (timer !== undefined) save();
}

function noteChange(): void {
  timer ??= setTimeout(save, SAVE_DELAY);
  // A link in the address bar would win over this change at the next reload.
  if (!place.peek()) replaceFragment("");
}

interface Source {
  draft?: Draft;
  example?: Example;
  isOwn?: boolean;
  at?: Place;
}

export async function open(contents: Contents, { draft, example, isOwn, at }: Source): Promise<void> {
  flush();
  const destination = currentEntry();
  // A step of a lesson keeps the view that its author gave it.
  await show(at ? { ...contents, unset: [] } : contents, example, () => {
    [place.value, notice.value] = [at, undefined];
  });
  [home, entry] = [draft, destination];
  borrowed = isOwn || (draft && draft.id !== BROWSING) ? undefined : text.peek();
  if (draft) rememberVisit(entry, { draft, example: example?.name });
}

/** Opens what the user picked, which is then also what a reload brings back. Back undoes it. */
export async function choose(contents: Contents, source: Source): Promise<void> {
  addEntry();
  await open(contents, source);
  save();
}

/** A step of words alone hides the document, and leaves it as it is. */
export function cover(at: Place): void {
  [place.value, notice.value, entry] = [at, undefined, currentEntry()];
}

/** The draft of the open document, with its last changes. */
export function currentDraft(): Draft | undefined {
  flush();
  return home;
}

export function latestDraft(): Draft | undefined {
  return isEmbedded ? undefined : (ownDraft() ?? allDrafts()[0]);
}

export function editOf(at: Place): Draft | undefined {
  return [stepEdits.get(editKey(at)), latestDraft()].find((edit) => edit?.tour === editKey(at));
}

export function startKeeping(): void {
  addEventListener("pagehide", flush);
  document.addEventListener("visibilitychange", flush);
  let seen = 0;
  effect(() => {
    void currentContents.value;
    // Opening a document changes these too, and is no edit.
    if (openings.value === seen) noteChange();
    seen = openings.value;
  });
}
