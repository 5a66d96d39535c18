// Drafts in the browser's storage. Each has a key of its own, so that nothing new replaces something old, and each
// tab also keeps its own in session storage, so that a reload brings back what that tab had.

import type { Notation } from "wellspring";
import { ADAPTABLE, type Contents } from "./document";
import { attempt, store, storedKeys } from "./storage";

export interface Draft extends Contents {
  version: 1;
  id: string;
  savedAt: number;
  /** The step of the tour, or of another lesson, that it is an edit of. */
  tour?: string;
}

const PREFIX = "wellspring.draft.";
const OWN = "wellspring.tab";
const NOTATIONS: Notation[] = ["stream", "haskell"];

/** The slot for an example that was only looked at. It is not work to keep, so the next one takes its place. */
export const BROWSING = "browsing";

export function parseDraft(stored: string | null): Draft | undefined {
  const draft: Partial<Draft> | undefined = attempt(() => JSON.parse(stored ?? ""));
  const isWhole = draft?.version === 1 && typeof draft.spec === "string" && typeof draft.id === "string";
  if (!isWhole) return undefined;
  const notation = NOTATIONS.find((known) => known === draft.notation);
  const unset = ADAPTABLE.filter((setting) => Array.isArray(draft.unset) && draft.unset.includes(setting));
  return { ...draft, notation, unset, savedAt: Number(draft.savedAt) || 0 } as Draft;
}

/** Newest first. */
export function allDrafts(): Draft[] {
  const drafts = storedKeys(PREFIX).flatMap((key) => parseDraft(localStorage.getItem(key)) ?? []);
  return drafts.sort((one, other) => other.savedAt - one.savedAt);
}

export function ownDraft(): Draft | undefined {
  return attempt(() => parseDraft(sessionStorage.getItem(OWN)));
}

function storedDraft(id: string): Draft | undefined {
  return attempt(() => parseDraft(localStorage.getItem(PREFIX + id)));
}

/** Whether the stored draft is still as this tab last saw it. If not, another tab is working on it. */
export function isUntouched(draft: Draft): boolean {
  const stored = storedDraft(draft.id);
  return !stored || stored.savedAt === draft.savedAt;
}

/** A draft from earlier goes on as the stored one, unless its equations have been changed since. */
export function resumed(draft: Draft): Draft {
  const stored = storedDraft(draft.id);
  return stored?.spec === draft.spec ? { ...draft, savedAt: stored.savedAt } : draft;
}

export function setOwnDraft(draft: Draft): void {
  // An older copy must not come back at the next reload in place of the newer one in local storage.
  attempt(() => {
    sessionStorage.removeItem(OWN);
    sessionStorage.setItem(OWN, JSON.stringify(draft));
  });
}

/** Returns whether the draft will outlast the tab. */
export function saveDraft(draft: Draft): boolean {
  setOwnDraft(draft);
  return store(PREFIX + draft.id, draft);
}

export function deleteDraft(draft: Draft): void {
  attempt(() => localStorage.removeItem(PREFIX + draft.id));
}
