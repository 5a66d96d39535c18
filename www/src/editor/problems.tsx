import type { JSX } from "preact";
import type { Diagnostic } from "wellspring";
import { analysed } from "../state/document";
import { Prose } from "../widgets/prose";
import { applyFix } from "./assistance";
import { editor } from "./editor";

function Problem({ problem }: { problem: Diagnostic }): JSX.Element {
  const within = (position: number): number => Math.min(position, editor.state.doc.length);
  const goThere = (): void => {
    editor.dispatch({
      selection: { anchor: within(problem.span.start), head: within(problem.span.end) },
      scrollIntoView: true,
    });
    editor.focus();
  };
  return (
    <li>
      <button type="button" class="link" onClick={goThere}>
        Line {editor.state.doc.lineAt(within(problem.span.start)).number}
      </button>
      <div>
        <p>
          <strong>
            <Prose text={problem.message} />.
          </strong>{" "}
          <Prose text={problem.hint} />
        </p>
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
      {analysed.value?.analysis.diagnostics.map((problem) => (
        <Problem key={`${problem.span.start} ${problem.message}`} problem={problem} />
      ))}
    </ul>
  );
}
