// Opposite turns cancel on a balanced stream, such as Thue-Morse, and leave only a line.

import { effect } from "@preact/signals";
import { changeStyle, hasLeftOverAngles } from "../state/document";
import { angles, painted } from "./painting";

const UNEVEN_ANGLES = [
  [-60, 180],
  [140, -40],
  [36, -144],
  [150, -60],
];

export function tryOtherAngles(): void {
  const [first, second, ...others] = angles.peek();
  const index = UNEVEN_ANGLES.findIndex((pair) => pair[0] === first && pair[1] === second);
  changeStyle({ angles: [...(UNEVEN_ANGLES[(index + 1) % UNEVEN_ANGLES.length] ?? []), ...others] });
}

effect(() => {
  if (painted.value?.isFlat && hasLeftOverAngles()) tryOtherAngles();
});
