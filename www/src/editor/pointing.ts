// Lights the equations that are pointed at, and reports the one that the pointer or the cursor is on.

import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import type { Span } from "wellspring";
import { pointed } from "../state/document";

export const light = StateEffect.define<Span[]>();

const lit = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(current, { effects, docChanged, newDoc }) {
    const spans = effects.findLast((effect) => effect.is(light))?.value as Span[] | undefined;
    if (!spans) return docChanged ? Decoration.none : current;
    const starts = new Set(
      spans.filter(({ end }) => end <= newDoc.length).map(({ start }) => newDoc.lineAt(start).from),
    );
    return Decoration.set(
      [...starts].map((start) => Decoration.line({ class: "lit" }).range(start)),
      true,
    );
  },
  provide: (field) => EditorView.decorations.from(field),
});

function pointAt(editor: EditorView, position: number | null): void {
  const line = position === null ? undefined : editor.state.doc.lineAt(position);
  const [current] = pointed.peek();
  if (current?.start === line?.from && current?.end === line?.to) return;
  pointed.value = line ? [{ start: line.from, end: line.to }] : [];
}

export const pointing: Extension = [
  lit,
  EditorView.domEventHandlers({
    mousemove: (event, editor) => pointAt(editor, editor.posAtCoords(event)),
    mouseleave: (_, editor) => pointAt(editor, null),
    keyup: (_, editor) => pointAt(editor, editor.state.selection.main.head),
    blur: (_, editor) => pointAt(editor, null),
  }),
];
