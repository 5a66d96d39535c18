// An L-system brings its own turtle, and is drawn a generation at a time.

import type { Analysis, Plant, Style } from "wellspring";

/** The text's turtle is for its first stream alone. */
export function plantFor(analysis: Analysis | undefined, term: string | undefined): Plant | undefined {
  return term === analysis?.streams[0] ? (analysis?.plant ?? undefined) : undefined;
}

export function withPlant(style: Style, { generations, generation, heading, ...turtle }: Plant): Style {
  return { ...style, ...turtle, heading: heading + (style.heading ?? 0) };
}

/** The last generation that ends within so many elements. */
export function generationWithin({ generations }: Plant, count: number): number {
  return Math.max(
    0,
    generations.findLastIndex((end) => end <= count),
  );
}

export function wholeGenerations(plant: Plant, count: number): number {
  return plant.generations[generationWithin(plant, count)] ?? count;
}
