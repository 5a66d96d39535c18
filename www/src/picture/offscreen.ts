// Pictures that do not go to the main canvas: exports and thumbnails.

import type { Job, Painted } from "wellspring";
import type { Engine } from "../engine/engine";

const TURN = 500;

/** Every browser has canvases this large. Older iOS has no larger square. */
export const SAFE_CANVAS_SIDE = 4096;

export async function paintSvg(engine: Engine, job: Job): Promise<string> {
  await paintWhole(engine, job);
  return engine.call("svg");
}

export async function paintPng(engine: Engine, job: Job): Promise<Blob> {
  const surface = new OffscreenCanvas(job.width, job.height);
  try {
    const context = workingContext(surface);
    await paintWhole(engine, job);
    const bitmap = await engine.call("bitmap");
    if (!bitmap) throw new Error("Nothing is drawn yet.");
    // In WebKit, a worker's bitmap comes out blank through the cheaper `bitmaprenderer`.
    context.drawImage(bitmap, 0, 0);
    bitmap.close();
    return await surface.convertToBlob({ type: "image/png" });
  } finally {
    // iOS also caps the memory of all canvases together, and is slow to collect them.
    surface.width = surface.height = 0;
  }
}

export async function paintWhole(engine: Engine, job: Job, deadline = Infinity): Promise<Painted> {
  while (performance.now() < deadline) {
    const painted = await engine.call("paintOffscreen", job, TURN);
    if (painted.isDone) return painted;
  }
  throw new Error("The picture takes too long to draw.");
}

/** Past its limit, a browser gives no context, or one that throws, or one that silently draws nothing. */
function workingContext(surface: OffscreenCanvas): OffscreenCanvasRenderingContext2D {
  const context = surface.getContext("2d");
  if (context && (Math.max(surface.width, surface.height) <= SAFE_CANVAS_SIDE || draws(context))) return context;
  throw new Error(`This browser cannot make a PNG that large. Choose at most ${SAFE_CANVAS_SIDE} a side, or SVG.`);
}

function draws(context: OffscreenCanvasRenderingContext2D): boolean {
  try {
    context.fillRect(0, 0, 1, 1);
    return context.getImageData(0, 0, 1, 1).data[3] !== 0;
  } catch {
    return false;
  }
}
