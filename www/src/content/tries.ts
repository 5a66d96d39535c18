// What the first screen offers. Each is one line, so that its button can show all of it.

import type { Example } from "./examples";

export const TRIES: Example[] = [
  {
    name: "Counting",
    about: "The stream starts with 0, and goes on with each of its own elements plus 1. Change the 1, or the +.",
    spec: "nat = 0 : nat + 1\n",
    view: { count: 40, style: { look: "auto" } },
  },
  {
    name: "An open end",
    about:
      "This only says that the tail is the tail, so anything may follow the 0. Take out the tail, and there is one solution.",
    spec: "c = 0 : tail(c)\n",
    view: { count: 72, style: { look: "auto", angles: [105, -155], lineWidth: 2 } },
  },
  {
    name: "Fibonacci in Haskell",
    about: "Each sum needs only elements that are there already. Take out the 0 and its colon, and the list hangs.",
    spec: "fibs = 0 : 1 : zipWith (+) fibs (tail fibs)\n",
    view: { count: 40, style: { look: "auto", isLogarithmic: true } },
  },
];
