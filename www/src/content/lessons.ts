import figures from "../../../lessons/figures.md";
import lazyLists from "../../../lessons/lazy-lists.md";
import recurrences from "../../../lessons/recurrences.md";
import thueMorse from "../../../lessons/thue-morse.md";
import tour from "../../../lessons/tour.md";

export interface ShippedLesson {
  /** Links name a lesson by this, and its steps by their ids. Neither ever changes. */
  base: string;
  name: string;
  about: string;
  text: string;
}

export const TOUR = "tour";

export const LESSONS: ShippedLesson[] = [
  {
    base: TOUR,
    name: "The tour",
    about: "Zantema's paper: one solution, none or many, and how Obs and Circ tell.",
    text: tour,
  },
  {
    base: "lesson/recurrences",
    name: "Recurrences",
    about: "For a first course in discrete mathematics: counting, closed forms and generating functions.",
    text: recurrences,
  },
  {
    base: "lesson/lazy-lists",
    name: "Lazy lists",
    about: "Lists in Haskell that feed on themselves, why some hang, and how to mend them.",
    text: lazyLists,
  },
  {
    base: "lesson/thue-morse",
    name: "Thue-Morse",
    about: "From a first proof by coinduction to automata, squares and cubes.",
    text: thueMorse,
  },
  {
    base: "lesson/figures",
    name: "Figures",
    about: "Why Thue-Morse draws Koch's curve, and when a figure closes.",
    text: figures,
  },
];
