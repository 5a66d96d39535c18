// Pan and zoom, by mouse, touch and keyboard.

import { changeStyle, view } from "../state/document";
import { isEmbedded } from "../state/mode";
import { canvas, panUnit } from "./painting";

interface Point {
  x: number;
  y: number;
}

const KEY_STEP = 60;
export const ZOOM_STEP = 1.5;

/** Shifts the picture by CSS pixels, then scales it about a point given from the canvas's centre. */
export function moveCamera(shift: Point, factor = 1, about: Point = { x: 0, y: 0 }): void {
  const { zoom, x, y } = view.peek().style.camera;
  const next = Math.min(Math.max(zoom * factor, 0.1), 1e8);
  const moved = (centre: number, by: number, fixed: number): number =>
    centre + (fixed * (1 / zoom - 1 / next) - by / zoom) / panUnit.peek();
  changeStyle({ camera: { zoom: next, x: moved(x, shift.x, about.x), y: moved(y, shift.y, about.y) } });
}

export function zoomBy(factor: number, about?: Point): void {
  moveCamera({ x: 0, y: 0 }, factor, about);
}

export function fit(): void {
  changeStyle({ camera: { zoom: 1, x: 0, y: 0 } });
}

function fromCentre({ clientX, clientY }: MouseEvent): Point {
  const { left, top, width, height } = canvas.getBoundingClientRect();
  return { x: clientX - left - width / 2, y: clientY - top - height / 2 };
}

const fingers = new Map<number, Point>();

function grip(): Point & { spread: number } {
  const [one = { x: 0, y: 0 }, other = one] = fingers.values();
  return { x: (one.x + other.x) / 2, y: (one.y + other.y) / 2, spread: Math.hypot(one.x - other.x, one.y - other.y) };
}

/** The styles decide that. Then one finger scrolls and two move the picture, as on an embedded map. */
function letsPageScroll(): boolean {
  return getComputedStyle(canvas).touchAction !== "none";
}

const KEYS: Record<string, () => void> = {
  ArrowLeft: () => moveCamera({ x: KEY_STEP, y: 0 }),
  ArrowRight: () => moveCamera({ x: -KEY_STEP, y: 0 }),
  ArrowUp: () => moveCamera({ x: 0, y: KEY_STEP }),
  ArrowDown: () => moveCamera({ x: 0, y: -KEY_STEP }),
  "+": () => zoomBy(ZOOM_STEP),
  "=": () => zoomBy(ZOOM_STEP),
  "-": () => zoomBy(1 / ZOOM_STEP),
  "0": fit,
};

canvas.tabIndex = 0;
canvas.ondblclick = fit;
canvas.onpointerdown = (event) => {
  if (event.button !== 0) return;
  canvas.setPointerCapture(event.pointerId);
  fingers.set(event.pointerId, fromCentre(event));
};
canvas.onpointermove = (event) => {
  if (!fingers.has(event.pointerId)) return;
  const before = grip();
  fingers.set(event.pointerId, fromCentre(event));
  if (event.pointerType === "touch" && fingers.size === 1 && letsPageScroll()) return;
  const after = grip();
  moveCamera(
    { x: after.x - before.x, y: after.y - before.y },
    before.spread > 0 ? after.spread / before.spread : 1,
    after,
  );
};
canvas.onpointerup = canvas.onpointercancel = (event) => fingers.delete(event.pointerId);
canvas.addEventListener(
  "touchmove",
  (event) => event.touches.length > 1 && event.cancelable && event.preventDefault(),
  {
    passive: false,
  },
);
canvas.onkeydown = (event) => {
  const action = event.ctrlKey || event.metaKey || event.altKey ? undefined : KEYS[event.key];
  if (action) event.preventDefault();
  action?.();
};
canvas.addEventListener(
  "wheel",
  (event) => {
    // In someone else's page, the wheel is for scrolling that page.
    if (isEmbedded && !event.ctrlKey) return;
    event.preventDefault();
    // Lines rather than pixels come from some mice, and the control key from a pinch on a trackpad.
    const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : 30) * (event.ctrlKey ? 4 : 1);
    zoomBy(Math.exp(-Math.max(-300, Math.min(pixels, 300)) / 400), fromCentre(event));
  },
  { passive: false },
);
