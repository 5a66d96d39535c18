import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { download } from "../state/files";
import { notify, notifyFailure } from "../state/notices";

type Text = string | (() => Promise<string>);

async function resolve(text: Text): Promise<string> {
  return typeof text === "string" ? text : text();
}

/** `copy` writes to the clipboard, and says whether it could. */
export function CopyButton({ copy, label }: { copy: () => Promise<boolean>; label: string }): JSX.Element {
  const isCopied = useSignal(false);
  async function run(): Promise<void> {
    isCopied.value = await copy();
    setTimeout(() => {
      isCopied.value = false;
    }, 1500);
  }
  return (
    <button type="button" onClick={() => run().catch(notifyFailure)}>
      <span aria-live="polite">{isCopied.value ? "Copied" : label}</span>
    </button>
  );
}

export function Copy({ text, label = "Copy" }: { text: Text; label?: string }): JSX.Element {
  async function copy(): Promise<boolean> {
    const contents = await resolve(text);
    try {
      await navigator.clipboard.writeText(contents);
      return true;
    } catch {
      notify("The browser does not let this page copy. Select the text and copy it, or download it.");
      return false;
    }
  }
  return <CopyButton copy={copy} label={label} />;
}

export function Download({
  text,
  name,
  label = "Download",
}: {
  text: Text;
  name: string;
  label?: string;
}): JSX.Element {
  return (
    <button type="button" onClick={() => resolve(text).then((contents) => download(name, contents), notifyFailure)}>
      {label}
    </button>
  );
}
