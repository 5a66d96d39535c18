// Where the open document comes from and where it is kept: links, drafts, examples and files.

import { effect } from "@preact/signals";
import { type Example, FIRST_EXAMPLE } from "../content/examples";
import { assistant } from "../engine/engine";
import { type Contents, show, text, view } from "./document";
import { allDrafts, BROWSING, type Draft, isUntouched, newDraftId, ownDraft, saveDraft } from "./drafts";
import { notice, notify, notifyFailure } from "./notices";

const SAVE_DELAY = 300;
/** Above the engine's own limit in any encoding, so that a file just past that opens and is told so. */
const LARGEST_FILE = 8 << 20;

/** The draft that edits go to. */
let home: Draft | undefined;
/** The document as it was opened or last shared, for as long as the address bar holds it. */
let addressed: { spec: string; view: unknown } | undefined;
/** The text as opened, if it is not the user's own. */
let borrowed: string | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;
let hasWarned = false;

function save(): void {
  clearTimeout(timer);
  timer = undefined;
  const isOwn = text.peek() !== borrowed;
  const kept = home && home.id !== BROWSING && isUntouched(home) ? home.id : undefined;
  const savedAt = Math.max(Date.now(), (home?.savedAt ?? 0) + 1);
  home = { version: 1, id: kept ?? (isOwn ? newDraftId() : BROWSING), savedAt, spec: text.peek(), view: view.peek() };
  if (!saveDraft(home) && isOwn && !hasWarned) {
    hasWarned = true;
    notify("This browser is not keeping drafts, because its storage is blocked or full. Use Save or Share.");
  }
}

function flush(): void {
  if (timer !== undefined) save();
}

function clearAddress(): void {
  addressed = undefined;
  if (location.hash) history.replaceState(null, "", location.pathname + location.search);
}

interface Source {
  draft?: Draft;
  about?: { name: string; about: string };
  isOwn?: boolean;
  isAddressed?: boolean;
}

async function open(contents: Contents, source: Source): Promise<void> {
  flush();
  await show(contents, source.about);
  home = source.draft;
  borrowed = source.isOwn ? undefined : text.peek();
  notice.value = undefined;
  clearTimeout(timer);
  timer = undefined;
  if (source.isAddressed) addressed = { spec: text.peek(), view: view.peek() };
  else if (!source.draft || ownDraft()?.id !== source.draft.id) save();
}

export async function openDraft(draft: Draft): Promise<void> {
  clearAddress();
  await open(draft, { draft, isOwn: draft.id !== BROWSING });
}

export async function openExample(example: Example): Promise<void> {
  clearAddress();
  await open(example, { about: example });
}

export async function openText(spec: string): Promise<void> {
  clearAddress();
  await open({ spec }, { isOwn: true });
}

export async function openFile(file: File): Promise<void> {
  if (file.size > LARGEST_FILE) return notify(`${file.name} is far longer than a specification can be.`);
  await openText(await assistant.call("decodeFile", new Uint8Array(await file.arrayBuffer())));
}

function latestDraft(): Draft | undefined {
  return ownDraft() ?? allDrafts()[0];
}

async function openUnaddressed(): Promise<void> {
  const draft = latestDraft();
  await open(draft ?? FIRST_EXAMPLE, draft ? { draft, isOwn: draft.id !== BROWSING } : { about: FIRST_EXAMPLE });
}

async function openAddress(): Promise<void> {
  flush();
  const fragment = location.hash.slice(1);
  if (!fragment) return openUnaddressed();
  try {
    const draft = latestDraft();
    await open(await assistant.call("decodeLink", fragment), { isAddressed: true });
    if (draft && draft.id !== BROWSING && draft.spec !== text.peek()) {
      notify("This is a shared link. Your own draft is kept.", {
        label: "Back to my draft",
        run: () => openDraft(draft),
      });
    }
  } catch (error) {
    await openUnaddressed();
    notifyFailure(error);
  }
}

/** Makes the link, and puts it in the address bar until the next change. */
export async function share(): Promise<URL> {
  const contents = { spec: text.peek(), view: view.peek() };
  const url = new URL(`#${await assistant.call("encodeLink", contents)}`, location.href);
  history.replaceState(null, "", url);
  addressed = contents;
  url.search = "";
  return url;
}

export async function startSession(): Promise<void> {
  await openAddress();
  addEventListener("hashchange", () => openAddress().catch(notifyFailure));
  addEventListener("pagehide", flush);
  document.addEventListener("visibilitychange", flush);
  let isFirst = true;
  effect(() => {
    const [spec, settings] = [text.value, view.value];
    if (isFirst) {
      isFirst = false;
      return;
    }
    timer ??= setTimeout(save, SAVE_DELAY);
    // Deferred, since `open` sets what is addressed only after the signals have changed.
    setTimeout(() => {
      const isCurrent = spec === text.peek() && settings === view.peek();
      if (isCurrent && addressed && (addressed.spec !== spec || addressed.view !== settings)) clearAddress();
    });
  });
}
