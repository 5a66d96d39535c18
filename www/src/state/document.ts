// What the user is working on, and what the checker makes of it.

import { batch, computed, effect, signal } from "@preact/signals";
import type { Analysis, Look, Notation, Span, Style, View } from "wellspring";
import type { Example } from "../content/examples";
import { assistant } from "../engine/engine";
import { follow } from "../engine/follow";
import { notify } from "./notices";

/** A view with any of its fields left to their defaults. */
export type ViewSettings = Partial<Omit<View, "style">> & { style?: Partial<Style> };

export interface Contents {
  spec: string;
  /** Without one, it is detected. */
  notation?: Notation;
  view?: ViewSettings;
  /** The settings that the user has left to the page. A draft keeps them, and a link leaves all of them. */
  unset?: Adaptable[];
}

/** The settings that follow the data until the user sets them. */
export type Adaptable = "count" | "scale";
export const ADAPTABLE: Adaptable[] = ["count", "scale"];

export const text = signal("");
export const chosenNotation = signal<Notation>();
export const view = signal<Required<View> & { style: Required<Style> }>(undefined as never);

/** The example that was opened, whatever has become of it since. */
export const openedAs = signal<Example>();

/** The example that the text comes from, for as long as any of the lines that make it what it is are left. */
export const origin = computed(() => {
  const example = openedAs.value;
  return example && characteristicLines(example.spec).some((line) => text.value.includes(line)) ? example : undefined;
});

/** The contents as they were opened, if they came with a view. */
let opened: Contents | undefined;
/** An example that the user comes back to may have a view of their own. */
let hasExamplesView = false;

export function untouchedExample(): Example | undefined {
  const example = openedAs.peek();
  if (!example || !hasExamplesView || view.peek() !== opened?.view) return undefined;
  return text.peek() === example.spec && chosenNotation.peek() === example.notation ? example : undefined;
}

export const unset = signal<Adaptable[]>([]);

export function noteSetByUser(setting: Adaptable): void {
  unset.value = unset.peek().filter((other) => other !== setting);
}

/** A view that came with a text holds for that text, and not for what replaces it. */
export function followsData(setting: Adaptable): boolean {
  const isForThisText = characteristicLines(opened?.spec ?? "").some((line) => text.peek().includes(line));
  return unset.peek().includes(setting) && !isForThisText;
}

/** Counts the documents opened, so that the editor can tell one from an edit. */
export const openings = signal(0);

export const analysed = signal<{ text: string; analysis: Analysis }>();

/** Why the text in the editor got no analysis, if it got none. */
export const readingFailure = signal<string>();

/** The latest text without errors. Results stay with it while the user is in the middle of a line. */
export const sound = signal<{ text: string; analysis: Analysis }>();
export const soundText = computed(() => sound.value?.text);
const soundNotation = computed(() => sound.value?.analysis.notation);

export interface Source {
  text: string;
  notation: Notation;
}

/** That text and how it was read. This is a new object only when one of them changes. */
export const soundSource = computed((): Source | undefined =>
  soundText.value === undefined || !soundNotation.value
    ? undefined
    : { text: soundText.value, notation: soundNotation.value },
);

/** The notation of the text in the editor. */
export const notation = computed(() => chosenNotation.value ?? analysed.value?.analysis.notation ?? "stream");

export const hasErrors = computed(() => (analysed.value?.analysis.diagnostics.length ?? 0) > 0);

/** The typed equations that are being pointed at, in the editor or through a line that comes from them. */
export const pointed = signal<Span[]>([]);

/** The angles that came with an example or an empty page, rather than from the user. */
let presetAngles: number[] | undefined;

export function hasLeftOverAngles(): boolean {
  return view.peek().style.angles === presetAngles && !origin.peek();
}

/** Whether the kind of picture came with an example, rather than from the user. */
let hasPresetLook = false;

export function chooseLook(look: Look): void {
  hasPresetLook = false;
  changeView({ played: undefined });
  changeStyle({ look, camera: { zoom: 1, x: 0, y: 0 } });
}

// An example's kind of picture says nothing of the equations that replace it.
effect(() => {
  if (origin.value || !hasPresetLook) return;
  hasPresetLook = false;
  changeStyle({ look: "auto" });
});

/** Those of the constants, where there are any, since many examples share their functions. */
function characteristicLines(spec: string): string[] {
  return spec.match(/^[^(\n]+=.*/gm) ?? spec.split("\n").filter(Boolean);
}

/** `alongside` changes other signals at the same instant. */
export async function show(contents: Contents, example: Example | undefined, alongside: () => void): Promise<void> {
  const complete = await assistant.call("completeView", contents.view ?? { style: { look: "auto" } });
  batch(() => {
    // The editor counts a line end as one character, and positions must agree with it.
    text.value = contents.spec.replace(/\r\n?/g, "\n");
    chosenNotation.value = contents.notation;
    view.value = complete as typeof view.value;
    openedAs.value = example;
    // The angles of an example that the user comes back to may be their own.
    presetAngles = example === contents || !contents.spec ? complete.style?.angles : undefined;
    hasPresetLook = hasExamplesView = example === contents;
    opened = contents.view && { spec: text.value, view: view.value };
    unset.value = contents.unset ?? ADAPTABLE;
    analysed.value = sound.value = undefined;
    pointed.value = [];
    alongside();
    openings.value += 1;
  });
}

/** What a link or a draft holds of the open document. */
export const currentContents = computed(() => ({ spec: text.value, notation: chosenNotation.value, view: view.value }));

export function changeView(changes: Partial<Omit<View, "style">>): void {
  view.value = { ...view.peek(), ...changes };
}

export function changeStyle(changes: Partial<Style>): void {
  view.value = { ...view.peek(), style: { ...view.peek().style, ...changes } };
}

follow(
  () => (openings.value > 0 ? ([text.value, chosenNotation.value] as const) : undefined),
  (inputs) => assistant.call("analyse", ...inputs),
  ({ value: analysis, error }, [current]) => {
    readingFailure.value = analysis ? undefined : error;
    if (!analysis) return notify(error);
    batch(() => {
      analysed.value = { text: current, analysis };
      if (analysis.diagnostics.length === 0) sound.value = analysed.value;
    });
  },
);
