// One step to read, in a handout or beside its Markdown.

import type { ComponentChildren, JSX } from "preact";
import type { Report, Step } from "wellspring";
import { Prose } from "../widgets/prose";
import { QUESTIONS } from "./exercise";
import { type Frame, needsReport } from "./exhibit/exhibit";
import { type Held, questionOf, taskOf } from "./place";
import { Words } from "./words";

/** What the prover and the painter make of a step, or of an exercise's solution. */
export interface Result {
  report?: Report;
  picture?: string;
  frames?: Frame[];
  elements?: string;
  failure?: string;
}

function Answers({ report: { headline, claims, finds } }: { report: Report }): JSX.Element {
  const titles = [...claims, ...finds].map(({ proof }) => proof.title);
  return (
    <div class="answers">
      {[headline, ...titles].map((line, index) => (
        <p key={index}>
          <Prose text={`${line}.`} />
        </p>
      ))}
    </div>
  );
}

function Listing({ title, children }: { title?: string; children: ComponentChildren }): JSX.Element {
  return (
    <>
      {title && <p class="aside">{title}</p>}
      <pre>{children}</pre>
    </>
  );
}

/** Without answers, it keeps back what the page would. */
export function Sheet({
  step,
  hasAnswers,
  result = {},
}: {
  step: Step;
  hasAnswers: boolean;
  result?: Result;
}): JSX.Element {
  const [task, kind, contents] = [taskOf(step), questionOf(step), step.live?.contents];
  const tells = (part: Held): boolean => hasAnswers || !(step.live?.exercise || step.live?.holds.includes(part));
  const shows = step.live?.shows;
  const tellsExhibit = shows && tells("picture") && (tells("verdict") || !needsReport(shows));
  const question = kind && QUESTIONS[kind];
  return (
    <section class="sheet prose">
      <h2>
        <Words nodes={step.heading} />
      </h2>
      <Words nodes={step.before} />
      <div class="figure">
        <div>
          {task?.given && <Listing title="Given">{task.given.trimEnd()}</Listing>}
          {contents?.spec && <Listing title={task && "To start from"}>{contents.spec}</Listing>}
          {task && result.elements && (
            <p>
              <Prose text={`\`${contents?.view?.term}\` should begin \`${result.elements}\`.`} />
            </p>
          )}
          {task && hasAnswers && <Listing title="A solution">{task.solution}</Listing>}
          {question && (
            <p>
              <Prose text={question.ask(contents?.view?.term || result.report?.productivity[0]?.term)} />{" "}
              {Object.values(question.options).map((option) => ` ☐\u00a0${option}`)}
            </p>
          )}
          {tells("verdict") && !task && result.report && <Answers report={result.report} />}
          {tells("verdict") && result.failure && (
            <p class="aside">
              <Prose text={result.failure} />
            </p>
          )}
        </div>
        {tells("picture") && result.picture && <img src={result.picture} alt={`The stream of “${step.name}”, drawn`} />}
      </div>
      {tellsExhibit &&
        result.frames?.map(({ caption, body }, index) => (
          <figure key={index} class="frame">
            <figcaption class="aside">
              <Prose text={caption} />
            </figcaption>
            {body}
          </figure>
        ))}
      {tells("verdict") && tells("picture") && <Words nodes={step.after} />}
    </section>
  );
}
