// The picture on the page, as a file that carries its link.

import type { Job } from "wellspring";
import { Engine } from "../engine/engine";
import { currentContents } from "../state/document";
import { paintPng, paintSvg } from "./offscreen";

export type Format = "png" | "svg";

export const exporter = new Engine(60_000);

const TYPES: Record<Format, string> = { png: "image/png", svg: "image/svg+xml" };

export async function exported(shown: Job, format: Format, width: number, height: number): Promise<Blob> {
  // While the editor has errors, the picture is that of the last text without them.
  const contents = { ...currentContents.peek(), spec: shown.subject.text };
  // Lines keep their width relative to the picture.
  const density = shown.density * Math.min(width / shown.width, height / shown.height);
  const picture = await (format === "png" ? paintPng : paintSvg)(exporter, { ...shown, width, height, density });
  const bytes = new Uint8Array(await new Blob([picture]).arrayBuffer());
  const linked = await exporter.call("pictureWithLink", bytes, await exporter.call("encodeLink", contents));
  return new Blob([linked as Uint8Array<ArrayBuffer>], { type: TYPES[format] });
}
