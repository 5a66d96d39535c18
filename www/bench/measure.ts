// Timings taken inside the browser.

import { readdirSync } from "node:fs";
import type { Page } from "@playwright/test";
import type { Job } from "wellspring";
import { DIST } from "../build/server";
import type { Calls } from "../src/engine/worker";

export interface Turn {
  milliseconds: number;
  /** The worker's wasm memory afterwards. It never shrinks, so this is the peak. */
  memory: number;
}

type Call = { [Name in keyof Calls]: [Name, ...Parameters<Calls[Name]>] }[keyof Calls];

/** Times one call, there and back, in a fresh copy of the page's own worker. */
export function ask(page: Page, timed: Call, ...before: Call[]): Promise<Turn> {
  const [wasm = "", script = ""] = [/\.wasm$/, /^worker-/].map((pattern) =>
    readdirSync(DIST).find((file) => pattern.test(file)),
  );
  return page.evaluate(
    async ({ wasm, script, timed, before }) => {
      // Compiled once, as in the page, so the browser's optimised code carries over between workers.
      const shared = globalThis as { compiled?: WebAssembly.Module };
      shared.compiled ??= await WebAssembly.compile(await (await fetch(wasm)).arrayBuffer());
      const worker = new Worker(script, { type: "module" });
      worker.postMessage({ module: shared.compiled });
      const call = ([name, ...inputs]: unknown[]): Promise<unknown> =>
        new Promise((resolve, reject) => {
          worker.onmessage = ({ data }) =>
            "value" in data ? resolve(data.value) : "progress" in data || reject(JSON.stringify(data));
          worker.postMessage({ name, inputs });
        });
      for (const preparation of [["memoryBytes"], ...before]) await call(preparation);
      const start = performance.now();
      await call(timed);
      const turn = { milliseconds: performance.now() - start, memory: Number(await call(["memoryBytes"])) };
      worker.terminate();
      return turn;
    },
    { wasm, script, timed: timed as unknown[], before: before as unknown[][] },
  );
}

/** The same dragon as one Canvas 2D path. The points are computed before the clock starts. */
export function plainCanvas(page: Page, { count, style, width, height }: Job): Promise<number> {
  return page.evaluate(
    ({ count, angle, width, height }) => {
      const points: [number, number][] = [[0, 0]];
      let [x, y, heading, left, right, top, bottom] = [0, 0, 0, 0, 0, 0, 0];
      for (let index = 1; index <= count; index++) {
        heading += (index & ((index & -index) << 1) ? -angle : angle) * (Math.PI / 180);
        [x, y] = [x + Math.cos(heading), y - Math.sin(heading)];
        [left, right, top, bottom] = [Math.min(left, x), Math.max(right, x), Math.min(top, y), Math.max(bottom, y)];
        points.push([x, y]);
      }
      const scale = 0.9 * Math.min(width / (right - left), height / (bottom - top));
      const context = new OffscreenCanvas(width, height).getContext("2d");
      const start = performance.now();
      for (const [east, south] of points) context?.lineTo((east - left) * scale, (south - top) * scale);
      context?.stroke();
      context?.getImageData(0, 0, 1, 1);
      return performance.now() - start;
    },
    { count, angle: style.angles?.[0] ?? 0, width, height },
  );
}
