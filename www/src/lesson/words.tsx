// A lesson's words. The tags are the few that the engine gives, and all else is text.

import { type ComponentChild, createElement, Fragment, type JSX } from "preact";
import type { Node } from "wellspring";
import { Formula } from "./formula";

function attributesOf({ tag, detail }: Node): object | null {
  if (tag === "a") return { href: detail, target: "_blank", rel: "noopener noreferrer" };
  return tag === "ol" ? { start: detail } : null;
}

function elementOf(node: Node): ComponentChild {
  if (node.tex != null) return <Formula tex={node.tex} isDisplayed={node.detail === "block"} />;
  const children = [node.text || null, ...node.children.map(elementOf)];
  return node.tag
    ? createElement(node.tag, attributesOf(node), ...children)
    : createElement(Fragment, null, ...children);
}

export function Words({ nodes }: { nodes: Node[] }): JSX.Element {
  return createElement(Fragment, null, ...nodes.map(elementOf));
}
