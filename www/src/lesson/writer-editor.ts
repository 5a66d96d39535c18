// The writer's editor, and what was last read from it.

import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import type { LessonReading, Step } from "wellspring";
import type { Change } from "./composing";
import { cursor, keepManuscript, manuscript } from "./manuscripts";

export interface Draft extends LessonReading {
  text: string;
}

export interface WriterState {
  editor: EditorView;
  draft: Draft;
  /** The step at the cursor. */
  current: Step | undefined;
}

export const NONE: Step[] = [];

export function newEditor(): EditorView {
  const doc = manuscript.peek()?.text ?? "";
  cursor.value = Math.min(cursor.peek(), doc.length);
  const extensions = [
    lineNumbers(),
    history(),
    keymap.of([...defaultKeymap, ...historyKeymap]),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ "aria-label": "The lesson's Markdown", tabindex: "0", spellcheck: "true" }),
    EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
    EditorView.updateListener.of(({ docChanged, state }) => {
      if (docChanged) keepManuscript(state.doc.toString());
      cursor.value = state.selection.main.head;
    }),
  ];
  return new EditorView({ doc, extensions, selection: { anchor: cursor.peek() } });
}

export function select(editor: EditorView, anchor: number, head = anchor): void {
  editor.dispatch({
    selection: { anchor, head },
    effects: EditorView.scrollIntoView(anchor, { y: "start", yMargin: 40 }),
  });
}

/** Positions hold only in the text that they were read from. */
export function change({ editor, draft }: WriterState, changes: Change, position: number): void {
  if (editor.state.doc.toString() !== draft.text) return;
  editor.dispatch({ changes, annotations: isolateHistory.of("full") });
  select(editor, position);
}
