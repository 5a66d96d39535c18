// Examples that are written as mathematicians write them.

import { lines } from "./equations";
import type { Example } from "./examples";

export const SEQUENCE_EXAMPLES: Example[] = [
  {
    name: "A recurrence",
    about: "The closed form and the generating function are found and proved. Take out a(1), and see what is missing.",
    spec: lines("a(0) = 1", "a(1) = 5", "a(n) = 5a(n-1) - 6a(n-2)"),
    view: { count: 30, style: { look: "auto", isLogarithmic: true } },
  },
  {
    name: "Catalan by its series",
    about: "A binary tree is empty, or is a node with two trees. The coefficients count the trees by their nodes.",
    spec: "series C = 1 + x*C^2\n",
    view: { count: 30, style: { look: "auto", isLogarithmic: true } },
  },
  {
    name: "Hofstadter's G",
    about: "A term says which term to look up. That is safe, because no term is greater than its index.",
    spec: lines("G(0) = 0", "G(n) = n - G(G(n-1))"),
    view: { count: 55, style: { look: "auto" } },
  },
  {
    name: "A substitution",
    about: "Replace each letter by its word, again and again. These three rules give the Tribonacci word.",
    spec: "0 -> 01, 1 -> 02, 2 -> 0\n",
    view: { count: 20_000, style: { angles: [120, -120, 0] } },
  },
  {
    name: "A plant by its rules",
    about: "F draws, + and - turn, and a bracket holds a branch. Press Play to watch the generations grow.",
    spec: lines("axiom: X", "rules: X -> F[+X][-X]F[-X]+X, F -> FF", "angle: 22"),
    view: { count: 50_000, style: { look: "turtle" } },
  },
];
