// The pictures that the build draws: the first example, and the icon for a home screen.

import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { initWasm, Resvg } from "@resvg/resvg-wasm";
import UPNG from "upng-js";
import type * as Wellspring from "wellspring";
import { FIRST_EXAMPLE } from "../src/content/examples";

/** The size that link previews ask for. The first screen shows the middle of the same file. */
const FRAME = { width: 1200, height: 630, density: 1 };
const COLOURS = 16;
const PATIENCE = 60_000;

const ICON = `<svg xmlns="http://www.w3.org/2000/svg" width="180" height="180" viewBox="-3 -3 22 22">
  <rect x="-3" y="-3" width="22" height="22" fill="#fffdf8"/>
  <path d="M2 14V2h12v12H6V6h4v4" fill="none" stroke="#0b6a8f" stroke-width="2"/>
</svg>`;

await initWasm(readFile(createRequire(import.meta.url).resolve("@resvg/resvg-wasm/index_bg.wasm")));

function png(svg: string): Uint8Array {
  const { pixels, width, height } = new Resvg(svg).render();
  return new Uint8Array(UPNG.encode([pixels.slice().buffer], width, height, COLOURS));
}

export function touchIcon(): Uint8Array {
  return png(ICON);
}

/** Drawn by the page's own wasm. `bindings` is the script that wasm-bindgen wrote for it. */
export async function firstPicture(bindings: string, module: Uint8Array): Promise<Uint8Array> {
  // Outside a package, Node would not take that file for a module.
  const engine: typeof Wellspring = await import(`data:text/javascript;base64,${await readFile(bindings, "base64")}`);
  engine.initSync({ module });
  const { count = 0, style = {} } = engine.completeView(FIRST_EXAMPLE.view);
  const subject = { text: FIRST_EXAMPLE.spec, term: engine.analyse(FIRST_EXAMPLE.spec).streams[0] ?? "" };
  const painter = new engine.Painter();
  painter.paint({ subject, count, played: undefined, style, ...FRAME }, PATIENCE);
  return png(painter.svg());
}
