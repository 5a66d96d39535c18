import type { JSX } from "preact";
import { TOUR } from "../content/lessons";
import { TAGLINE } from "../content/tagline";
import { useAnswer } from "../engine/follow";
import { ContentsDialog } from "../lesson/contents";
import { urlOf } from "../lesson/course";
import { AnswersDialog } from "../lesson/hand-in";
import { LessonsDialog } from "../lesson/library";
import { goTo, place } from "../lesson/place";
import { WriterDialog } from "../lesson/writer";
import { term } from "../picture/painting";
import { closeDialog, type DialogName, showDialog, shownDialog } from "../state/dialog";
import { currentContents, notation, text } from "../state/document";
import { download, stemOf } from "../state/files";
import { isLecture, setLecture } from "../state/mode";
import { linkTo } from "../state/session";
import { AboutDialog } from "./about";
import { ExamplesDialog } from "./examples";
import { LectureBar } from "./lecture";
import { OpenDialog } from "./open";
import { ShareDialog } from "./share";

const DIALOGS = {
  examples: ExamplesDialog,
  open: OpenDialog,
  share: ShareDialog,
  lessons: LessonsDialog,
  contents: ContentsDialog,
  answers: AnswersDialog,
  writer: WriterDialog,
  about: AboutDialog,
};

function save(): void {
  download(`${stemOf(term.peek())}.${notation.peek() === "haskell" ? "hs" : "stream"}`, text.peek());
}

export function Header(): JSX.Element {
  const show = (name: DialogName) => (): void => showDialog(name);
  const Shown = shownDialog.value && DIALOGS[shownDialog.value];
  return (
    <header>
      <h1>Wellspring</h1>
      <p>
        {TAGLINE}{" "}
        <button type="button" class="link" onClick={show("about")}>
          About
        </button>
      </p>
      <nav aria-label="Main">
        <button type="button" onClick={() => goTo(`${TOUR}/stream`)}>
          Tour
        </button>
        <button type="button" onClick={show("examples")}>
          Examples
        </button>
        <button type="button" onClick={show("lessons")}>
          Lessons
        </button>
        {isLecture.value ? (
          <LectureBar />
        ) : (
          <>
            <button type="button" onClick={show("open")}>
              Open
            </button>
            <button type="button" onClick={save}>
              Save
            </button>
            <button type="button" class="start-lecture" onClick={() => setLecture(true)}>
              Lecture
            </button>
          </>
        )}
        <button type="button" class="primary" onClick={show("share")}>
          Share
        </button>
      </nav>
      {Shown && <Shown onClose={closeDialog} />}
    </header>
  );
}

export function EmbedFooter(): JSX.Element {
  const own = useAnswer(() => currentContents.value, linkTo).value?.value;
  const link = place.value && place.value.course.base !== TOUR ? urlOf(place.value.course.base, place.value.step) : own;
  return (
    <footer>
      <h1>
        <a href={link?.href ?? "./"} target="_blank" rel="noopener">
          Open in Wellspring
        </a>
      </h1>
    </footer>
  );
}
