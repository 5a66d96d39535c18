// KaTeX, in a script of its own, which the page loads only for a lesson with mathematics.

import katex from "katex";

/** In ems. A lesson is a stranger's text, and must not cover the page. */
const LARGEST_RULE = 20;

/** Throws if the formula is wrong. Without `trust`, KaTeX makes no links and loads no images. */
export function typeset(tex: string, holder: HTMLElement, displayMode: boolean): void {
  katex.render(tex, holder, { displayMode, trust: false, strict: false, maxSize: LARGEST_RULE });
}
