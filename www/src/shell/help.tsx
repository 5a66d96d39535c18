// The language on one screen, and where the theory comes from.

import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { Dialog } from "../widgets/dialog";
import { Prose } from "../widgets/prose";
import { Citation } from "./about";

export type Form = [written: string, meaning: string];

const BASICS: Form[] = [
  ["ones = 1 : ones", "`x : s` is the stream `s` with the element `x` in front. Equations come in any order."],
  ["zip(x : s, t) = x : zip(t, s)", "A function. Its left side takes elements off its arguments."],
  ["not(0) = 1; not(1) = 0", "Cases, on values. For each call exactly one equation must fit."],
  ["head(s), tail(s), s[n]", "The first element, the rest, and element `n`, counted from 0."],
  ["claim tail(ones) = ones", "Something to prove or refute."],
  ["# a remark", "A comment."],
];

const FURTHER: Form[] = [
  ["nat = 0 : nat + 1", "Exact arithmetic, element by element: `+ - * / ^`, `div`, `mod`, `abs`, `min`, `max`, `gcd`."],
  ["if x < y then x else y", "A choice. Compare with `== != < <= > >=`, and join with `and`, `or`, `not`."],
  ["map(\\n -> n * n, from(1))", "A function as an argument, with or without a name."],
  ["(a, b), [1, 2], data a | b", "Other elements: tuples, finite lists, and letters of your own."],
  ["morphism h: a -> ab, b -> a", "Replaces each letter by a word. `fixpoint(h, a)` grows from `a`."],
];

const SEQUENCES: Form[] = [
  ["a(0) = 1, a(n) = 2a(n-1) + n", "A sequence, term by term. Also `a_n` and `a[n]`. Given terms win over the rule."],
  ["a(n) = 0 if n is odd, n otherwise", "Cases, also with `for n >= 2` or `a(2n+1) = …`. The first that fits applies."],
  ["a(n) = Sum_{k=0..n} binomial(n, k)", "Also `Product_`, `Sum_{d|n}`, `n!`, `floor`, `ceiling`, `round` and `lcm`."],
  ["series C = 1 + x*C^2", "The coefficients of a power series. Also `Expansion of 1/(1-x-x^2)`."],
  ["0 -> 01, 1 -> 10", "The fixed point of a substitution."],
  ["axiom: F; F -> F[+F]F; angle: 25", "An L-system, drawn a generation at a time."],
];

const POSITIONS: Form[] = [
  ["claim forall n: M[2 * n] = M[n]", "Also `exists`, `not`, `and`, `or`, `=>` and `<=>`. An index is a sum."],
  ["find n: exists i: square(M, i, n)", "The numbers for which it holds."],
  [
    "predicate rise(i) = M[i] < M[i + 1]",
    "A name for a formula. There are `cubefree(M)`, `palindrome(M, i, n)` and more.",
  ],
];

const HASKELL: Form[] = [
  [
    "nats = 0 : map (+ 1) nats",
    "Paste a file, a post or a GHCi transcript. For each list, the verdict says whether GHC would hang on it.",
  ],
  ["f ~(x : xs) = 0 : x : f xs", "A lazy pattern. Where one mends a list that hangs, the verdict offers it."],
  ["-- claim: tail ones == ones", "Something to prove or refute."],
];

const LIBRARY = [
  "zip",
  "even",
  "odd",
  "from",
  "repeat",
  "drop",
  "map",
  "zipWith",
  "filter",
  "iterate",
  "scanl",
  "merge",
];

export function Forms({ forms }: { forms: Form[] }): JSX.Element {
  return (
    <dl>
      {forms.map(([form, meaning]) => (
        <div key={form}>
          <dt>
            <code>{form}</code>
          </dt>
          <dd>
            <Prose text={meaning} />
          </dd>
        </div>
      ))}
    </dl>
  );
}

function HelpDialog({ onClose }: { onClose: () => void }): JSX.Element {
  return (
    <Dialog title="How to write equations" kind="help" onClose={onClose}>
      <Forms forms={BASICS} />
      <h3>Numbers, choices and letters</h3>
      <Forms forms={FURTHER} />
      <p>
        Ready to use: <code>{LIBRARY.join(", ")}</code>. Your own definition of any name wins. Point at a name for its
        type, and press Ctrl+Space to complete one.
      </p>
      <h3>Sequences, series and substitutions</h3>
      <Forms forms={SEQUENCES} />
      <h3>Positions, in streams that have an automaton</h3>
      <Forms forms={POSITIONS} />
      <h3>Haskell</h3>
      <Forms forms={HASKELL} />
      <p>
        The list functions of the Prelude and <code>Data.List</code> are there. <code>Double</code> and IO are refused
        where a list needs them, and the other lists still get their answers. “Read as”, under the editor, switches the
        notation.
      </p>
      <h3>Teaching</h3>
      <p>
        Lecture sets the page in large type, for a clicker's keys. Under Lessons are four with exercises, and you can
        write your own. Share puts the equations, or a whole lesson, in a link.
      </p>
      <h3>The picture and the paper</h3>
      <p>
        In the picture, a turtle reads the stream. For each element it turns by that value's angle, and takes a step. An
        angle may be a fraction, such as 360/7. A number picks the angle by its remainder, rounded down, and a tuple or
        a list by the sum of its parts. Needs shows which elements each one was computed from, Plot its value against
        its index, and Grid the elements in rows.
      </p>
      <p>
        “The paper” is <Citation />.
      </p>
    </Dialog>
  );
}

export function Help(): JSX.Element {
  const isOpen = useSignal(false);
  const setOpen = (to: boolean) => (): void => {
    isOpen.value = to;
  };
  return (
    <>
      <button type="button" class="link" onClick={setOpen(true)}>
        How to write equations
      </button>
      {isOpen.value && <HelpDialog onClose={setOpen(false)} />}
    </>
  );
}
