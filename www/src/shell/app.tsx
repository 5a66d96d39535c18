import type { JSX } from "preact";
import { Editor } from "../editor/editor";
import { Problems } from "../editor/problems";
import { Panels } from "../panels/panels";
import { Picture } from "../picture/picture";
import { analysed, caption, hasErrors } from "../state/document";
import { notice } from "../state/notices";
import { Scroller } from "../widgets/scroller";
import { Header } from "./header";
import { Verdict } from "./verdict";

function Notice(): JSX.Element {
  const current = notice.value;
  return (
    <div role="alert">
      {current && (
        <p class="notice">
          <span>{current.message}</span>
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

function Caption(): JSX.Element | null {
  const current = caption.value;
  return current ? (
    <p class="caption">
      <strong>{current.name}.</strong> {current.about}
    </p>
  ) : null;
}

function DataSet(): JSX.Element {
  return (
    <p class="data-set">
      Elements come from <i>D</i> = {analysed.value?.analysis.dataSet}
    </p>
  );
}

export function App(): JSX.Element {
  return (
    <>
      <Header />
      <main>
        <Notice />
        <section class="spec" aria-label="Specification">
          <Caption />
          <Editor />
          <DataSet />
        </section>
        <Verdict />
        <Picture />
        <div class="details">
          {hasErrors.value && (
            <Scroller class="problem-list" label="Problems">
              <Problems />
            </Scroller>
          )}
          <div hidden={hasErrors.value} class="results">
            <Panels />
          </div>
        </div>
      </main>
    </>
  );
}
