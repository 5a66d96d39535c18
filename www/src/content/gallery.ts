import { ADD, FIBONACCI, FOLDING, lines, MORSE, morphism, ZIP } from "./equations";
import { type Example, PAPER_PICTURES } from "./examples";

function fixedPoint(...words: string[]): string {
  return lines("S = h(S)", morphism("h", ...words));
}

const PERIOD_DOUBLING = fixedPoint("01", "00");

export const GALLERY: Example[] = [
  ...PAPER_PICTURES,
  {
    name: "Dragon",
    about: "The folded strip again, opened to right angles. The curve now touches itself, but never crosses.",
    spec: FOLDING,
    view: { count: 16_383, style: { angles: [90, -90], heading: 90 } },
  },
  {
    name: "Koch from Thue-Morse",
    about:
      "On 0 the turtle steps straight on, and on 1 it only turns. Koch's curve appears, though nothing here mentions it.",
    spec: MORSE,
    view: { count: 16_384, style: { angles: [0, 60], turnOnly: [1], heading: -60 } },
  },
  {
    name: "Koch from period doubling",
    about: "Replace 0 by 01 and 1 by 00, for ever. These are exactly the turns of Koch's curve.",
    spec: PERIOD_DOUBLING,
    view: { count: 1023, style: { angles: [60, -120], lineWidth: 1.5 } },
  },
  {
    name: "Terdragon",
    about: "Fold the strip in three each time, rather than in two. The curve fills a patch of the triangular grid.",
    spec: fixedPoint("010", "011"),
    view: { count: 6560, style: { angles: [120, -120], heading: 120 } },
  },
  {
    name: "Rosette",
    about: "Replace 0 by 011 and 1 by 0. The turtle keeps coming back, and its path has the symmetry of a rose window.",
    spec: fixedPoint("011", "0"),
    view: { count: 20_000, style: { angles: [140, -40] } },
  },
  {
    name: "Sevenfold lace",
    about:
      "The rosette's stream again, at a fourteenth of a turn. After 9,045 elements the turtle never draws anything new.",
    spec: fixedPoint("011", "0"),
    view: { count: 9045, style: { angles: [180 / 7, 0] } },
  },
  {
    name: "Snow wreath",
    about: "Replace 0 by 001 and 1 by 10. The whole infinite stream draws just these 954 segments.",
    spec: fixedPoint("001", "10"),
    view: { count: 2958, style: { angles: [60, 0], lineWidth: 1.5 } },
  },
  {
    name: "Cesàro's triangle",
    about: "This is Koch's curve with its peaks drawn almost shut. Drag the angles to open them again.",
    spec: PERIOD_DOUBLING,
    view: { count: 4095, style: { angles: [85, -170] } },
  },
  {
    name: "Lightning",
    about: "The stream is the dragon's. Unequal turns break the curve into jagged strokes at every scale.",
    spec: FOLDING,
    view: { count: 8191, style: { angles: [150, -60] } },
  },
  {
    name: "Wreath",
    about:
      "The Fibonacci stream turns by the angles of a five-pointed star. The turtle seems to stay on a ring, but it slowly drifts away.",
    spec: FIBONACCI,
    view: { count: 20_000, style: { angles: [36, -144] } },
  },
  {
    name: "Lévy's C curve",
    about: "Element n is how often 2 divides n + 1. The turtle takes it modulo 4.",
    spec: lines("carry = zip(rep(0), add(carry, rep(1)))", "rep(x) = x : rep(x)", ZIP, ADD),
    view: { count: 16_383, style: { angles: [90, 0, -90, 180], heading: -90 } },
  },
  {
    name: "Hamming numbers",
    about:
      "The numbers with no prime factor above 5, in order. The turtle turns only on the odd ones, which grow ever rarer.",
    spec: lines("H = 1 : merge(2 * H, merge(3 * H, 5 * H))"),
    view: { count: 6000, style: { angles: [0, 72, 0, -72], lineWidth: 1.5 } },
  },
  {
    name: "Collatz",
    about:
      "Halve an even number, and send an odd n to 3n + 1. From 27 it takes 111 steps to reach 1. Then 4, 2, 1 repeats, and draws the ring.",
    spec: lines("orbit = iterate(step, 27)", "step(n) = if n mod 2 == 0 then n div 2 else 3 * n + 1"),
    view: { count: 231, style: { angles: [100, -170], heading: 90, lineWidth: 1.5 } },
  },
  {
    name: "Catalan's series",
    about:
      "Read a stream as a power series, so that 1 : s is 1 + x·s. Then C = 1 + x·C² gives the Catalan numbers. The turtle takes them modulo 3.",
    spec: lines("C = 1 : times(C, C)", "times(a : s, b : t) = a * b : a * t + times(s, b : t)"),
    view: { count: 364, style: { angles: [170, -60, -60], lineWidth: 1.5 } },
  },
  {
    name: "Gosper's curve",
    about:
      "A morphism replaces each letter by a word, and this stream is its fixed point. The turtle steps on a and b, and turns on L and R.",
    spec: lines(
      "morphism h: a -> aRbRRbLaLLaaLbR,",
      "            b -> LaRbbRRbRaLLaLb,",
      "            L -> L, R -> R",
      "G = fixpoint(h, a)",
    ),
    view: { count: 5601, style: { angles: [0, 0, 60, -60], turnOnly: [2, 3], lineWidth: 1.5 } },
  },
  {
    name: "A plant",
    about: "The turtle draws on F, and turns on L and R. On S it saves its place, and on B it goes back there.",
    spec: lines(
      "data F | L | R | S | B",
      "morphism grow: F -> FFRSRFLFLFBLSLFRFRFB,",
      "               L -> L, R -> R, S -> S, B -> B",
      "plant = fixpoint(grow, F)",
    ),
    view: {
      count: 11_116,
      style: { angles: [0, 22.5, -22.5, 0, 0], turnOnly: [1, 2], saves: [3], restores: [4], heading: 90 },
    },
  },
  {
    name: "Stern's peaks",
    about: "Between two powers of 2 the values read the same backwards. The highest of them is a Fibonacci number.",
    spec: lines("S = 0 : T", "T = 1 : zip(T, T + tail(T))"),
    view: { count: 8192, style: { look: "plot" } },
  },
  {
    name: "Hailstones",
    about:
      "This is the orbit of 27 under Collatz's rule. On a logarithmic scale, each halving is a step of the same height.",
    spec: lines("orbit = iterate(step, 27)", "step(n) = if n mod 2 == 0 then n div 2 else 3 * n + 1"),
    view: { count: 120, style: { look: "plot", isLogarithmic: true } },
  },
  {
    name: "Thue-Morse in rows",
    about: "In rows of 64, each row is the first one or its inverse. Drag the width to a number that is no power of 2.",
    spec: MORSE,
    view: { count: 4096, style: { look: "grid", columns: 64 } },
  },
  {
    name: "Fibonacci in rows",
    about: "The stream has no period. At a width of 89, a Fibonacci number, it very nearly has one.",
    spec: lines("morphism h: 0 -> 01, 1 -> 0", "Fib = fixpoint(h, 0)"),
    view: { count: 5963, style: { look: "grid", columns: 89 } },
  },
  {
    name: "Two seeds",
    about: "Each element needs the two before it. All arrows point back, so each element comes.",
    spec: lines("F = 0 : 1 : F + tail(F)"),
    view: { style: { look: "needs" } },
  },
  {
    name: "One seed",
    about: "With one seed too few, the second element needs itself. Put a 0 in front to mend it.",
    spec: lines("F = 1 : F + tail(F)"),
    view: { style: { look: "needs" } },
  },
];
