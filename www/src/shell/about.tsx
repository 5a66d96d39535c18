import type { JSX } from "preact";
import { BROWSERS } from "../content/browsers";
import { Dialog } from "../widgets/dialog";

declare const VERSION: string;

const PAPER = "https://doi.org/10.2168/LMCS-6(3:21)2010";

export function Citation(): JSX.Element {
  return (
    <>
      Hans Zantema's{" "}
      <a href={PAPER} target="_blank" rel="noopener">
        Well-definedness of Streams by Transformation and Termination
      </a>
      , in Logical Methods in Computer Science 6(3:21), 2010
    </>
  );
}

export function AboutDialog({ onClose }: { onClose: () => void }): JSX.Element {
  return (
    <Dialog title="About Wellspring" kind="about" onClose={onClose}>
      <p>
        Wellspring decides whether equations on infinite streams have exactly one solution. A checker verifies each
        proof before it is shown. It all runs in your browser, and nothing that you type is sent anywhere.
      </p>
      <p>
        The theory is from <Citation />.
      </p>
      <p>
        Version {VERSION}, under the MIT licence. The{" "}
        <a href="notices.txt" target="_blank" rel="noopener">
          notices
        </a>{" "}
        have that licence, and those of the libraries and fonts in this page.
      </p>
      <p class="aside">It needs {BROWSERS}.</p>
    </Dialog>
  );
}
