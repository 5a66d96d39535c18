// Errors, fixes, types and names, as the editor shows them.

import { autocompletion, type CompletionContext, type CompletionResult } from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";
import type { Diagnostic as Mark } from "@codemirror/lint";
import type { Extension } from "@codemirror/state";
import { type EditorView, hoverTooltip, type Tooltip } from "@codemirror/view";
import type { Analysis, Diagnostic, Fix } from "wellspring";
import { assistant } from "../engine/engine";
import { analysed, notation } from "../state/document";
import { NAME } from "./language";

export function applyFix(editor: EditorView, fix: Fix): void {
  // A fix's positions hold only in the text that it was made for.
  if (editor.state.doc.toString() !== analysed.peek()?.text) return;
  editor.dispatch({
    changes: { from: fix.span.start, to: fix.span.end, insert: fix.text },
    selection: { anchor: fix.span.start + fix.text.trimEnd().length },
    scrollIntoView: true,
  });
  editor.focus();
}

/** Also those that cost only a part of the text. */
export function problemsOf(analysis: Analysis | undefined): Diagnostic[] {
  return [...(analysis?.diagnostics ?? []), ...(analysis?.warnings ?? [])];
}

export function marks(diagnostic: Diagnostic): Mark[] {
  const { span, message, hint, related, fixes } = diagnostic;
  const actions = fixes.map((fix) => ({ name: fix.title, apply: (editor: EditorView) => applyFix(editor, fix) }));
  const main: Mark = { from: span.start, to: span.end, severity: "error", message: `${message}\n${hint}`, actions };
  return related
    ? [main, { from: related[0].start, to: related[0].end, severity: "info", message: related[1] }]
    : [main];
}

async function typeAt(editor: EditorView, position: number): Promise<Tooltip | null> {
  const text = editor.state.doc.toString();
  const found = await assistant.call("describeAt", text, position, notation.peek()).catch(() => undefined);
  if (!found) return null;
  const dom = Object.assign(document.createElement("div"), { className: "type-tip", textContent: found.text });
  return { pos: found.span.start, end: found.span.end, above: true, create: () => ({ dom }) };
}

function names(context: CompletionContext): CompletionResult | null {
  const line = context.state.doc.lineAt(context.pos);
  const before = line.text.slice(Math.max(0, context.pos - line.from - 200), context.pos - line.from);
  const typed = new RegExp(`${NAME.source}$`, "u").exec(before)?.[0] ?? "";
  // One letter is most often a variable, and a list that opens then would take the next Enter.
  if (typed.length < 2 && !context.explicit) return null;
  if (["comment", "keyword", "string"].includes(syntaxTree(context.state).resolveInner(context.pos, -1).name))
    return null;
  const { names: own = [], library = [] } = analysed.peek()?.analysis ?? {};
  if ([...own, ...library].some(([name]) => name === typed) && !context.explicit) return null;
  const options = [
    ...own.map(([label, detail]) => ({ label, detail, boost: 1 })),
    // A loose match would offer `abs` for a variable `as`.
    ...library.filter(([label]) => label.startsWith(typed)).map(([label, detail]) => ({ label, detail })),
  ];
  return { from: context.pos - typed.length, options };
}

export const assistance: Extension = [
  hoverTooltip(typeAt, { hideOnChange: true }),
  autocompletion({ override: [names], icons: false }),
];
