import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { CLAIM_EXAMPLES, type Example, NUMBER_EXAMPLES, PAPER_EXAMPLES } from "../content/examples";
import { GALLERY } from "../content/gallery";
import { HASKELL_EXAMPLES } from "../content/haskell";
import { SEQUENCE_EXAMPLES } from "../content/sequences";
import { Engine } from "../engine/engine";
import { illustrate } from "../picture/illustration";
import { onPaper } from "../picture/painting";
import { notifyFailure } from "../state/notices";
import { openExample } from "../state/session";
import { Dialog } from "../widgets/dialog";

const THUMBNAIL = { width: 400, height: 300, density: 1 };

const illustrator = new Engine(30_000);
const thumbnails = new Map<string, Promise<string>>();
let queue: Promise<unknown> = Promise.resolve();

async function draw(example: Example): Promise<string> {
  const { paper = "light" } = onPaper({ paper: example.view?.style?.paper ?? "auto" });
  const drawn = await illustrate(illustrator, example, { ...THUMBNAIL, paper }, () =>
    illustrator.call("check", example.spec, 5),
  );
  if (!drawn) throw new Error(`${example.name} has no picture.`);
  return URL.createObjectURL(drawn.image);
}

/** One after the other, since a painter holds one picture. */
function thumbnail(example: Example): Promise<string> {
  const key = `${onPaper({ paper: "auto" }).paper} ${example.name}`;
  const drawing = thumbnails.get(key) ?? queue.then(() => draw(example));
  thumbnails.set(key, drawing);
  queue = drawing.catch(() => thumbnails.delete(key));
  return drawing;
}

function Thumbnail({ example }: { example: Example }): JSX.Element {
  const source = useSignal<string>();
  useEffect(() => {
    thumbnail(example).then((url) => {
      source.value = url;
    }, notifyFailure);
  }, [example]);
  return <span class="thumbnail">{source.value && <img src={source.value} alt="" />}</span>;
}

export function ExamplesDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const choose = (example: Example) => (): Promise<void> => openExample(example).then(onClose, notifyFailure);
  const shelves: [string, Example[]][] = [
    ["Haskell", HASKELL_EXAMPLES],
    ["From Zantema's paper", PAPER_EXAMPLES],
    ["Numbers and letters", NUMBER_EXAMPLES],
    ["Sequences, series and substitutions", SEQUENCE_EXAMPLES],
    ["Claims", CLAIM_EXAMPLES],
  ];
  return (
    <Dialog title="Examples" kind="examples" onClose={onClose}>
      <div class="gallery">
        {GALLERY.map((example) => (
          <button key={example.name} type="button" onClick={choose(example)}>
            <Thumbnail example={example} />
            {example.name}
          </button>
        ))}
      </div>
      {shelves.map(([heading, examples]) => (
        <section key={heading}>
          <h3>{heading}</h3>
          <div class="shelf">
            {examples.map((example) => (
              <button key={example.name} type="button" onClick={choose(example)}>
                <strong>{example.name}</strong> <span>{example.about}</span>
              </button>
            ))}
          </div>
        </section>
      ))}
    </Dialog>
  );
}
