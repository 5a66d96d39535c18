import type { ComponentChildren, JSX } from "preact";
import type { Fix, Verdict as Kind, ProductivityStatus, Report } from "wellspring";
import { FIRST_TRY } from "../content/equations";
import { applyFix } from "../editor/assistance";
import { editor } from "../editor/editor";
import { FIRST_SECONDS } from "../engine/engine";
import { analysed, hasErrors, readingFailure } from "../state/document";
import { cancelProof, LONGER_SECONDS, prove, proving } from "../state/proving";
import { Prose } from "../widgets/prose";

/** So that the verdict does not rest on colour. */
const SIGNS: Record<Kind, string> = { "well-defined": "✓", "no-solution": "✗", "many-solutions": "2+", unknown: "?" };

/** For Haskell, the first question is productivity. */
const PRODUCTIVITY_SIGNS: Record<ProductivityStatus, string> = { productive: "✓", "not-productive": "✗", unknown: "?" };

/** A longer headline is a sentence, and is set smaller. */
const LONGEST_TITLE = 40;

interface Shown {
  kind: string;
  sign: string;
  headline: string;
  reason: string;
  remarks?: string[];
  fixes?: Fix[];
  action?: [string, () => void];
}

const SEARCH_LONGER: Shown["action"] = ["Search longer", () => prove(LONGER_SECONDS)];

/** Of one stream, the forms that tell most. The proof has them all. */
function findings(laws: string[], series: string[]): string | undefined {
  const [only] = series;
  if (!only) return laws.length === 1 ? `For every n, \`${laws[0]}\`.` : undefined;
  if (series.length > 1) return undefined;
  // A closed form has the plain `n` on its left, and a recurrence has `n + k`.
  const closedForm = laws.find((law) => /^[^=]*\(n\) =/.test(law));
  const law = closedForm ? `Its closed form is \`${closedForm}\`.` : laws[0] && `For every n, \`${laws[0]}\`.`;
  return [law, `Its generating function is \`${only.slice(only.indexOf("=") + 2)}\`.`].filter(Boolean).join(" ");
}

function reasonOf({ reason, verdict, productive, productivity, claims, laws, series }: Report): string {
  const stuck = productivity.find(({ status }) => status === "not-productive");
  const tally = ["proved", "refuted", "unknown"].flatMap((wanted) => {
    const count = claims.filter(({ status }) => status === wanted).length;
    return count > 0 ? `${count} ${wanted}` : [];
  });
  const asides = [
    !productive && verdict === "well-defined" && stuck && `But \`${stuck.term}\` is not productive.`,
    claims.length === 0 && findings(laws, series),
    tally.length > 0 && `Claims: ${tally.join(", ")}.`,
  ];
  return [reason, ...asides].filter(Boolean).join(" ");
}

function describe(): Shown {
  const [current, analysis] = [proving.value, analysed.value?.analysis];
  if (readingFailure.value) return { kind: "unknown", sign: "?", headline: "Not read", reason: readingFailure.value };
  if (hasErrors.value) {
    const count = analysis?.diagnostics.length;
    return {
      kind: "error",
      sign: "!",
      headline: count === 1 ? "One thing to mend" : `${count} things to mend`,
      reason: "The verdict comes once the equations are in order.",
    };
  }
  if (analysis?.isEmpty)
    return {
      kind: "unknown",
      sign: "?",
      headline: "No equations yet",
      reason: `Try \`${FIRST_TRY}\`, or pick an example.`,
    };
  if (current.state === "working") {
    const reason = current.method ? `Trying ${current.method}.` : "";
    return { kind: "working", sign: "…", headline: "Looking for a proof", reason, action: ["Cancel", cancelProof] };
  }
  if (current.state === "stopped") {
    return {
      kind: "unknown",
      sign: "?",
      headline: "Not decided",
      reason: current.reason,
      action: current.needsLonger ? SEARCH_LONGER : ["Try again", () => prove(FIRST_SECONDS)],
    };
  }
  const { verdict, headline, productive, remarks, fixes, outOfTime } = current.report;
  const action = outOfTime && current.seconds < LONGER_SECONDS ? SEARCH_LONGER : undefined;
  const status = current.source.notation === "haskell" ? (productive ?? "unknown") : undefined;
  return {
    kind: status ?? verdict,
    sign: status ? PRODUCTIVITY_SIGNS[status] : SIGNS[verdict],
    headline,
    reason: reasonOf(current.report),
    remarks,
    fixes,
    action,
  };
}

export function Verdict(): JSX.Element {
  return <Headline label="Verdict" {...describe()} />;
}

/** A sign and a sentence that can be read from the back of a hall. */
export function Headline(props: Shown & { label: string; children?: ComponentChildren }): JSX.Element {
  const { label, kind, sign, headline, reason, remarks, fixes, action, children } = props;
  return (
    <section class={`verdict ${kind}`} aria-label={label}>
      <span class="sign" aria-hidden="true">
        {sign}
      </span>
      <div role="status" aria-busy={kind === "working"}>
        <h2 class={headline.length > LONGEST_TITLE ? "long" : undefined}>
          <Prose text={headline} />
        </h2>
        <p>
          <Prose text={reason} />
        </p>
        {fixes?.map((fix) => (
          <button key={fix.title} type="button" class="fix" onClick={() => applyFix(editor, fix)}>
            <Prose text={fix.title} />
          </button>
        ))}
        {remarks?.map((remark) => (
          <p key={remark} class="aside">
            <Prose text={remark} />
          </p>
        ))}
        {children}
      </div>
      {action && (
        <button type="button" onClick={action[1]}>
          {action[0]}
        </button>
      )}
    </section>
  );
}
