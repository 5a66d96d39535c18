// Until the user sets them, the count and the scale follow the data.

import type { Look } from "wellspring";
import { changeStyle, changeView, followsData, view } from "../state/document";

/** So many elements show how a stream of numbers grows, and a plot of them can still be read point by point. */
export const PLOTTED = 100;
/** A figure needs many more to take shape, unless each is a long number. */
const DRAWN = 10_000;
const DRAWN_IF_LONG = 1000;

export interface Data {
  hasNumbers: boolean;
  spansManyPowers: boolean;
  /** Where the generation ends that an L-system asks for. */
  ownCount?: number;
}

function countFor({ hasNumbers, spansManyPowers, ownCount }: Data, look: Look): number {
  if (ownCount && (look === "auto" || look === "turtle")) return ownCount;
  if (look === "plot" || (look === "auto" && hasNumbers)) return PLOTTED;
  return spansManyPowers ? DRAWN_IF_LONG : DRAWN;
}

export function adaptTo(data: Data): void {
  const { count, style } = view.peek();
  const fitting = countFor(data, style.look);
  if (followsData("count") && count !== fitting) changeView({ count: fitting, played: undefined });
  if (followsData("scale") && style.isLogarithmic !== data.spansManyPowers)
    changeStyle({ isLogarithmic: data.spansManyPowers });
}
