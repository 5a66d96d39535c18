// All examples, and their addresses.

import { CLAIM_EXAMPLES, type Example, NUMBER_EXAMPLES, PAPER_EXAMPLES } from "./examples";
import { GALLERY } from "./gallery";
import { HASKELL_EXAMPLES } from "./haskell";
import { SEQUENCE_EXAMPLES } from "./sequences";
import { TRIES } from "./tries";

export const EXAMPLES: Example[] = [
  ...GALLERY,
  ...PAPER_EXAMPLES,
  ...NUMBER_EXAMPLES,
  ...SEQUENCE_EXAMPLES,
  ...CLAIM_EXAMPLES,
  ...HASKELL_EXAMPLES,
  ...TRIES,
];

export const EXAMPLE_PREFIX = "#example/";

/** Links go by it, so an example keeps its name. A test holds the list. */
export function addressOf({ name }: Example): string {
  const words =
    name
      .normalize("NFD")
      .replace(/[\p{Mark}']/gu, "")
      .toLowerCase()
      .match(/[a-z0-9]+/g) ?? [];
  return EXAMPLE_PREFIX + words.join("-");
}

/** Chat programs tend to take the sentence's punctuation into the link. */
export function exampleAt(hash: string): Example | undefined {
  const address = hash.replace(/[.,)>]+$/, "").toLowerCase();
  return EXAMPLES.find((example) => addressOf(example) === address);
}
