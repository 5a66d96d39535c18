import type { JSX } from "preact";
import { download, stemOf } from "../state/files";
import { notify } from "../state/notices";
import { CopyButton } from "../widgets/copy";
import { exported } from "./exporting";
import { job, painted } from "./painting";

const LONGER_SIDE = 1600;

async function copy(): Promise<boolean> {
  const shown = job.peek();
  if (!shown) return false;
  const scale = LONGER_SIDE / Math.max(shown.width, shown.height);
  const picture = exported(shown, "png", Math.ceil(shown.width * scale), Math.ceil(shown.height * scale));
  try {
    // Safari allows this only during the click, so it gets the promise and not the picture.
    await navigator.clipboard.write([new ClipboardItem({ "image/png": picture })]);
    return true;
  } catch {
    download(`${stemOf(shown.subject.term)}.png`, await picture);
    notify("The browser does not let this page copy a picture, so it was saved as a file.");
    return false;
  }
}

export function CopyPicture(): JSX.Element | null {
  const isDrawn = painted.value && (job.value?.width ?? 0) > 1;
  return isDrawn ? <CopyButton copy={copy} label="Copy the picture" /> : null;
}
