// One stream, as an exhibit: its rewriting, its elements, or its automaton.

import type { JSX } from "preact";
import type { Start } from "wellspring";
import { Diagram } from "../../panels/diagram";
import type { Exhibit, Frame, Subject } from "./exhibit";

/** A reduction that ends within this many steps is shown whole. Of any other, a glimpse shows how it goes on. */
const LONGEST = 30;
const GLIMPSE = 5;
const TERMS_IN_A_FRAME = 8;
const ELEMENTS = 100;
const ELEMENTS_MILLISECONDS = 2000;

interface Term {
  before: string;
  redex: string;
  after: string;
  /** The rule that goes next. */
  rule?: string;
}

async function reduction({ engine, text, notation, term, element }: Subject): Promise<Term[]> {
  const start: Start = element === undefined ? { equations: term } : { element: [term, element] };
  const length = (await engine.call("endsWithin", text, start, LONGEST, notation)) ? LONGEST : GLIMPSE;
  const [terms, steps]: [Term[], number[]] = [[], []];
  while (steps.length <= length) {
    const { parts, redexes, suggested } = await engine.call("reduce", text, start, Uint32Array.from(steps), notation);
    const next = redexes.find(({ position }) => position === suggested);
    const isInside = ([, owner]: [string, number]): boolean => !!next && owner >= next.position && owner < next.end;
    const [from, to] = next ? [parts.findIndex(isInside), parts.findLastIndex(isInside) + 1] : [0, 0];
    const piece = (first: number, end?: number): string =>
      parts
        .slice(first, end)
        .map(([words]) => words)
        .join("");
    terms.push({ before: piece(0, from), redex: piece(from, to), after: piece(to), rule: next?.rule });
    if (!next) break;
    steps.push(next.position);
  }
  return terms;
}

function Terms({ terms, from }: { terms: Term[]; from: number }): JSX.Element {
  return (
    <div class="reduction">
      {terms.slice(from).map(({ before, redex, after }, index, shown) => (
        <p key={index} class={index + 1 < shown.length ? "earlier" : "current"}>
          <span class="relation">{from + index > 0 ? "→" : ""}</span>
          <span>
            {before}
            <u class="redex">{redex}</u>
            {after}
          </span>
        </p>
      ))}
    </div>
  );
}

export async function rewriting(subject: Subject): Promise<Exhibit> {
  const terms = await reduction(subject);
  const frameOf = ({ rule }: Term, index: number): Frame => ({
    caption: rule ? `Next: \`${rule}\`` : "No rule applies.",
    body: <Terms terms={terms.slice(0, index + 1)} from={Math.max(0, index + 1 - TERMS_IN_A_FRAME)} />,
  });
  const rules = subject.element === undefined ? "the equations" : "Obs";
  const caption = `Rewriting by ${rules}${terms.at(-1)?.rule ? ", which goes on" : ""}.`;
  return { frames: terms.map(frameOf), printed: [{ caption, body: <Terms terms={terms} from={0} /> }] };
}

export async function elements({ engine, text, notation, term }: Subject): Promise<Exhibit> {
  const passage = await engine.call("beginExcerpt", { text, notation, term }, "0", ELEMENTS, ELEMENTS_MILLISECONDS);
  const caption = `The first elements of \`${term}\`.${passage.stop ? ` Evaluation stops: ${passage.stop}.` : ""}`;
  return { frames: [{ caption, body: <p class="elements">{passage.elements}</p> }] };
}

export async function automaton({ engine, text, notation, term }: Subject): Promise<Exhibit> {
  const { title, blocks } = (await engine.call("automaton", { text, notation, term })).section;
  const drawn = blocks.find((block) => "automaton" in block)?.automaton;
  const caption = `The automaton of \`${term}\`: ${title}.`;
  return { frames: [{ caption, body: drawn ? <Diagram {...drawn} /> : <p>It is too large to draw.</p> }] };
}
