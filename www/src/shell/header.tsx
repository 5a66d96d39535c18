import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { term } from "../picture/painting";
import { text } from "../state/document";
import { download, stemOf } from "../state/files";
import { ExamplesDialog } from "./examples";
import { OpenDialog } from "./open";
import { ShareDialog } from "./share";

const DIALOGS = { examples: ExamplesDialog, open: OpenDialog, share: ShareDialog };

export function Header(): JSX.Element {
  const shown = useSignal<keyof typeof DIALOGS>();
  const show = (name?: keyof typeof DIALOGS) => (): void => {
    shown.value = name;
  };
  const Shown = shown.value && DIALOGS[shown.value];
  return (
    <header>
      <h1>Wellspring</h1>
      <p>Write equations for an infinite stream, learn whether they have exactly one solution, and see it drawn.</p>
      <nav aria-label="Main">
        <button type="button" onClick={show("examples")}>
          Examples
        </button>
        <button type="button" onClick={show("open")}>
          Open
        </button>
        <button type="button" onClick={() => download(`${stemOf(term.peek())}.stream`, text.peek())}>
          Save
        </button>
        <button type="button" class="primary" onClick={show("share")}>
          Share
        </button>
      </nav>
      {Shown && <Shown onClose={show()} />}
    </header>
  );
}
