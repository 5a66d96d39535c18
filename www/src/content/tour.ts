import type { Contents } from "../state/document";
import type { Part } from "../state/mode";
import { EVEN_ODD, FIBONACCI, FOLDING, KOLAKOSKI, lines, MORSE, morphism, NOT_PRODUCTIVE } from "./equations";
import { DRAGON_VIEW, FIBONACCI_VIEW, KOLAKOSKI_VIEW, MORSE_VIEW, PLAIN_VIEW } from "./examples";

export interface TourStep extends Contents {
  /** Links name a step by this, so it never changes. */
  id: string;
  name: string;
  about: string;
  challenge: string;
  /** What the challenge needs on the screen, if that is not the equations. */
  uses?: Part;
}

export const TOUR: TourStep[] = [
  {
    id: "stream",
    name: "A stream",
    about:
      "A stream is a sequence without end, and `0 : s` puts a 0 in front of one. This equation has `alt` on both sides, yet it pins down every element.",
    challenge: "Change it to `0 : 1 : 1 : alt`, and watch the elements.",
    spec: lines("alt = 0 : 1 : alt"),
    view: { count: 72, panel: "elements", style: { angles: [150, -120], lineWidth: 2 } },
  },
  {
    id: "picture",
    name: "A picture",
    about:
      "For each element a turtle turns, then takes a step. `zip` takes elements from two streams by turns, and this `P` lists the creases of a folded strip.",
    challenge: "Set the angles to 90 and −90.",
    uses: "controls",
    spec: FOLDING,
    view: { ...DRAGON_VIEW, panel: "elements" },
  },
  {
    id: "no-solution",
    name: "No solution",
    about:
      "An equation is only a demand, and it may ask too much. This one wants a stream that equals itself with every bit flipped.",
    challenge: "Make `f` turn a 0 into a 0. What is the verdict now?",
    spec: lines("c = f(c)", morphism("f", "1", "0")),
    view: PLAIN_VIEW,
  },
  {
    id: "many-solutions",
    name: "Many solutions",
    about:
      "It may also ask too little. `even` keeps every other element, so, counting from 0, all that is said of element 2 of `N` is that it equals itself.",
    challenge: "Put `0 : 1 :` in front instead. The gap moves, but does it close?",
    spec: lines("N = 0 : even(N)", EVEN_ODD),
    view: { ...PLAIN_VIEW, solution: 1 },
  },
  {
    id: "unfolding",
    name: "Unfolding",
    about:
      "To tell these cases apart in general, first tidy up. Helper functions take over the tests, until every left side is proper: it only splits off one element.",
    challenge: "Step Back and Forward in the Unfolded panel, and point at its lines.",
    uses: "details",
    spec: lines("M = 0 : 1 : h(tail(M))", morphism("h", "01", "10")),
    view: { ...MORSE_VIEW, panel: "unfolded" },
  },
  {
    id: "obs",
    name: "Obs",
    about:
      "All that can be observed of a stream is its head and its tail. Obs turns each equation into one rule for each, so rewriting can ask for any element.",
    challenge: "Under Rewriting, choose “By Obs” and step until element 2 appears.",
    uses: "details",
    spec: MORSE,
    view: { ...MORSE_VIEW, panel: "obs" },
  },
  {
    id: "termination",
    name: "Termination",
    about:
      "If rewriting by Obs always ends, every such question has one answer, and so the equations have one solution. That is Zantema's theorem, and a machine can prove termination.",
    challenge: "Swap the two arguments of `zip` in line 1. Does the proof survive?",
    spec: MORSE,
    view: MORSE_VIEW,
  },
  {
    id: "not-productive",
    name: "Not productive",
    about:
      "By the equations, `f(c)` only grows and never gives an element: it is not productive. Obs sees that `g` ignores its argument, and finds all ones.",
    challenge: "Step Forward a few times, then do the same “By Obs”.",
    uses: "details",
    spec: NOT_PRODUCTIVE,
    view: { ...PLAIN_VIEW, term: "f(c)", panel: "rewriting" },
  },
  {
    id: "fibonacci",
    name: "Fibonacci",
    about:
      "Here Obs loops, which proves nothing. But `f` always starts with 0, so `Fib` does. Take that element out, and Obs of what is left terminates.",
    challenge: "Open “Take the known elements out”, and load its result.",
    uses: "details",
    spec: FIBONACCI,
    view: FIBONACCI_VIEW,
  },
  {
    id: "kolakoski",
    name: "Kolakoski",
    about:
      "This stream lists the lengths of its own runs, with 0 for two. It takes two known elements to get going. Whether half of it is ones is an open problem.",
    challenge: "Draw ten million elements.",
    uses: "controls",
    spec: KOLAKOSKI,
    view: KOLAKOSKI_VIEW,
  },
];
