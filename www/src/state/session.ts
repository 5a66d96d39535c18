// Where the open document comes from: addresses, drafts, examples and files.

import type { Link, Notation } from "wellspring";
import { addressOf, EXAMPLE_PREFIX, EXAMPLES, exampleAt } from "../content/catalogue";
import { type Example, FIRST_EXAMPLE } from "../content/examples";
import { assistant } from "../engine/engine";
import { addressIn } from "../lesson/course";
import { openLessonFile, openStep } from "../lesson/opening";
import { place } from "../lesson/place";
import { currentContents, text, unset, untouchedExample, view } from "./document";
import { BROWSING, type Draft, resumed, setOwnDraft } from "./drafts";
import { currentEntry, currentVisit, rememberVisit, replaceFragment, type Visit } from "./history";
import { choose, currentDraft, flush, latestDraft, open, save, startKeeping } from "./keeping";
import { isEmbedded } from "./mode";
import { notify, notifyFailure } from "./notices";

/** Above the engine's own limit in any encoding, so that a file just past that opens and is told so. */
const LARGEST_FILE = 8 << 20;
/** Above the largest picture that the page exports. */
const LARGEST_PICTURE = 300 << 20;

export function openDraft(draft: Draft): Promise<void> {
  return choose(draft, { draft });
}

export async function openExample(example: Example): Promise<void> {
  const draft = currentDraft();
  await choose(example, { example });
  replaceFragment(addressOf(example));
  offerWayBack(draft, "");
}

export function openText(spec: string, notation?: Notation): Promise<void> {
  return choose({ spec, notation }, { isOwn: true });
}

/** Opens equations that a proof derived, in the same view. In a lesson that counts as an edit of the step. */
export async function openDerived(spec: string): Promise<void> {
  const [contents, at] = [{ spec, view: view.peek() }, place.peek()];
  if (!at) return choose(contents, { isOwn: true });
  await open(contents, { isOwn: true, at });
  save();
}

function offerWayBack(draft: Draft | undefined, preamble: string): void {
  if (!draft || draft.id === BROWSING || draft.spec === text.peek()) return;
  notify(`${preamble}Your own draft is kept.`, { label: "Back to my draft", run: () => openDraft(draft) });
}

export async function openFile(file: File): Promise<void> {
  if (/\.(md|markdown)$/i.test(file.name)) return openLessonFile(file);
  if (/\.(png|svg)$/i.test(file.name) || file.type.startsWith("image/")) return openPicture(file);
  if (file.size > LARGEST_FILE) return notify(`${file.name} is far longer than a specification can be.`);
  const spec = await assistant.call("decodeFile", new Uint8Array(await file.arrayBuffer()));
  await openText(spec, /\.hs$/i.test(file.name) ? "haskell" : undefined);
}

async function openPicture(file: File): Promise<void> {
  const bytes = new Uint8Array(await file.slice(0, LARGEST_PICTURE).arrayBuffer());
  const fragment = await assistant.call("linkInPicture", bytes);
  if (!fragment)
    return notify(
      `${file.name} carries no equations. Only a picture that Wellspring exported does, until it is edited.`,
    );
  const draft = currentDraft();
  await choose(await assistant.call("decodeLink", fragment), {});
  offerWayBack(draft, "");
}

async function revisit(visit: Visit): Promise<void> {
  const draft = resumed(visit.draft);
  await open(draft, { draft, example: EXAMPLES.find(({ name }) => name === visit.example) });
  setOwnDraft(draft);
}

async function openUnaddressed(): Promise<void> {
  const [visit, draft] = [currentVisit(), latestDraft()];
  if (visit) return revisit(visit);
  if (draft) return open(draft, { draft });
  await open(FIRST_EXAMPLE, { example: FIRST_EXAMPLE });
  // Nothing is saved yet, and Back must not take a later draft for this.
  const untouched: Draft = { version: 1, id: BROWSING, savedAt: 0, ...currentContents.peek(), unset: unset.peek() };
  rememberVisit(currentEntry(), { draft: untouched, example: FIRST_EXAMPLE.name });
}

/** Whether the page is about to show what a first visit does. */
export function opensFirstExample(): boolean {
  return !location.hash && !isEmbedded && !currentVisit() && !latestDraft();
}

async function openLink(fragment: string): Promise<void> {
  const [draft, example] = [latestDraft(), exampleAt(`#${fragment}`)];
  if (!example && `#${fragment}`.startsWith(EXAMPLE_PREFIX)) throw new Error("There is no example of that name.");
  await open(example ?? (await assistant.call("decodeLink", fragment)), { example });
  offerWayBack(draft, "This is a shared link. ");
}

export async function openAddress(): Promise<void> {
  flush();
  const [fragment, address] = [location.hash.slice(1), addressIn(location.hash)];
  try {
    await (address ? openStep(address, openUnaddressed) : fragment ? openLink(fragment) : openUnaddressed());
  } catch (error) {
    await openUnaddressed();
    notifyFailure(error);
  }
}

/** Share puts a link in the address bar, but what the user had there is still their draft. */
function followHistory(): Promise<void> {
  flush();
  const visit = addressIn(location.hash) ? undefined : currentVisit();
  return visit ? revisit(visit) : openAddress();
}

export async function linkTo(contents: Link): Promise<URL> {
  return new URL(`${location.pathname}#${await assistant.call("encodeLink", contents)}`, location.href);
}

/** Makes the link, and puts it in the address bar until the next change. */
export async function share(): Promise<URL> {
  const example = untouchedExample();
  const link = example
    ? new URL(location.pathname + addressOf(example), location.href)
    : await linkTo(currentContents.peek());
  if (!place.peek()) replaceFragment(link.hash);
  return link;
}

export async function startSession(): Promise<void> {
  await openAddress();
  addEventListener("popstate", () => followHistory().catch(notifyFailure));
  startKeeping();
}
