// Lines up equations on their `=`, without touching the text.

import type { EditorState, Extension, Line } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import { COMMENT } from "./language";

const MOST_LINES = 200;
const WIDEST_LEFT_SIDE = 24;

function leftWidth(line: Line): number | undefined {
  const relation = line.text.split(COMMENT)[0]?.search(/=|->|→/) ?? -1;
  return relation > 0 && relation <= WIDEST_LEFT_SIDE && !/^\s*(claim|data)\s/.test(line.text) ? relation : undefined;
}

function indents({ doc }: EditorState): DecorationSet {
  if (doc.lines > MOST_LINES) return Decoration.none;
  const lines = Array.from({ length: doc.lines }, (_, index) => doc.line(index + 1));
  const widest = Math.max(...lines.map((line) => leftWidth(line) ?? 0));
  return Decoration.set(
    lines.flatMap((line) => {
      const width = leftWidth(line);
      if (width === undefined) return [];
      return Decoration.line({ attributes: { style: `--indent: ${widest - width}ch; --hang: ${width + 2}ch` } }).range(
        line.from,
      );
    }),
  );
}

export const alignment: Extension = EditorView.decorations.compute(["doc"], indents);
