import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { Manuscripts } from "../lesson/library";
import { allDrafts, BROWSING, type Draft, deleteDraft } from "../state/drafts";
import { notifyFailure } from "../state/notices";
import { openDraft, openText } from "../state/session";
import { askForPersistence, isPersistent } from "../state/storage";
import { Dialog } from "../widgets/dialog";
import { DraftLine, FilePicker } from "./drafts";

function titleOf(draft: Draft): string {
  return /\S.{0,60}/.exec(draft.spec)?.[0] ?? "(empty)";
}

export function OpenDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const drafts = useSignal(allDrafts().filter(({ id }) => id !== BROWSING));
  useEffect(() => {
    if (drafts.value.length > 0) void askForPersistence({ mayPrompt: true });
  }, []);
  const finish = (opening: Promise<void>): Promise<void> => opening.catch(notifyFailure).then(onClose);
  const remove = (draft: Draft): void => {
    deleteDraft(draft);
    drafts.value = drafts.value.filter((other) => other !== draft);
  };
  return (
    <Dialog title="Open" kind="open" onClose={onClose}>
      <FilePicker onClose={onClose}>
        A <code>.stream</code>, <code>.hs</code> or <code>.md</code> file, or a picture from here
      </FilePicker>
      <button type="button" onClick={() => finish(openText(""))}>
        Start an empty spec
      </button>
      <h3>Your drafts</h3>
      <p class="aside">
        Whatever you edit is kept in this browser
        {isPersistent.value
          ? ", which has agreed not to clear it."
          : ". Wellspring asks it not to clear drafts, but it may: Safari does after seven days without a visit. Use Save for what matters."}
      </p>
      <ul class="drafts">
        {drafts.value.map((draft) => (
          <DraftLine
            key={draft.id}
            title={titleOf(draft)}
            savedAt={draft.savedAt}
            onOpen={() => finish(openDraft(draft))}
            onDelete={() => remove(draft)}
          />
        ))}
      </ul>
      <Manuscripts />
    </Dialog>
  );
}
