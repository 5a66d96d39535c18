// Buttons over the boxes that the painter draws, so that an element can be pointed at, tapped, or reached by keys.

import { computed, signal } from "@preact/signals";
import type { JSX } from "preact";
import type { Spot } from "wellspring";
import { pointed } from "../state/document";
import { Prose } from "../widgets/prose";
import { frame, painted, pointedPlace } from "./painting";

const STEPS: Record<string, [number, number]> = {
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
};

/** The one that Tab stops at. */
const current = signal("");

const pointedSpot = computed(() =>
  painted.value?.legend?.spots.find(({ place }) => String(place) === String(pointedPlace.value)),
);

function pointAt(spot?: Spot): void {
  [pointedPlace.value, pointed.value] = [spot?.place, spot?.origins ?? []];
  if (spot) current.value = String(spot.place);
}

function moveByKey(event: KeyboardEvent, [row, index]: [number, number]): void {
  const step = STEPS[event.key];
  if (!step) return;
  event.preventDefault();
  event.stopPropagation();
  document.querySelector<HTMLElement>(`.spot[data-place="${[row + step[0], index + step[1]]}"]`)?.focus();
}

export function Spots(): JSX.Element | null {
  const size = frame.value;
  const spots = painted.value?.legend?.spots.filter(
    ({ corners: [left, top, right, bottom] }) =>
      size && left >= 0 && top >= 0 && right <= size.width && bottom <= size.height,
  );
  if (!size || !spots?.length) return null;
  const first = spots.find(({ place }) => String(place) === current.value) ?? spots[0];
  return (
    <>
      {spots.map((spot) => {
        const [left = 0, top = 0, right = 0, bottom = 0] = spot.corners.map((pixels) => pixels / size.density);
        return (
          <button
            key={String(spot.place)}
            type="button"
            class="spot"
            data-place={String(spot.place)}
            aria-label={spot.sentence.replaceAll("`", "")}
            tabIndex={spot === first ? 0 : -1}
            style={{ left: `${left}px`, top: `${top}px`, width: `${right - left}px`, height: `${bottom - top}px` }}
            // Not on entering: a box that appears under a resting pointer would hide why the stream stalls.
            onPointerMove={() => pointAt(spot)}
            onPointerLeave={({ currentTarget }) => currentTarget === document.activeElement || pointAt()}
            onClick={() => pointAt(spot)}
            onFocus={() => pointAt(spot)}
            onBlur={() => pointAt()}
            onKeyDown={(event) => moveByKey(event, spot.place)}
          />
        );
      })}
    </>
  );
}

export function NeedsRemark(): JSX.Element {
  const stall = painted.value?.legend?.stall;
  const hint = "Each arrow leads to an element that is needed. Point at one.";
  return (
    <p class={stall && !pointedSpot.value ? "remark stall" : "remark"}>
      <Prose text={pointedSpot.value?.sentence ?? stall ?? hint} />
    </p>
  );
}
