import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { effect, untracked } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Notation } from "wellspring";
import { FIRST_TRY } from "../content/equations";
import { fixedLength, held, task } from "../lesson/place";
import { analysed, notation, openings, pointed, soundText, text } from "../state/document";
import { report } from "../state/proving";
import { alignment } from "./alignment";
import { assistance, marks, problemsOf } from "./assistance";
import { steadyCaret } from "./caret";
import { answer, claimBadges } from "./claims";
import { fixed } from "./fixed";
import { haskell } from "./haskell";
import { colours, equations } from "./language";
import { light, pointing } from "./pointing";

const MODES: Record<Notation, Extension> = { stream: [equations, alignment], haskell };
const mode = new Compartment();
const lock = new Compartment();

// Tab is left unbound, so that it moves the focus on as it does everywhere else.
const extensions: Extension = [
  lineNumbers(),
  history(),
  bracketMatching(),
  colours,
  assistance,
  steadyCaret,
  pointing,
  claimBadges,
  keymap.of([...defaultKeymap, ...historyKeymap]),
  EditorView.lineWrapping,
  EditorView.contentAttributes.of({ "aria-label": "Equations", tabindex: "0" }),
  // The page opens a dropped file as a whole, in whatever encoding it has.
  EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
  EditorView.updateListener.of((update) => {
    if (update.docChanged) text.value = update.state.doc.toString();
  }),
];

function ofTheStep(): Extension {
  return [fixed(fixedLength.value), placeholder(task.value ? `${task.value.stream} = …` : FIRST_TRY)];
}

export const editor = new EditorView();

effect(() => {
  if (openings.value === 0) return;
  const changing = [mode.of(MODES[notation.peek()]), lock.of(untracked(ofTheStep))];
  editor.setState(EditorState.create({ doc: text.peek(), extensions: [changing, extensions] }));
});

effect(() => editor.dispatch({ effects: lock.reconfigure(ofTheStep()) }));

effect(() => editor.dispatch({ effects: mode.reconfigure(MODES[notation.value]) }));

effect(() => {
  const latest = analysed.value;
  if (latest?.text === text.peek())
    editor.dispatch(setDiagnostics(editor.state, problemsOf(latest.analysis).flatMap(marks)));
});

effect(() => {
  const isCurrent = openings.value > 0 && soundText.value === text.value && !held.value.includes("verdict");
  const claims = isCurrent ? (report.value?.claims ?? []) : [];
  // Later, since this may run in the middle of the editor's own update.
  queueMicrotask(() => editor.dispatch({ effects: answer.of(soundText.peek() === text.peek() ? claims : []) }));
});

effect(() => editor.dispatch({ effects: light.of(pointed.value) }));

export function Editor(): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  useEffect(() => {
    holder.current?.append(editor.dom);
    editor.requestMeasure();
  }, []);
  return <div class="editor" ref={holder} />;
}
