// What a step can put in the large place. Each kind is worked out as frames, which a clicker walks through.

import type { JSX } from "preact";
import type { Live, Notation, Report } from "wellspring";
import type { Engine } from "../../engine/engine";
import { circ, obs, unfolded } from "./forms";
import { graph, proof } from "./proofs";
import { automaton, elements, rewriting } from "./streams";

export type Kind = NonNullable<Live["shows"]>;

export interface Frame {
  /** A sentence on what it shows. Backticks mark terms. */
  caption: string;
  body: JSX.Element;
}

export interface Exhibit {
  frames: Frame[];
  /** For paper, if the frames would repeat one another there. */
  printed?: Frame[];
}

export interface Subject {
  engine: Engine;
  text: string;
  notation: Notation | undefined;
  /** The stream that the step is about. */
  term: string;
  element: number | undefined;
  report: Report | undefined;
}

const KINDS: Record<Kind, (subject: Subject) => Promise<Exhibit> | Exhibit> = {
  unfolded,
  obs,
  graph,
  rewriting,
  circ: (subject) => circ(subject, "circ"),
  copies: (subject) => circ(subject, "copies"),
  proof,
  elements,
  automaton,
};

/** These give the verdict away, and wait for it. */
export function needsReport(kind: Kind): boolean {
  return kind === "graph" || kind === "proof";
}

/** Fails with the reason, in a sentence, if the text has no such form. */
export async function exhibitOf(kind: Kind, subject: Subject): Promise<Exhibit> {
  return KINDS[kind](subject);
}
