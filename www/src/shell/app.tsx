import { effect } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useRef } from "preact/hooks";
import { Editor } from "../editor/editor";
import { Problems } from "../editor/problems";
import { Curtain, Outcome } from "../lesson/exercise";
import { ExhibitView } from "../lesson/exhibit/view";
import { useFitting } from "../lesson/fitting";
import { Handout, isHandoutShown } from "../lesson/handout";
import { BackToWriter } from "../lesson/library";
import { exhibit, held, place } from "../lesson/place";
import { Afterword } from "../lesson/step";
import { Panels } from "../panels/panels";
import { Picture } from "../picture/picture";
import { analysed, hasErrors } from "../state/document";
import { isEmbedded, isLecture, shows } from "../state/mode";
import { notice } from "../state/notices";
import { Prose } from "../widgets/prose";
import { Scroller } from "../widgets/scroller";
import { Caption } from "./caption";
import { EmbedFooter, Header } from "./header";
import { Help } from "./help";
import { NotationSwitch } from "./notation";
import { Welcome } from "./welcome";

effect(() => {
  document.documentElement.className = isHandoutShown.value
    ? "paper"
    : isEmbedded
      ? "embed"
      : isLecture.value
        ? "lecture"
        : "";
});

function Notice(): JSX.Element {
  const current = notice.value;
  return (
    <div role="alert">
      {current && (
        <p class="notice">
          <span>
            <Prose text={current.message} />
          </span>
          {current.action && (
            <button type="button" onClick={current.action.run}>
              {current.action.label}
            </button>
          )}
          <button
            type="button"
            onClick={() => {
              notice.value = undefined;
            }}
          >
            Dismiss
          </button>
        </p>
      )}
    </div>
  );
}

function Specification(): JSX.Element {
  const dataSet = analysed.value?.analysis.dataSet;
  return (
    <section class="spec" aria-label="Specification">
      <Editor />
      <div class="under-editor">
        {!isEmbedded && !isLecture.value && <Help />}
        {!isEmbedded && !isLecture.value && !place.value?.step.live?.exercise && <NotationSwitch />}
        {!isEmbedded && !isLecture.value && <BackToWriter />}
        {dataSet && (
          <p class="data-set">
            Elements come from <i>D</i> = {dataSet}
          </p>
        )}
      </div>
    </section>
  );
}

function Results(): JSX.Element | null {
  if (held.value.length > 0) return null;
  return (
    <div hidden={hasErrors.value || analysed.value?.analysis.isEmpty} class="results">
      <Panels />
    </div>
  );
}

function Column({ isBrief, children }: { isBrief: boolean; children?: ComponentChildren }): JSX.Element {
  const column = useRef<HTMLDivElement>(null);
  useFitting(column);
  return (
    <div class={isBrief ? "words brief" : "words"} ref={column}>
      <Welcome />
      <Caption />
      {children}
    </div>
  );
}

function Words({ hasResults }: { hasResults: boolean }): JSX.Element {
  return (
    <Column isBrief={!hasResults}>
      {shows("spec") && <Specification />}
      <Outcome />
      <Afterword />
      <div class="details">
        {hasErrors.value && (
          <Scroller class="problem-list" label="Mend these">
            <Problems />
          </Scroller>
        )}
        {hasResults && <Results />}
      </div>
    </Column>
  );
}

function Figure(): JSX.Element | null {
  if (!shows("picture")) return null;
  if (held.value.includes("picture")) return <Curtain part="picture" />;
  return exhibit.value ? <ExhibitView key={place.value?.step.id} /> : <Picture />;
}

function Columns(): JSX.Element {
  if (place.value && !place.value.step.live) return <Column isBrief />;
  // In large type, the equations leave no room below them.
  const areResultsBeside = isLecture.value && shows("details") && shows("spec");
  return (
    <>
      {(shows("spec") || shows("verdict") || shows("details")) && (
        <Words hasResults={shows("details") && !areResultsBeside} />
      )}
      {areResultsBeside ? (
        <div class="beside">
          <Results />
          <Figure />
        </div>
      ) : (
        <Figure />
      )}
    </>
  );
}

export function App(): JSX.Element {
  if (isHandoutShown.value && place.value) return <Handout key={place.value.course.base} course={place.value.course} />;
  return (
    <>
      {!isEmbedded && <Header />}
      <main>
        <Notice />
        <div class="columns">
          <Columns />
        </div>
      </main>
      {isEmbedded && <EmbedFooter />}
    </>
  );
}
