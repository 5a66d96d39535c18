// Proofs, as exhibits.

import type { Block, Line, Section } from "wellspring";
import { Graph } from "../../panels/graph";
import { Formulas, Part } from "../../panels/proof";
import type { Exhibit, Frame, Subject } from "./exhibit";

const MOST_FRAMES = 40;
/** The relations of a pair that a step removes. */
const SHRINKS = [">", "▷"];

function innerSections({ blocks }: Section): Section[] {
  return blocks.flatMap((block) => ("section" in block ? [block.section] : []));
}

function everySection(sections: Section[]): Section[] {
  return sections.flatMap((section) => [section, ...everySection(innerSections(section))]);
}

function linesOf({ blocks }: Section): Line[][] {
  return blocks.flatMap((block) => ("lines" in block ? [block.lines] : []));
}

export function proof({ report }: Subject): Exhibit {
  const answers = [...(report?.claims ?? []), ...(report?.finds ?? [])].map((answer) => answer.proof);
  const isShown = (block: Block): boolean => !("section" in block || "reduction" in block || "source" in block);
  const frameOf = ({ title, blocks }: Section): Frame => ({
    caption: title,
    body: (
      <div class="step">
        {blocks.filter(isShown).map((block, index) => (
          <Part key={index} block={block} />
        ))}
      </div>
    ),
  });
  const sections = everySection([...answers, ...(report?.proof ?? [])]);
  if (sections.length === 0) throw new Error(report?.reason);
  return { frames: sections.slice(0, MOST_FRAMES).map(frameOf) };
}

/** The dependency pairs and their graph, and then each step that removes some. */
export function graph({ report }: Subject): Exhibit {
  const hasGraph = ({ blocks }: Section): boolean => blocks.some((block) => "graph" in block);
  const steps =
    everySection(report?.proof ?? [])
      .map(innerSections)
      .find((inner) => inner.some(hasGraph)) ?? [];
  const [listing, drawing, ...removals] = steps;
  const drawn = drawing?.blocks.find((block) => "graph" in block)?.graph;
  if (!listing || !drawing || !drawn) throw new Error("This proof does not go by Obs, so it has no dependency graph.");
  const pairs = linesOf(listing).flat();
  const frameOf = (caption: string, removed: number[], latest: number[]): Frame => ({
    caption,
    body: (
      <div class="pairs">
        <Graph {...drawn} removed={removed} />
        <Formulas lines={pairs} isLit={({ note }) => latest.includes(Number(note))} />
      </div>
    ),
  });
  const first = frameOf(`${listing.title}. ${drawing.title}.`, [], []);
  const frames = [first];
  let removed: number[] = [];
  for (const step of removals) {
    const shrinking = linesOf(step)
      .flat()
      .filter(({ relation }) => SHRINKS.includes(relation));
    const latest = shrinking.map(({ note }) => Number(note));
    removed = [...removed, ...latest];
    const ending = step === removals.at(-1) ? " No cycle is left, so Obs terminates." : "";
    frames.push(frameOf(`${step.title}.${ending}`, removed, latest));
  }
  return { frames, printed: [{ ...first, caption: frames.map(({ caption }) => caption).join(" ") }] };
}
