// The equations in other forms, as exhibits.

import type { JSX } from "preact";
import type { ListedLine } from "wellspring";
import { Formulas } from "../../panels/proof";
import type { Exhibit, Frame, Subject } from "./exhibit";

const MOST_UNFOLDINGS = 20;
const LINES_IN_A_FRAME = 16;

function written({ left, relation, right }: ListedLine): string {
  return [left, relation, right].filter(Boolean).join(" ");
}

export async function unfolded({ engine, text, notation }: Subject): Promise<Exhibit> {
  const { stepCount, isLowered } = await engine.call("listing", text, "unfolded", 0, notation);
  const frames: Frame[] = [];
  let before: string[] | undefined;
  for (let step = 0; step <= Math.min(stepCount, MOST_UNFOLDINGS); step++) {
    const listing = await engine.call("listing", text, "unfolded", step < MOST_UNFOLDINGS ? step : stepCount, notation);
    const lines = listing.lines.filter(({ relation }) => relation);
    const known = before;
    const isNew = (line: ListedLine): boolean => known !== undefined && !known.includes(written(line));
    const change = step < MOST_UNFOLDINGS ? listing.step : "The other steps go the same way.";
    const ending = step === Math.min(stepCount, MOST_UNFOLDINGS) ? " Every left side is proper." : "";
    const caption = (change ?? `The equations as ${isLowered ? "translated" : "typed"}.`) + ending;
    frames.push({ caption, body: <Formulas lines={lines} isLit={isNew} /> });
    before = lines.map(written);
  }
  return { frames };
}

interface Group {
  /** The typed equations that the rules come from. */
  source: string;
  rules: ListedLine[];
}

function Groups({ groups, current }: { groups: Group[]; current?: number }): JSX.Element {
  const stateOf = (index: number): string =>
    current === undefined || index < current ? "" : index === current ? "current" : "coming";
  return (
    <div class="rule-groups">
      {groups.map(({ source, rules }, index) => (
        <div key={source} class={stateOf(index)}>
          <pre>{source || "every stream"}</pre>
          <Formulas lines={rules} />
        </div>
      ))}
    </div>
  );
}

export async function obs({ engine, text, notation }: Subject): Promise<Exhibit> {
  const { lines } = await engine.call("listing", text, "obs", undefined, notation);
  const groups: Group[] = [];
  for (const rule of lines.filter(({ relation }) => relation)) {
    const source = rule.origins.map(({ start, end }) => text.slice(start, end)).join("\n");
    const known = groups.find((group) => group.source === source);
    if (known) known.rules.push(rule);
    else groups.push({ source, rules: [rule] });
  }
  const caption = "Each equation, with the rules of Obs that come from it.";
  return {
    frames: groups.map((_, index) => ({ caption, body: <Groups groups={groups} current={index} /> })),
    printed: [{ caption, body: <Groups groups={groups} /> }],
  };
}

const CIRC_PARTS: [RegExp, string][] = [
  [/^(\(theory|\s+(sort|enum|ops?|vars?) )/, "The sorts and the symbols."],
  [/^\s+eq /, "The equations give the head `hd` and the tail `tl` of each stream, as Obs does."],
  [/^/, "What can be observed, and what is to be proved."],
];

export async function circ({ engine, text, notation }: Subject, form: "circ" | "copies"): Promise<Exhibit> {
  const lines = (await engine.call("listing", text, form, undefined, notation)).lines.map(written);
  const pages: { caption: string; lines: string[] }[] = [];
  for (const line of lines) {
    const [caption = "", last] = [CIRC_PARTS.find(([start]) => start.test(line))?.[1], pages.at(-1)];
    if (last?.caption === caption && last.lines.length < LINES_IN_A_FRAME) last.lines.push(line);
    else pages.push({ caption, lines: [line] });
  }
  const frame = (page: (typeof pages)[number]): Frame => ({
    caption: page.caption,
    body: <pre>{page.lines.join("\n")}</pre>,
  });
  return { frames: pages.map(frame), printed: [frame({ caption: "The theory for Circ.", lines })] };
}
