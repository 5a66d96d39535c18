import type { JSX } from "preact";
import type { Diagnostic, Span } from "wellspring";
import { analysed } from "../state/document";
import { Prose } from "../widgets/prose";
import { applyFix, problemsOf } from "./assistance";
import { editor } from "./editor";

const LONGEST_QUOTE = 40;

/** The text may have shrunk since it was checked. */
function within(position: number): number {
  return Math.min(position, editor.state.doc.length);
}

function Place({ span }: { span: Span }): JSX.Element {
  const goThere = (): void => {
    editor.dispatch({ selection: { anchor: within(span.start), head: within(span.end) }, scrollIntoView: true });
    editor.focus();
  };
  return (
    <button type="button" class="link" onClick={goThere}>
      Line {editor.state.doc.lineAt(within(span.start)).number}
    </button>
  );
}

/** The other place that takes part. It is quoted, since it is often on the same line. */
function Related({ related: [span, label] }: { related: [Span, string] }): JSX.Element {
  const quote = analysed.value?.text.slice(span.start, span.end) ?? "";
  return (
    <p class="aside related">
      <Place span={span} />, at{" "}
      <code>{quote.length > LONGEST_QUOTE ? `${quote.slice(0, LONGEST_QUOTE)}…` : quote}</code>: <Prose text={label} />.
    </p>
  );
}

function Problem({ problem }: { problem: Diagnostic }): JSX.Element {
  return (
    <li>
      <Place span={problem.span} />
      <div>
        <p>
          <strong>
            <Prose text={problem.message} />.
          </strong>{" "}
          <Prose text={problem.hint} />
        </p>
        {problem.related && <Related related={problem.related} />}
        {problem.fixes.map((fix) => (
          <button key={fix.title} type="button" onClick={() => applyFix(editor, fix)}>
            {fix.title}
          </button>
        ))}
      </div>
    </li>
  );
}

export function Problems(): JSX.Element {
  return (
    <ul class="problems" aria-label="Problems">
      {problemsOf(analysed.value?.analysis).map((problem) => (
        <Problem key={`${problem.span.start} ${problem.message}`} problem={problem} />
      ))}
    </ul>
  );
}
