// Prints every figure of docs/performance.md from one run. `cargo xtask bench` prepares its four inputs.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { chromium, type Page } from "@playwright/test";
import type { Job, Look, Subject } from "wellspring";
import { DIST, serve } from "../build/server";
import { HASKELL_EXAMPLES } from "../src/content/haskell";
import { dragRate, longestTask } from "./interaction";
import { MILESTONES, serveSlowly, timeUntil } from "./loading";
import { ask, plainCanvas, prepare, type Turn } from "./measure";

/** `last` is GHC's last element. The rest are native times. */
interface Numbers {
  name: string;
  text: string;
  haskell: string;
  count: number;
  last: string;
  ghc: number;
  native: number;
  fromHaskell: number;
  tenth: number;
}

/** `native` leaves out the search for the verdict, and `whole` has it. */
interface Statement {
  name: string;
  text: string;
  walnut: number;
  native: number;
  whole: number;
}

interface Native {
  streams: { name: string; text: string; term: string; ones: number; hand: number; native: number }[];
  numbers: Numbers[];
  conway: { python: number; native: number; tenth: number };
  proofs: { name: string; text: string; native: number }[];
  sizes: { read: number; decide: number }[];
}

const [nativeFile = "", lettersProgram = "", numbersProgram = "", positionsFile = ""] = process.argv.slice(2);
const native: Native = JSON.parse(readFileSync(nativeFile, "utf8"));
const MILLION = 1_000_000;
const NO_LIMIT = 600_000;

type Measure = () => number | Promise<number>;

const ROUNDS = 7;

/** The measures take turns, so that a slow spell of the machine falls on all of them. */
async function medians(...measures: Measure[]): Promise<number[]> {
  const times = measures.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, measure] of measures.entries()) times[index]?.push(await measure());
  }
  return times.map((own) => own.sort((one, other) => one - other)[ROUNDS >> 1] ?? Number.NaN);
}

function table(title: string, rows: (string | number)[][]): void {
  const cell = (value: string | number): string =>
    typeof value === "string" ? value : value.toFixed(value < 2 ? 2 : value < 20 ? 1 : 0);
  const [header = [], ...body] = rows;
  console.log(`\n## ${title}\n`);
  for (const row of [header, header.map(() => "---"), ...body]) console.log(`| ${row.map(cell).join(" | ")} |`);
}

async function evaluation(page: Page): Promise<void> {
  const speed: (string | number)[][] = [
    ["Stream", "GHC, ms", "Chromium, ms", "Native, ms", "Loop, ms", "GHC ÷ Chromium", "Chromium ÷ loop"],
  ];
  const growth: (string | number)[][] = [
    ["Stream", "1M, ms", "100M, ms", "10M ÷ 1M", "100M ÷ 10M", "Bytes an element, 10M", "100M"],
  ];
  for (const { name, text, term, ones, hand, native: own } of native.streams) {
    const runHaskell = (): number => {
      const start = performance.now();
      if (Number(execFileSync(lettersProgram, [name, String(10 * MILLION)])) !== ones)
        throw new Error(`GHC disagrees on ${name}`);
      return performance.now() - start;
    };
    const run = (count: number): Promise<Turn> => ask(page, ["evaluate", { text, term }, count]);
    const times = [1, 10, 100].map((millions) => async () => (await run(millions * MILLION)).milliseconds);
    const [baseline = 0, small = 0, middle = 0, large = 0] = await medians(runHaskell, ...times);
    const bytes = async (count: number): Promise<number> => (await run(count)).memory / count;
    speed.push([name, baseline, middle, own, hand, baseline / middle, middle / hand]);
    growth.push([
      name,
      small,
      large,
      middle / small,
      large / middle,
      await bytes(10 * MILLION),
      await bytes(100 * MILLION),
    ]);
  }
  table("Ten million elements", speed);
  table("Growth, in Chromium", growth);
}

/** Like GHC's program, each run computes all the elements and keeps the last. */
async function numbers(page: Page): Promise<void> {
  const speed: (string | number)[][] = [
    ["Stream", "Elements", "GHC, ms", "Native, ms", "Chromium, ms", "GHC ÷ native", "GHC ÷ Chromium"],
  ];
  const pasted: (string | number)[][] = [["Stream", "Native, ms", "Chromium, ms", "GHC ÷ native", "GHC ÷ Chromium"]];
  const growth: (string | number)[][] = [["Stream", "Native", "Chromium", "Memory in Chromium, MB"]];
  for (const { name, text, haskell, count, last, ...own } of native.numbers) {
    const run = (subject: Subject, length: number): Promise<Turn> =>
      ask(page, ["beginExcerpt", subject, String(length - 1), 1, NO_LIMIT]);
    const checked = (subject: Subject) => async (): Promise<number> => {
      const { elements, milliseconds } = await run(subject, count);
      if (elements !== last) throw new Error(`GHC disagrees on ${name}, for the term ${subject.term}`);
      return milliseconds;
    };
    const runHaskell = (): number => {
      const start = performance.now();
      execFileSync(numbersProgram, [name, String(count)]);
      return performance.now() - start;
    };
    const [ghc = 0, time = 0, fromHaskell = 0, tenth = 0] = await medians(
      runHaskell,
      checked({ text, term: "S" }),
      checked({ text: haskell, notation: "haskell", term: "s" }),
      async () => (await run({ text, term: "S" }, count / 10)).milliseconds,
    );
    const { memory } = await run({ text, term: "S" }, count);
    speed.push([name, count.toLocaleString("en"), ghc, own.native, time, own.ghc / own.native, ghc / time]);
    pasted.push([name, own.fromHaskell, fromHaskell, own.ghc / own.fromHaskell, ghc / fromHaskell]);
    growth.push([name, own.native / own.tenth, time / tenth, memory / MILLION]);
  }
  table("Streams of numbers", speed);
  table("The same, from Haskell", pasted);
  table("Ten times the elements", growth);
}

async function drawing(page: Page): Promise<void> {
  const rows: (string | number)[][] = [["A million segments", "Canvas 2D, ms", "Wellspring, ms", "Ratio"]];
  const subject = { text: native.streams[1]?.text ?? "", term: "P" };
  for (const angle of [90, 87]) {
    const job: Job = {
      subject,
      count: MILLION,
      played: undefined,
      style: { angles: [angle, -angle] },
      width: 1000,
      height: 800,
      density: 1,
    };
    const otherAngles: Job = { ...job, style: { angles: [60, -60] } };
    const [own = 0, plain = 0] = await medians(
      async () => (await ask(page, ["paint", job, NO_LIMIT], ["paint", otherAngles, NO_LIMIT])).milliseconds,
      () => plainCanvas(page, job),
    );
    rows.push([`${angle}° dragon`, plain, own, plain / own]);
  }
  table("Drawing", rows);
}

/** Each is redrawn under another camera, as in a drag. */
async function views(page: Page): Promise<void> {
  const subject = { text: native.numbers.find(({ name }) => name === "stern")?.text ?? "", term: "S" };
  const looks = ["turtle", "plot", "grid"] as const;
  const job = (look: Look, zoom: number): Job => {
    const style = { look, angles: [120, 60, -60], columns: 1000, camera: { zoom, x: 0, y: 0 } };
    return { subject, count: MILLION, played: undefined, style, width: 1000, height: 800, density: 1 };
  };
  const redraw = (look: Look) => async (): Promise<number> =>
    (await ask(page, ["paint", job(look, 1), NO_LIMIT], ["paint", job(look, 0.9), NO_LIMIT])).milliseconds;
  const times = await medians(...looks.map(redraw));
  const rows = looks.map((look, index) => [look, times[index] ?? 0, (times[index] ?? 0) / (times[0] ?? 0)]);
  table("Views", [["A million elements", "Redrawn, ms", "÷ turtle"], ...rows]);
}

async function statements(page: Page): Promise<void> {
  const rows: (string | number)[][] = [
    ["Statement", "Walnut, ms", "Native, ms", "Walnut ÷ native", "With the verdict, ms", "That in Chromium, ms"],
  ];
  const all: Statement[] = JSON.parse(readFileSync(positionsFile, "utf8"));
  for (const { name, text, walnut, native: own, whole } of all) {
    const [time = 0] = await medians(async () => (await ask(page, ["check", text, 60])).milliseconds);
    rows.push([name, walnut, own, walnut / own, whole, time]);
  }
  table("Statements about positions", rows);
}

async function proofs(page: Page): Promise<void> {
  const rows: (string | number)[][] = [["Example", "Native, ms", "Chromium, ms", "Chromium ÷ native"]];
  for (const { name, text, native: own } of native.proofs) {
    const [time = 0] = await medians(async () => (await ask(page, ["check", text, 60])).milliseconds);
    rows.push([name, own, time, time / own]);
  }
  table("From text to checked proof", rows);
  const [small, large] = native.sizes;
  const row = (stage: "read" | "decide"): (string | number)[] =>
    small && large ? [stage, small[stage], large[stage], large[stage] / small[stage]] : [];
  table("Ten times the equations, native", [["Stage", "2,000, ms", "20,000, ms", "Ratio"], row("read"), row("decide")]);
}

/** Definitions of the kinds that the OEIS has. */
const ENTRIES = [
  "a(n) = 3*a(n-1) - 2*a(n-2) + a(n-3), with a(0) = 1, a(1) = 2, a(2) = 5",
  "a(n) = n*(n+1)*(2*n+1)/6",
  "a(n) = Sum_{k=0..n} binomial(n, k)^2*k",
  "a(0) = 0; a(n) = n - a(a(n-1))",
  "Expansion of (1+x)/((1-2*x)*(1-x^3))",
  "G.f. A(x) satisfies A(x) = 1 + x*A(x)^3",
  "Fixed point of the morphism 0 -> 01, 1 -> 02, 2 -> 0",
];

async function sequences(page: Page): Promise<void> {
  const { python, native: own, tenth } = native.conway;
  table("Three million terms that are looked up", [
    ["Python, ms", "Native, ms", "Python ÷ native", "÷ a tenth of the terms"],
    [python, own, python / own, own / tenth],
  ]);
  const rows: (string | number)[][] = [["Text", "Read and decided, ms"]];
  for (const text of ENTRIES) {
    rows.push([`\`${text}\``, ...(await medians(async () => (await ask(page, ["check", text, 5])).milliseconds))]);
  }
  table("Sequences, in Chromium", rows);
}

/** Each call is the first in its worker, so it also reads the Prelude. */
async function pastedHaskell(page: Page): Promise<void> {
  const rows: (string | number)[][] = [["Example", "Read, ms", "Read and decided, ms"]];
  for (const { name, spec } of HASKELL_EXAMPLES) {
    const times = await medians(
      async () => (await ask(page, ["analyse", spec])).milliseconds,
      async () => (await ask(page, ["check", spec, 5, "haskell"])).milliseconds,
    );
    rows.push([name, ...times]);
  }
  table("Haskell, in Chromium", rows);
}

const site = await serve();
const browser = await chromium.launch({ executablePath: process.env.WELLSPRING_CHROMIUM });
const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
// tsx wraps functions in this helper, and those sent to the page take the call along.
await page.addInitScript("globalThis.__name = (value) => value");
await page.goto(site.url);
await page.locator("canvas[data-drawn='32767']").waitFor();
console.log(`Chromium ${browser.version()}`);
await prepare(page);
await evaluation(page);
await numbers(page);
await drawing(page);
await views(page);
await proofs(page);
await statements(page);
await sequences(page);
await pastedHaskell(page);
const weight = readdirSync(DIST).reduce((sum, file) => sum + gzipSync(readFileSync(join(DIST, file))).length, 0);
const slowSite = await serveSlowly();
const loading: [string, number][] = [];
for (const [name, condition] of Object.entries(MILESTONES)) {
  const [time = 0] = await medians(() => timeUntil(browser, slowSite.url, condition));
  loading.push([`${name}, from the request at 10 Mbit/s, ms`, time]);
}
slowSite.close();
table("The page", [
  ["Figure", "Value"],
  ["Frames a second, dragging an angle at 100,000 segments", await dragRate(page)],
  ["Longest main-thread task while proving and drawing ten million segments, ms", await longestTask(page)],
  ...loading,
  ["All files, gzipped, kB", weight / 1000],
]);
await browser.close();
site.close();
