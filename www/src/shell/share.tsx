import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { assistant } from "../engine/engine";
import { useAnswer } from "../engine/follow";
import { type Course, exercisesOf, urlOf } from "../lesson/course";
import { held, place } from "../lesson/place";
import { CopyPicture } from "../picture/copy";
import { chosenNotation, hasErrors, text, untouchedExample } from "../state/document";
import { share } from "../state/session";
import { Choice } from "../widgets/choice";
import { Copy } from "../widgets/copy";
import { Dialog } from "../widgets/dialog";

export function Copyable({ label, text }: { label: string; text: string }): JSX.Element {
  return (
    <div class="copyable">
      <label>
        {label}
        <input readOnly value={text} onFocus={(event) => event.currentTarget.select()} />
      </label>
      <Copy text={text} />
    </div>
  );
}

function snippet(link: URL): string {
  const frame = document.createElement("iframe");
  const source = Object.assign(new URL(link), { search: "embed=spec,verdict,picture" });
  Object.assign(frame, { src: source.href, title: "Wellspring", width: "100%", height: "480", allow: "fullscreen" });
  return frame.outerHTML;
}

export const FOR_PRACTICE = "The targets and solutions come with the link, so this is for practice and not for exams.";

type Scope = "lesson" | "step" | "equations";

const SCOPES: [Scope, string][] = [
  ["lesson", "The lesson"],
  ["step", "From this step"],
  ["equations", "Just the equations"],
];

async function linkOf(scope: Scope): Promise<URL> {
  const at = place.peek();
  if (!at || scope === "equations") return share();
  // Someone's answers are not the lesson's to pass on.
  const base = at.course.handIn ? await assistant.call("encodeLesson", at.course.text) : at.course.base;
  return urlOf(base, scope === "step" ? at.step : undefined);
}

async function prepare(scope: Scope): Promise<{ link: URL; code: string | undefined }> {
  const link = await linkOf(scope);
  return { link, code: await assistant.call("qrCode", link.href) };
}

function About({ course }: { course: Course | undefined }): JSX.Element {
  if (!course && untouchedExample()) return <p class="aside">The link names an example on this site.</p>;
  if (!course)
    return <p class="aside">The link holds the equations and the picture's settings. Nothing is sent to a server.</p>;
  const isWhole = Boolean(course.handIn) || /^lesson\d/.test(course.base);
  return (
    <p class="aside">
      {isWhole ? (
        <>
          The link holds the whole lesson, and nothing is sent to a server. For a short one, save the lesson beside a
          hosted copy of this page, and link to <code>#lesson/NAME.md</code>.
        </>
      ) : (
        "The link names a lesson on this site."
      )}{" "}
      {exercisesOf(course).length > 0 && FOR_PRACTICE}
    </p>
  );
}

async function latex(): Promise<string> {
  return (await assistant.call("listing", text.peek(), "unfolded", 0, chosenNotation.peek())).latex ?? "";
}

export function ShareDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const at = place.value;
  const scope = useSignal<Scope>(at ? "lesson" : "equations");
  const { value, error } = useAnswer(() => scope.value, prepare).value ?? {};
  const choose = (chosen: Scope): void => {
    scope.value = chosen;
  };
  return (
    <Dialog title="Share" kind="share" onClose={onClose}>
      {at && (
        <Choice
          label="What to share"
          options={at.step.live ? SCOPES : SCOPES.slice(0, 2)}
          value={scope.value}
          onChange={choose}
        />
      )}
      <About course={scope.value === "equations" ? undefined : at?.course} />
      {error && <p class="failure">{error}</p>}
      {value && (
        <>
          <Copyable label="Link" text={value.link.href} />
          {value.code ? (
            <img class="qr" alt="QR code of the link" src={`data:image/svg+xml,${encodeURIComponent(value.code)}`} />
          ) : (
            <p class="aside">This link is too long for a QR code.</p>
          )}
          <Copyable label="Embed in slides or course notes" text={snippet(value.link)} />
        </>
      )}
      {!hasErrors.value && scope.value === "equations" && (
        <p class="options">
          {!held.value.includes("picture") && <CopyPicture />}
          <Copy text={latex} label="Copy the equations as LaTeX" />
        </p>
      )}
    </Dialog>
  );
}
