// Where a lesson is written: its steps, its Markdown, and how the step at the cursor reads.

import { undo } from "@codemirror/commands";
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useMemo, useRef } from "preact/hooks";
import type { Diagnostic, Step } from "wellspring";
import { assistant, messageOf } from "../engine/engine";
import { useAnswer } from "../engine/follow";
import { showDialog } from "../state/dialog";
import { Dialog } from "../widgets/dialog";
import { Prose } from "../widgets/prose";
import { Scroller } from "../widgets/scroller";
import { KINDS, type Kind, NEW_HEADING, newStep, renewed } from "./composing";
import { saveLesson } from "./contents";
import { lineOf } from "./course";
import { FormatHelp } from "./format-help";
import { cursor, manuscript } from "./manuscripts";
import { openLessonText } from "./opening";
import { Outline } from "./outline";
import { taskOf } from "./place";
import { Sheet } from "./sheet";
import { change, type Draft, NONE, newEditor, select, type WriterState } from "./writer-editor";

function Problem({ writer: { editor, draft }, problem }: { writer: WriterState; problem: Diagnostic }): JSX.Element {
  const goThere = (): void => {
    select(editor, Math.min(problem.span.start, editor.state.doc.length));
    editor.focus();
  };
  return (
    <p class="failure">
      <button type="button" class="link" onClick={goThere}>
        Line {lineOf(draft.text, problem)}
      </button>
      : <Prose text={`${problem.message}. ${problem.hint}`} />
    </p>
  );
}

function Adding({ writer, attempt }: { writer: WriterState; attempt: (work: Promise<void>) => void }): JSX.Element {
  const kind = useSignal<Kind>("an example");
  const { editor, current } = writer;
  const add = async (): Promise<void> => {
    const changes = await newStep(editor.state.doc.toString(), kind.value);
    const heading = changes.from + changes.insert.indexOf(NEW_HEADING);
    editor.dispatch({ changes });
    select(editor, heading, heading + NEW_HEADING.length);
    editor.focus();
  };
  const live = current?.live;
  const replace = async (): Promise<void> => live && change(writer, await renewed(live), live.span.start);
  return (
    <p class="options">
      <button type="button" onClick={() => attempt(add())}>
        Add the open equations
      </button>
      <label>
        as{" "}
        <select
          value={kind.value}
          onChange={(event) => {
            kind.value = event.currentTarget.value as Kind;
          }}
        >
          {Object.keys(KINDS).map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </label>
      {live && (
        <button type="button" onClick={() => attempt(replace())}>
          Use {taskOf(current) ? "their view" : "them"} in “{current.name.slice(0, 30)}”
        </button>
      )}
      <button type="button" onClick={() => undo(editor)}>
        Undo
      </button>
    </p>
  );
}

async function read(text: string): Promise<Draft> {
  return { ...(await assistant.call("readLesson", text)), text };
}

export function WriterDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const [failure, isChecking] = [useSignal<string>(), useSignal(false)];
  const editor = useMemo(newEditor, []);
  const holder = useRef<HTMLDivElement>(null);
  useEffect(() => {
    holder.current?.append(editor.dom);
    select(editor, cursor.peek());
    return () => editor.destroy();
  }, []);
  const { value: draft, error } = useAnswer(() => manuscript.value?.text, read).value ?? {};
  const steps = draft?.lesson.steps ?? NONE;
  const writer = draft && {
    editor,
    draft,
    current: steps.findLast(({ span }) => span.start <= cursor.value) ?? steps[0],
  };
  const attempt = (work: Promise<void>): void => {
    failure.value = undefined;
    work.catch((reason: unknown) => {
      failure.value = messageOf(reason);
    });
  };
  const open = (step?: Step): Promise<void> => openLessonText(editor.state.doc.toString(), step?.id);
  return (
    <Dialog title="Write a lesson" kind="writer" onClose={onClose}>
      {writer && <Adding writer={writer} attempt={attempt} />}
      <div class="desk">
        {writer && <Outline writer={writer} isChecking={isChecking.value} />}
        <div class="editor" ref={holder} />
        <Scroller class="preview" label="How this step reads">
          {draft?.problems.map((problem, index) => writer && <Problem key={index} writer={writer} problem={problem} />)}
          {writer?.current && <Sheet step={writer.current} hasAnswers />}
          <FormatHelp />
        </Scroller>
      </div>
      <p class="options">
        <button type="button" class="primary" onClick={() => attempt(open(writer?.current).then(onClose))}>
          Preview
        </button>
        <button type="button" onClick={() => attempt(open().then(() => showDialog("share")))}>
          Share the lesson
        </button>
        <button type="button" onClick={() => saveLesson(draft?.lesson.title ?? "", editor.state.doc.toString())}>
          Save the lesson
        </button>
        <button
          type="button"
          aria-pressed={isChecking.value}
          onClick={() => {
            isChecking.value = !isChecking.value;
          }}
        >
          Check the steps
        </button>
        <span class="failure" role="alert">
          <Prose text={failure.value ?? error ?? ""} />
        </span>
      </p>
    </Dialog>
  );
}
