import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { Block, Line, Section } from "wellspring";
import { mark } from "../lesson/marking";
import { task } from "../lesson/place";
import { notifyFailure } from "../state/notices";
import { report } from "../state/proving";
import { replay } from "../state/reduction";
import { openDerived } from "../state/session";
import { Prose } from "../widgets/prose";
import { Diagram } from "./diagram";
import { Graph } from "./graph";

const CLAIMS_SHOWN = 200;

type Row = Omit<Line, "note"> & { note?: string };

export function Formulas<Own extends Row>({
  lines,
  isLit,
}: {
  lines: Own[];
  isLit?: (line: Own) => boolean;
}): JSX.Element {
  return (
    <div class="equations">
      {lines.map((line, index) => (
        <div key={index} class={isLit?.(line) ? "row lit" : "row"}>
          <span class="left">{line.left}</span>
          <span class="relation"> {line.relation} </span>
          <span>
            {line.note && <span class="note">({line.note})</span>}
            {line.right}
          </span>
        </div>
      ))}
    </div>
  );
}

export function Part({ block, startsOpen }: { block: Block; startsOpen?: boolean }): JSX.Element {
  if ("text" in block)
    return (
      <p>
        <Prose text={block.text} />
      </p>
    );
  if ("lines" in block) return <Formulas lines={block.lines} />;
  if ("section" in block) return <Step section={block.section} startsOpen={startsOpen} />;
  if ("graph" in block) return <Graph {...block.graph} />;
  if ("automaton" in block) return <Diagram {...block.automaton} />;
  if ("source" in block) {
    return (
      <div class="source">
        <pre>{block.source}</pre>
        {!task.value && (
          <button type="button" onClick={() => openDerived(block.source).catch(notifyFailure)}>
            Load into the editor
          </button>
        )}
      </div>
    );
  }
  return (
    <button type="button" onClick={() => replay(block.reduction)}>
      Replay this loop
    </button>
  );
}

/** Its details are built only once it is opened, since a proof can be long. */
function Step({ section, startsOpen = false }: { section: Section; startsOpen?: boolean }): JSX.Element {
  const isOpen = useSignal(startsOpen);
  const first = section.blocks.find((block) => "section" in block);
  return (
    <details
      class="step"
      open={isOpen.value}
      onToggle={(event) => {
        isOpen.value = event.currentTarget.open;
      }}
    >
      <summary>
        <Prose text={section.title} />
      </summary>
      {isOpen.value &&
        section.blocks.map((block, index) => (
          <Part key={index} block={block} startsOpen={startsOpen && block === first} />
        ))}
    </details>
  );
}

export function ProofPanel(): JSX.Element | null {
  const current = report.value;
  if (!current) return null;
  const answers = [...current.claims, ...current.finds].sort((one, other) => one.span.start - other.span.start);
  return (
    <>
      {(answers.length > 0 || mark.value?.proof) && (
        <div class="claims">
          {mark.value?.proof && <Step section={mark.value.proof} />}
          {answers.slice(0, CLAIMS_SHOWN).map(({ proof }, index) => (
            <Step key={`${index} ${proof.title}`} section={proof} />
          ))}
        </div>
      )}
      <div>
        {current.proof.map((section, index) => (
          <Step
            key={`${index} ${section.title}`}
            section={section}
            startsOpen={index === 0 && current.obs !== "terminates"}
          />
        ))}
      </div>
      {current.verdict !== "unknown" && (
        <p class="aside">
          Open a step to read it. A separate checker has verified them all. <dfn>Obs</dfn> is the equations turned into
          rules for heads and tails. A stream is <dfn>productive</dfn> if its equations compute each of its elements.
        </p>
      )}
    </>
  );
}
