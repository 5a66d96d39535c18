// Pictures that do not go to the main canvas: exports and thumbnails.

import type { Job } from "wellspring";
import type { Engine } from "../engine/engine";

const TURN = 500;

export async function paintWhole(engine: Engine, job: Job): Promise<ImageBitmap> {
  for (;;) {
    const { isDone, bitmap } = await engine.call("paint", job, TURN);
    if (isDone && bitmap) return bitmap;
    bitmap?.close();
  }
}

export function toPng(bitmap: ImageBitmap): Promise<Blob> {
  const surface = new OffscreenCanvas(bitmap.width, bitmap.height);
  surface.getContext("bitmaprenderer")?.transferFromImageBitmap(bitmap);
  return surface.convertToBlob({ type: "image/png" });
}
