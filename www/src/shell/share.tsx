import type { JSX } from "preact";
import { useAnswer } from "../engine/follow";
import { share } from "../state/session";
import { Copy } from "../widgets/copy";
import { Dialog } from "../widgets/dialog";

function Copyable({ label, text }: { label: string; text: string }): JSX.Element {
  return (
    <div class="copyable">
      <label>
        {label}
        <input readOnly value={text} onFocus={(event) => event.currentTarget.select()} />
      </label>
      <Copy text={text} />
    </div>
  );
}

export function ShareDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const answer = useAnswer(() => true, share).value;
  return (
    <Dialog title="Share" kind="share" onClose={onClose}>
      <p class="aside">The link holds the equations and the picture's settings. Nothing is sent to a server.</p>
      {answer?.error && <p class="failure">{answer.error}</p>}
      {answer?.value && <Copyable label="Link" text={answer.value.href} />}
    </Dialog>
  );
}
