import type { JSX } from "preact";
import type { Look, Plant } from "wellspring";
import { changeStyle, changeView, chooseLook, noteSetByUser, sound, view } from "../state/document";
import { Choice } from "../widgets/choice";
import { NumberField } from "../widgets/number-field";
import { readDegrees, showDegrees } from "./degrees";
import { angles, letters, look, plant } from "./painting";
import { generationWithin } from "./plant";
import { maySweep, stopSweeping, sweeping } from "./sweep";

const DEGREES = { read: readDegrees, show: showDegrees };
const MOST_ELEMENTS = 200_000_000;
/** The slider stops at ten million. More can be typed. */
const SLIDER_DIGITS = 7;
const MOST_ANGLES = 256;

const MOST_COLUMNS = 100_000;
const SLIDER_COLUMNS = 256;

const LOOKS: [Look, string][] = [
  ["turtle", "Turtle"],
  ["needs", "Needs"],
  ["plot", "Plot"],
  ["grid", "Grid"],
];
const SCALES: [boolean, string][] = [
  [false, "Linear"],
  [true, "Logarithmic"],
];

/** What the turtle does after its turn, if it does not draw. Of two that list a value, the first counts. */
const ACTIONS = [
  ["restores", "go back"],
  ["saves", "save"],
  ["moves", "move"],
  ["turnOnly", "stay"],
] as const;

function Angle({ index, name }: { index: number; name: string }): JSX.Element {
  const degrees = angles.value[index] ?? 0;
  const { style } = view.value;
  const isSweeping = sweeping.value === index;
  const turn = (to: number): void => {
    if (isSweeping) stopSweeping();
    changeStyle({ angles: angles.value.with(index, to) });
  };
  const toggleSweep = (): void => {
    sweeping.value = isSweeping ? undefined : index;
  };
  const setAction = (chosen: string): void => {
    const others = (values: number[]): number[] => values.filter((other) => other !== index);
    const lists = ACTIONS.map(([list]) => [list, list === chosen ? [...style[list], index] : others(style[list])]);
    changeStyle(Object.fromEntries(lists));
  };
  return (
    <div class="control">
      <span class="name">
        Turn on <code>{name}</code>
      </span>
      <NumberField
        label={`Angle for ${name}`}
        value={degrees}
        min={-360}
        max={360}
        notation={DEGREES}
        onChange={turn}
      />
      <input
        type="range"
        aria-label={`Angle slider for ${name}`}
        min={-180}
        max={180}
        step={0.5}
        value={degrees}
        onInput={(event) => turn(event.currentTarget.valueAsNumber)}
      />
      {maySweep.value && (
        <button
          type="button"
          class="sweep"
          aria-label={`Sweep the turn on ${name}`}
          aria-pressed={isSweeping}
          onClick={toggleSweep}
        />
      )}
      <select
        aria-label={`Step on ${name}`}
        value={ACTIONS.find(([list]) => style[list].includes(index))?.[0] ?? "draws"}
        onChange={(event) => setAction(event.currentTarget.value)}
      >
        <option value="draws">draw</option>
        {ACTIONS.toReversed().map(([list, word]) => (
          <option key={list} value={list}>
            {word}
          </option>
        ))}
      </select>
    </div>
  );
}

function Columns(): JSX.Element {
  const { columns } = view.value.style;
  const setColumns = (to: number): void => changeStyle({ columns: to });
  return (
    <div class="control">
      <span class="name">Width</span>
      <NumberField label="Cells in a row" value={columns} min={1} max={MOST_COLUMNS} isWhole onChange={setColumns} />
      <input
        type="range"
        aria-label="Cells in a row, slider"
        min={1}
        max={SLIDER_COLUMNS}
        value={columns}
        onInput={(event) => setColumns(event.currentTarget.valueAsNumber)}
      />
    </div>
  );
}

function Generation({ plant: own, onCount }: { plant: Plant; onCount: (count: number) => void }): JSX.Element {
  const generation = generationWithin(own, view.value.count);
  const last = own.generations.length - 1;
  const grow = (to: number): void => onCount(own.generations[to] ?? 1);
  return (
    <div class="control">
      <span class="name">Generation</span>
      <NumberField label="Generation" value={generation} min={0} max={last} isWhole onChange={grow} />
      <input
        type="range"
        aria-label="Generation, slider"
        min={0}
        max={last}
        value={generation}
        onInput={(event) => grow(event.currentTarget.valueAsNumber)}
      />
    </div>
  );
}

export function LookSwitch(): JSX.Element {
  return (
    <div class="looks">
      <Choice label="View" options={LOOKS} value={look.value} onChange={chooseLook} />
    </div>
  );
}

export function Controls(): JSX.Element {
  const { term, count } = view.value;
  const analysis = sound.value?.analysis;
  const setCount = (to: number): void => {
    noteSetByUser("count");
    changeView({ count: to, played: undefined });
  };
  const setScale = (isLogarithmic: boolean): void => {
    noteSetByUser("scale");
    changeStyle({ isLogarithmic });
  };
  const setModulus = (to: number): void =>
    changeStyle({ angles: Array.from({ length: to }, (_, index) => angles.value[index] ?? 0) });
  return (
    <div class="controls">
      <div class="control">
        <label class="name" for="term">
          Stream
        </label>
        <input
          id="term"
          class="term"
          list="streams"
          value={term}
          placeholder={analysis?.streams[0]}
          autocomplete="off"
          autocapitalize="off"
          spellcheck={false}
          onInput={(event) => changeView({ term: event.currentTarget.value, played: undefined })}
        />
        <datalist id="streams">
          {analysis?.streams.slice(0, 50).map((stream) => (
            <option key={stream} value={stream} />
          ))}
        </datalist>
      </div>
      {plant.value && <Generation plant={plant.value} onCount={setCount} />}
      <div class="control" hidden={look.value === "needs" || Boolean(plant.value)}>
        <span class="name">Elements</span>
        <NumberField label="Number of elements" value={count} min={1} max={MOST_ELEMENTS} isWhole onChange={setCount} />
        <input
          type="range"
          aria-label="Number of elements, by powers of ten"
          aria-valuetext={count.toLocaleString("en")}
          min={0}
          max={SLIDER_DIGITS}
          step={0.05}
          value={Math.log10(count)}
          onInput={(event) => setCount(Math.round(Number((10 ** event.currentTarget.valueAsNumber).toPrecision(2))))}
        />
      </div>
      {look.value === "plot" && (
        <div class="control">
          <span class="name">Scale</span>
          <Choice label="Scale" options={SCALES} value={view.value.style.isLogarithmic} onChange={setScale} />
        </div>
      )}
      {look.value === "grid" && <Columns />}
      {look.value === "turtle" &&
        !plant.value &&
        angles.value.map((_, index) => (
          <Angle key={index} index={index} name={letters.value?.[index] ?? String(index)} />
        ))}
      {analysis && !letters.value && (look.value === "turtle" || look.value === "grid") && (
        <div class="control">
          <span class="name">Modulo</span>
          <NumberField
            label={look.value === "grid" ? "Number of colours" : "Number of angles"}
            value={angles.value.length}
            min={1}
            max={MOST_ANGLES}
            isWhole
            onChange={setModulus}
          />
          <span class="aside">The remainder picks the {look.value === "grid" ? "colour" : "angle"}.</span>
        </div>
      )}
    </div>
  );
}
