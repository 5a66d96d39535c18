// An angle that moves by itself.

import { effect, signal } from "@preact/signals";
import { changeStyle, openings } from "../state/document";
import { angles, look } from "./painting";

/** A long path swings far for a small change of angle. */
const DEGREES_PER_SECOND = 1.5;
const LONGEST_FRAME = 100;

const stillness = matchMedia("(prefers-reduced-motion: reduce)");
export const maySweep = signal(!stillness.matches);
stillness.addEventListener("change", () => {
  maySweep.value = !stillness.matches;
});

/** The place of the angle that is on the move. */
export const sweeping = signal<number>();

export function stopSweeping(): void {
  sweeping.value = undefined;
}

effect(() => {
  if (openings.value > 0) stopSweeping();
});

effect(() => {
  const place = sweeping.value;
  if (place === undefined) return;
  if (!maySweep.value || look.value !== "turtle") return stopSweeping();
  let degrees = angles.peek()[place] ?? 0;
  let before = performance.now();
  let request = requestAnimationFrame(function advance(now) {
    if (place >= angles.peek().length) return stopSweeping();
    degrees += (DEGREES_PER_SECOND * Math.min(Math.max(now - before, 0), LONGEST_FRAME)) / 1000;
    if (degrees > 180) degrees -= 360;
    before = now;
    request = requestAnimationFrame(advance);
    changeStyle({ angles: angles.peek().with(place, Number(degrees.toFixed(2))) });
  });
  return () => cancelAnimationFrame(request);
});
