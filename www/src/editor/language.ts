// Highlighting only. The real parser is in Rust.

import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";

export const NAME = /[\p{L}\p{M}\p{N}_'′’]+/u;
export const COMMENT = /#|\/\/|--|%/;
export const MORPHISM: RegExp = new RegExp(`^\\s*morphism\\s+${NAME.source}\\s*:`, "u");

const WORD = new RegExp(`^${NAME.source}`, "u");
const TO_LINE_END = new RegExp(`^(${COMMENT.source}).*`);
const INFIX = /^(and|or|mod|div|fby|then|else)$/;
/** The words between the cases of a sequence, and in their conditions. */
const JOINING = /^(for|when|otherwise|with|where|thereafter|is|divides)$/;
/** What announces a series or a substitution. */
const HEADING = /^(Expansion of\b|(O\.)?G\.f\.:?|Fixed point of the morphism\b|series(?=\s+\p{L}))/iu;
const FOLD = /^((Sum|Product|Prod)_(?=[{(])|[∑∏]_?)/i;
const PLANT_LABEL = /^(axiom|start|rules?|angle|generations|variables|constants)(?=\s*:(?!:)|\s+[^\s=(:])/i;
const OPERATOR = /^(<?=>|==|[!/<>]=|[-+*/^!<>\\≠≤≥⩽⩾−×·⋅∗÷⋎∀∃¬∧∨⇒⇔])/;
const RELATION = /^(:=|[-−]>|=(?![=>])|[→⟶↦])/;
/** The rest of a line that defines something, or gives its type. */
const DEFINES = /^[^#\\]*?((?<![=!/<>])=(?!=)|->|→)|^[^#:]*::[^:]*$/;

/** No word is reserved, so what comes before a word says whether it is a keyword. */
interface Context {
  isAfterOperand: boolean;
  isAfterMorphism: boolean;
  /** Among a morphism's letters, nothing is a keyword. */
  isInMorphism: boolean;
  /** In an L-system, `--` is two turns. */
  isInPlant: boolean;
}

/** The word after any spaces, if one is next. */
function nextWord(rest: string): string | undefined {
  return WORD.exec(rest.trimStart())?.[0];
}

/** `#::` after a term is Scala's `:`. Only at the start of a line can it begin a comment, if prose follows. */
function isHashColon(before: string, rest: string): boolean {
  if (!rest.startsWith("#::")) return false;
  if (before.trim() !== "") return true;
  const terms = rest.replaceAll("#::", " : ").split(COMMENT)[0] ?? "";
  return !/:\s*:|[\p{L}\p{N}]\s+[\p{L}\p{N}]/u.test(terms.replace(/\b(if|then|else|mod)\b/g, "+"));
}

/** `if(a, b, c)` calls a function of the user's. */
function isConditional(rest: string): boolean {
  const next = nextWord(rest);
  if (next) return !INFIX.test(next);
  if (/^\(([^()]|\([^()]*\))*,/.test(rest)) return false;
  return /^\s*[-([]/.test(rest) && /\bthen\b|==|[<>≠≤≥]/.test(rest);
}

function isKeyword(word: string, rest: string, isFirst: boolean, context: Context): boolean {
  if (context.isInMorphism) return false;
  if (INFIX.test(word)) return context.isAfterOperand && !(isFirst && DEFINES.test(rest));
  if (JOINING.test(word)) return !/^(\(|\s*[=:])/.test(rest) && (context.isAfterOperand || /^(\s+\S|\s*,)/.test(rest));
  if (word === "if") return isConditional(rest);
  if (word === "not") return !INFIX.test(nextWord(rest) ?? "and");
  if (word === "morphism") return MORPHISM.test(word + rest);
  if (word === "forall" || word === "exists" || (isFirst && (word === "find" || word === "predicate")))
    return !INFIX.test(nextWord(rest) ?? "and");
  return isFirst && (word === "data" || word === "claim") && /^\s+[^\s=]/.test(rest);
}

function wordToken(stream: StringStream, context: Context): string {
  const [word, rest] = [stream.current(), stream.string.slice(stream.pos)];
  const isFirst = stream.start === stream.string.search(/\S/);
  const isDefined = context.isAfterMorphism || (isFirst && !context.isInMorphism && DEFINES.test(rest));
  const isKey = isKeyword(word, rest, isFirst, context);
  context.isAfterOperand = !isKey;
  context.isAfterMorphism = isKey && word === "morphism";
  context.isInMorphism ||= context.isAfterMorphism;
  if (isKey) return "keyword";
  if (/^\d/.test(word)) return "number";
  return isDefined ? "variableName.definition" : "variableName";
}

function token(stream: StringStream, context: Context): string | null {
  // A morphism goes on in the next line only after a comma or its colon.
  if (stream.sol() && (context.isAfterOperand || !/->|→|↦/.test(stream.string))) context.isInMorphism = false;
  if (stream.eatSpace()) return null;
  const isFirst = stream.start === stream.string.search(/\S/);
  const isLabel = isFirst && Boolean(stream.match(PLANT_LABEL));
  context.isInPlant ||= isLabel;
  if (isLabel || (isFirst && stream.match(HEADING)) || stream.match(FOLD)) {
    context.isAfterOperand = false;
    return "keyword";
  }
  if (context.isInPlant && stream.match(/^-(?!>)/)) return "operator";
  // The factor in `2n`.
  if (!context.isInMorphism && stream.match(/^\d+(?=\p{L})/u)) return "number";
  const isColon =
    context.isAfterOperand && isHashColon(stream.string.slice(0, stream.pos), stream.string.slice(stream.pos));
  if (!isColon && stream.match(TO_LINE_END)) return "comment";
  if (stream.match(WORD)) return wordToken(stream, context);
  const isOperator = !stream.match(RELATION, false) && stream.match(OPERATOR);
  if (!isOperator && !stream.match("#::") && !stream.match(RELATION)) stream.next();
  context.isAfterOperand = /[)\]]/.test(stream.current());
  context.isInMorphism &&= stream.current() !== ";";
  return isOperator ? "operator" : "punctuation";
}

export const equations: Extension = StreamLanguage.define({
  startState: (): Context => ({ isAfterOperand: false, isAfterMorphism: false, isInMorphism: false, isInPlant: false }),
  token,
  languageData: { commentTokens: { line: "#" }, wordChars: "_'" },
});

/** For both notations. */
export const colours: Extension = syntaxHighlighting(
  HighlightStyle.define([
    { tag: tags.comment, class: "token-comment" },
    { tag: tags.keyword, class: "token-keyword" },
    { tag: [tags.number, tags.string], class: "token-number" },
    { tag: tags.definition(tags.variableName), class: "token-definition" },
    { tag: tags.operator, class: "token-operator" },
    { tag: tags.punctuation, class: "token-punctuation" },
  ]),
);
