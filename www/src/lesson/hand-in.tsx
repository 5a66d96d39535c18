// All marks of a lesson: a student's own, with the link to hand in, or those in such a link.

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Answer, HandIn } from "wellspring";
import { LESSONS } from "../content/lessons";
import { assistant, FIRST_SECONDS } from "../engine/engine";
import { useAnswer } from "../engine/follow";
import { Copyable, FOR_PRACTICE } from "../shell/share";
import { flush } from "../state/keeping";
import { notifyFailure } from "../state/notices";
import { openAddress } from "../state/session";
import { Dialog } from "../widgets/dialog";
import { answerTo, forgetAnswers, handInOf, keepStudentName, studentName } from "./answers";
import { MarkLine, StepLink } from "./contents";
import { type Course, exercisesOf, isOnSite, urlOf } from "./course";
import { draftWith } from "./manuscripts";
import { useMarks } from "./marking";
import { holdBackAgain, place } from "./place";

function Marks({ course }: { course: Course }): JSX.Element {
  const exercises = useMemo(() => exercisesOf(course), [course]);
  const marks = useMarks(exercises, (engine, step) =>
    engine.call("markAnswer", course.text, step.id, answerTo(course, step), FIRST_SECONDS),
  ).value;
  const right = [...marks.values()].filter(({ grade }) => grade === "right").length;
  return (
    <>
      <ul class="marks">
        {exercises.map((step) => (
          <li key={step.id}>
            <StepLink course={course} step={step} /> <MarkLine mark={marks.get(step.id)} />
          </li>
        ))}
      </ul>
      <p role="status">
        <strong>{marks.size < exercises.length ? "Marking…" : `${right} of ${exercises.length} right.`}</strong>
      </p>
    </>
  );
}

/** Chat programs cut long links, so a lesson that the site has is only named. */
async function linkFor({ base, text }: Course, handIn: HandIn): Promise<string> {
  if (!isOnSite(base)) return assistant.call("encodeHandIn", handIn);
  const source = { address: base, hash: await assistant.call("lessonHash", text) };
  return assistant.call("encodeHandIn", { ...handIn, lesson: "", source });
}

function Handing({ course, onClose }: { course: Course; onClose: () => void }): JSX.Element {
  const link = useAnswer(
    () => handInOf(course),
    (handIn) => linkFor(course, handIn),
  ).value;
  const startAgain = (): void => {
    if (!confirm("Delete your answers to this lesson?")) return;
    forgetAnswers(course);
    holdBackAgain();
    openAddress().then(onClose, notifyFailure);
  };
  return (
    <>
      <label class="copyable">
        Your name
        <input value={studentName()} maxLength={200} onInput={(event) => keepStudentName(event.currentTarget.value)} />
      </label>
      {link?.value && <Copyable label="Link to hand in" text={urlOf(link.value).href} />}
      {link?.error && <p class="failure">{link.error}</p>}
      <p class="aside">
        The link holds your name, your answers and {isOnSite(course.base) ? "the lesson's address" : "the lesson"}. Send
        it to your lecturer: nothing is sent for you. {FOR_PRACTICE}
      </p>
      <button type="button" onClick={startAgain}>
        Delete my answers
      </button>
    </>
  );
}

/** Answers that the lesson has no place for would otherwise be lost from sight. */
function Strays({ handIn, steps }: Course): JSX.Element {
  const isStray = ({ step: id }: Answer): boolean =>
    !steps.some((step) => step.live?.exercise && [step.id, step.formerId].includes(id));
  return (
    <>
      {handIn?.answers.filter(isStray).map(({ step, text }) => (
        <div key={step} class="solution">
          The lesson has no exercise “{step}”. The answer to it was: <pre>{text}</pre>
        </div>
      ))}
    </>
  );
}

function Provenance({ text, handIn, isRevised }: Course): JSX.Element {
  if (handIn?.source)
    return (
      <p class="aside">
        These marks go by the lesson on this site
        {isRevised
          ? ", which has been edited since the answers were given."
          : ", which is the one that the student had."}
      </p>
    );
  const isKnown = draftWith(text) || LESSONS.some((lesson) => lesson.text === text);
  return (
    <p class="aside">
      {isKnown ? (
        "The lesson in this link is the same as the one in this browser."
      ) : (
        <>
          These marks go by the lesson in the link, which its sender could have changed.{" "}
          <code>wellspring lesson mark</code> goes by your own file.
        </>
      )}
    </p>
  );
}

export function AnswersDialog({ onClose }: { onClose: () => void }): JSX.Element | null {
  // The last keystrokes count too.
  useMemo(flush, []);
  const course = place.value?.course;
  if (!course) return null;
  const title = course.handIn ? `Answers of ${course.handIn.name || "a student"}` : "Hand in";
  return (
    <Dialog title={title} kind="answers" onClose={onClose}>
      <Marks course={course} />
      <Strays {...course} />
      {course.handIn ? <Provenance {...course} /> : <Handing course={course} onClose={onClose} />}
    </Dialog>
  );
}
