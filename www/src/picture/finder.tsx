// A grid of angles that give the open stream a fine figure.

import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { FoundAngles, Style, Subject } from "wellspring";
import { Cancelled, type Engine, messageOf } from "../engine/engine";
import { useOwnWorker } from "../engine/own-worker";
import { changeStyle, changeView, noteSetByUser } from "../state/document";
import { Dialog } from "../widgets/dialog";
import { showDegrees } from "./degrees";
import { paintPng } from "./offscreen";
import { style, subject } from "./painting";

/** The first turn is short, so that something shows soon. */
const TURNS = [200, 700, 1100, 1200];
const PATIENCE = 15_000;
const THUMBNAIL = { width: 360, height: 360, density: 1.5 };
const FITTED = { zoom: 1, x: 0, y: 0 };

interface Card extends FoundAngles {
  name: string;
  image: string;
  caption: string;
}

async function cardFor(
  engine: Engine,
  drawn: Subject,
  pattern: Style,
  found: FoundAngles,
  name: string,
): Promise<Card> {
  const own: Style = { ...pattern, angles: found.angles, camera: FITTED, lineWidth: 0.7 };
  const image = await paintPng(engine, {
    subject: drawn,
    count: found.count,
    played: undefined,
    style: own,
    ...THUMBNAIL,
  });
  const caption = found.segments ? `${found.segments.toLocaleString("en")} segments` : "";
  return { ...found, name, image: URL.createObjectURL(image), caption };
}

export function AngleFinder({ onClose }: { onClose: () => void }): JSX.Element {
  const cards = useSignal<Card[]>([]);
  const status = useSignal("Looking…");
  const made = useSignal(new Map<string, Card>()).value;
  const drawn = subject.value;
  useEffect(() => () => made.forEach(({ image }) => void URL.revokeObjectURL(image)), []);
  // An edit ends the search, and starts that for the new text.
  useOwnWorker(
    PATIENCE,
    async (engine, isWanted) => {
      if (!drawn) return;
      const pattern = { ...style.peek(), saves: [], restores: [] };
      made.forEach(({ image }) => void URL.revokeObjectURL(image));
      made.clear();
      cards.value = [];
      status.value = "Looking…";
      try {
        await engine.call("beginFinding", drawn, pattern);
        for (const turn of TURNS) {
          const { hasMore, found } = await engine.call("findAngles", drawn, turn);
          const names = found.map(({ angles }) => angles.map((own) => `${showDegrees(own)}°`).join(", "));
          for (const [place, name] of names.entries()) {
            const own = found[place];
            if (own && !made.has(name)) made.set(name, await cardFor(engine, drawn, pattern, own, name));
            if (!isWanted()) return;
            if (cards.value.length <= place) cards.value = names.flatMap((known) => made.get(known) ?? []);
          }
          cards.value = names.flatMap((known) => made.get(known) ?? []);
          if (!hasMore) break;
        }
        status.value =
          cards.value.length > 0 ? "Choose a picture." : "No angles were found that give more than a line or a blot.";
      } catch (error) {
        if (!(error instanceof Cancelled)) status.value = messageOf(error);
      }
    },
    [drawn],
  );
  const take = ({ angles, count }: Card): void => {
    noteSetByUser("count");
    changeStyle({ angles, saves: [], restores: [], camera: FITTED });
    changeView({ count, played: undefined });
    onClose();
  };
  return (
    <Dialog title="Find angles" kind="finder" onClose={onClose}>
      <p class="aside" role="status">
        {status.value}
      </p>
      <ul class="finds">
        {cards.value.map((card) => (
          <li key={card.name}>
            <button type="button" onClick={() => take(card)}>
              <img src={card.image} alt="" width={THUMBNAIL.width} height={THUMBNAIL.height} />
              {card.name} <span class="aside">{card.caption}</span>
            </button>
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
