// Elements from far into the stream. They have a worker of their own, so the picture's stream is left as it is.

import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { Passage, Subject } from "wellspring";
import { type Engine, messageOf } from "../engine/engine";
import type { Answer } from "../engine/follow";
import { useOwnWorker } from "../engine/own-worker";
import { Prose } from "../widgets/prose";

const COUNT = 100;
const TURN = 100;

interface Props {
  subject: Subject;
  /** A numeral, or a power. */
  index: string;
  onStop: () => void;
}

export function Excerpt({ subject, index, onStop }: Props): JSX.Element | null {
  const { value: passage, error } = usePassage(subject, index) ?? {};
  if (error) {
    return (
      <p class="aside" role="status">
        {error}
      </p>
    );
  }
  if (!passage) return null;
  return (
    <>
      <p class="elements">{passage.elements}</p>
      {!passage.isDone && (
        <p class="aside working">
          Computing
          <progress aria-label="Way to the index" value={passage.progress} />
          <button type="button" onClick={onStop}>
            Cancel
          </button>
        </p>
      )}
      {[passage.stop && `Evaluation stops: ${passage.stop}.`, passage.warning && `Note: ${passage.warning}.`].map(
        (remark) =>
          remark && (
            <p key={remark} class="aside">
              <Prose text={remark} />
            </p>
          ),
      )}
    </>
  );
}

function usePassage(subject: Subject, index: string): Answer<Passage> | undefined {
  const latest = useSignal<Answer<Passage>>();
  const work = async (engine: Engine, isWanted: () => boolean): Promise<void> => {
    latest.value = undefined;
    try {
      let passage: Passage | undefined = await engine.call("beginExcerpt", subject, index, COUNT, TURN);
      while (isWanted() && passage) {
        latest.value = { value: passage };
        passage = passage.isDone ? undefined : await engine.call("advanceExcerpt", TURN);
      }
    } catch (error) {
      if (isWanted()) latest.value = { error: messageOf(error) };
    }
  };
  useOwnWorker(30_000, work, [subject, index]);
  return latest.value;
}
