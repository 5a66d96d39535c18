import { effect, signal } from "@preact/signals";
import type { JSX } from "preact";
import { changeView, openings, view } from "../state/document";
import { painted } from "./painting";

/** A play starts slowly enough to follow element by element, and speeds up so that any length ends within a minute. */
const FIRST_RATE = 4;
const GROWTH_PER_SECOND = 0.4;

const isPlaying = signal(false);

function length(): number {
  return painted.value?.computed ?? 0;
}

function playTo(position: number): void {
  changeView({ played: position >= length() ? undefined : Math.floor(position) });
}

effect(() => {
  if (openings.value > 0) isPlaying.value = false;
});

effect(() => {
  if (!isPlaying.value) return;
  let [position, before] = [view.peek().played ?? 0, performance.now()];
  let request = requestAnimationFrame(function advance(now) {
    position += ((FIRST_RATE + position * GROWTH_PER_SECOND) * Math.min(Math.max(now - before, 0), 100)) / 1000;
    before = now;
    request = requestAnimationFrame(advance);
    if (Math.floor(position) !== view.peek().played) playTo(position);
    if (position >= length()) isPlaying.value = false;
  });
  return () => cancelAnimationFrame(request);
});

export function togglePlay(): void {
  isPlaying.value = !isPlaying.value;
}

export function Playback({ hasControls }: { hasControls: boolean }): JSX.Element {
  const { prefix = [], prefixStart = 0, computed = 0, drawn = 0, turtle } = painted.value ?? {};
  const played = Math.min(view.value.played ?? computed, computed);
  const current = turtle ? drawn - 1 : undefined;
  const scrub = (position: number): void => {
    isPlaying.value = false;
    playTo(position);
  };
  return (
    <div class="playback">
      <p class="prefix" data-testid="prefix">
        {prefixStart > 0 && "… "}
        {prefix.map((element, index) => (
          <span key={index}>{prefixStart + index === current ? <mark>{element}</mark> : element} </span>
        ))}
      </p>
      {hasControls && (
        <>
          <button type="button" class="play" onClick={togglePlay}>
            {isPlaying.value ? "Pause" : "Play"}
          </button>
          <input
            type="range"
            aria-label="Elements drawn"
            min={0}
            max={computed}
            value={played}
            onInput={(event) => scrub(event.currentTarget.valueAsNumber)}
          />
          <span class="position">{played.toLocaleString("en")}</span>
        </>
      )}
    </div>
  );
}
