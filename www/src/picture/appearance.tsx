// The less used settings of the picture, and its export.

import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { Colouring, Paper } from "wellspring";
import { Cancelled } from "../engine/engine";
import { changeStyle, view } from "../state/document";
import { download, stemOf } from "../state/files";
import { notifyFailure } from "../state/notices";
import { Choice } from "../widgets/choice";
import { NumberField } from "../widgets/number-field";
import { exported, exporter, type Format } from "./exporting";
import { job, look } from "./painting";

const COLOURINGS: [Colouring, string][] = [
  ["path", "Along the path"],
  ["value", "By value"],
  ["plain", "Plain"],
];
const PAPERS: [Paper, string][] = [
  ["auto", "As the page"],
  ["light", "Light"],
  ["dark", "Dark"],
];
const LONGEST_SIDE = 8192;

async function save(format: Format, width: number, height: number): Promise<void> {
  const shown = job.peek();
  if (shown) download(`${stemOf(shown.subject.term)}.${format}`, await exported(shown, format, width, height));
}

function Export(): JSX.Element {
  const [width, height, isBusy] = [useSignal(2400), useSignal(1800), useSignal(false)];
  const start = (format: Format) => async (): Promise<void> => {
    if (isBusy.value) return;
    isBusy.value = true;
    await save(format, width.value, height.value).catch((error) => error instanceof Cancelled || notifyFailure(error));
    exporter.discard();
    isBusy.value = false;
  };
  return (
    <div class="control wide">
      <span class="name">Export</span>
      <NumberField
        label="Export width"
        value={width.value}
        min={1}
        max={LONGEST_SIDE}
        isWhole
        onChange={(to) => {
          width.value = to;
        }}
      />
      ×
      <NumberField
        label="Export height"
        value={height.value}
        min={1}
        max={LONGEST_SIDE}
        isWhole
        onChange={(to) => {
          height.value = to;
        }}
      />
      <button type="button" aria-disabled={isBusy.value} onClick={start("png")}>
        PNG
      </button>
      <button type="button" aria-disabled={isBusy.value} onClick={start("svg")}>
        SVG
      </button>
      {isBusy.value && (
        <button type="button" onClick={() => exporter.cancel()}>
          Cancel
        </button>
      )}
    </div>
  );
}

export function Appearance(): JSX.Element {
  const { colouring, paper, lineWidth, heading } = view.value.style;
  return (
    <details class="appearance">
      <summary>Colours and export</summary>
      <div class="controls">
        <div class="control" hidden={look.value !== "turtle"}>
          <span class="name">Colour</span>
          <Choice
            label="Colour"
            options={COLOURINGS}
            value={colouring}
            onChange={(to) => changeStyle({ colouring: to })}
          />
        </div>
        <div class="control">
          <span class="name">Paper</span>
          <Choice label="Paper" options={PAPERS} value={paper} onChange={(to) => changeStyle({ paper: to })} />
        </div>
        <div class="control">
          <span class="name">Line</span>
          <NumberField
            label="Line width"
            value={lineWidth}
            min={0.1}
            max={20}
            onChange={(to) => changeStyle({ lineWidth: to })}
          />
          <input
            type="range"
            aria-label="Line width slider"
            min={0.2}
            max={8}
            step={0.1}
            value={lineWidth}
            onInput={(event) => changeStyle({ lineWidth: event.currentTarget.valueAsNumber })}
          />
        </div>
        <div class="control" hidden={look.value !== "turtle"}>
          <span class="name">Rotate</span>
          <NumberField
            label="First heading"
            value={heading}
            min={-360}
            max={360}
            onChange={(to) => changeStyle({ heading: to })}
          />
          <input
            type="range"
            aria-label="First heading slider"
            min={-180}
            max={180}
            value={heading}
            onInput={(event) => changeStyle({ heading: event.currentTarget.valueAsNumber })}
          />
        </div>
        <Export />
      </div>
    </details>
  );
}
