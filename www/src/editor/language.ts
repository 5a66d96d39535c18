// Highlighting only. The real parser is in Rust.

import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";

export const NAME = /[\p{L}\p{M}\p{N}_'′’]+/u;
export const COMMENT = /#|\/\/|--|%/;

const AT_START = new RegExp(`^${NAME.source}`, "u");

function token(stream: StringStream): string | null {
  if (stream.eatSpace()) return null;
  if (stream.match(new RegExp(`^(${COMMENT.source}).*`))) return "comment";
  const isFirst = stream.start === stream.string.search(/\S/);
  if (isFirst && stream.match(/^(data|claim)(?=\s+[^\s=])/)) return "keyword";
  if (stream.match(/^\d+/)) return "number";
  if (stream.match(AT_START)) return isFirst ? "variableName.definition" : "variableName";
  stream.next();
  return "punctuation";
}

export const language: Extension = [
  StreamLanguage.define({ token, languageData: { commentTokens: { line: "#" }, wordChars: "_'" } }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.comment, class: "token-comment" },
      { tag: tags.keyword, class: "token-keyword" },
      { tag: tags.number, class: "token-number" },
      { tag: tags.definition(tags.variableName), class: "token-definition" },
      { tag: tags.punctuation, class: "token-punctuation" },
    ]),
  ),
];
