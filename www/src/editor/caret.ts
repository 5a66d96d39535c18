// Keeps the browser's caret where the editor's is, when a redraw moves the elements around it.
//
// An underline that comes or goes wraps or unwraps the token under the caret, and so takes that token's element out of
// the document for a moment. Chromium then types at the place that it left, though it reports the right selection.
// CodeMirror sets the selection again if the caret's own node was written to, but not if one around it was moved.

import type { Extension } from "@codemirror/state";
import { type EditorView, ViewPlugin } from "@codemirror/view";

/** A node, and each one around it within the editor. */
function nodesAround(node: Node | null | undefined, editor: EditorView): Node[] {
  const nodes: Node[] = [];
  for (let inner = node; inner && inner !== editor.contentDOM; inner = inner.parentNode) nodes.push(inner);
  return nodes;
}

function hasMoved(before: Node[], editor: EditorView): boolean {
  const now = nodesAround(before[0], editor);
  return now.length !== before.length || now.some((node, index) => node !== before[index]);
}

function restoreSelection(editor: EditorView): void {
  const { anchor, head } = editor.state.selection.main;
  const [from, to] = [editor.domAtPos(anchor), editor.domAtPos(head)];
  getSelection()?.setBaseAndExtent(from.node, from.offset, to.node, to.offset);
}

export const steadyCaret: Extension = ViewPlugin.define((editor) => {
  let aroundCaret: Node[] = [];
  return {
    update(): void {
      aroundCaret = editor.hasFocus ? nodesAround(getSelection()?.focusNode, editor) : [];
    },
    docViewUpdate(): void {
      // Setting the selection would end a composition, whose nodes CodeMirror keeps in place itself.
      if (!editor.compositionStarted && hasMoved(aroundCaret, editor)) restoreSelection(editor);
    },
  };
});
