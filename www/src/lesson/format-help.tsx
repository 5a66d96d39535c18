import type { JSX } from "preact";
import { type Form, Forms } from "../shell/help";

const FORMS: Form[] = [
  ["## A heading", "Starts a step. The first one is the title. Mathematics goes between dollars, as in `$t_{2n}$`."],
  ["```stream count=72", "The step's live equations, or `haskell`, with its view. After `quote`, they are only shown."],
  ["show=obs", "In the picture's place. Also `unfolded`, `graph`, `rewriting`, `circ`, `copies`, `proof` and more."],
  ["hold=verdict,picture", "These wait for a key press, and so do the words after the block."],
  ["predict=solutions", "Asks how many there are. There is also `predict=productive`."],
  ["write=M", "Asks for the stream `M`. The block is what the student starts from."],
  ["```stream solution", "Your answer to that. It is the target too, unless a block marked `target` says otherwise."],
  ["```stream given", "Lines that the student can use, and cannot change."],
];

export function FormatHelp(): JSX.Element {
  return (
    <details class="format">
      <summary>How to write a lesson</summary>
      <Forms forms={FORMS} />
    </details>
  );
}
