// Timings taken inside the browser.

import { readdirSync } from "node:fs";
import type { Page } from "@playwright/test";
import type { Job } from "wellspring";
import { DIST } from "../build/server";
import { loadModule } from "../src/engine/module";
import type { Calls } from "../src/engine/worker";

export interface Turn {
  milliseconds: number;
  /** The worker's wasm memory afterwards. It never shrinks, so this is the peak. */
  memory: number;
  /** What the call answered, if it is an excerpt. */
  elements?: string;
}

type Call = { [Name in keyof Calls]: [Name, ...Parameters<Calls[Name]>] }[keyof Calls];

const built = (pattern: RegExp): string => readdirSync(DIST).find((file) => pattern.test(file)) ?? "";

/** Compiles the wasm for `ask`. As in the page that is done once, so optimised code carries over between workers. */
export async function prepare(page: Page): Promise<void> {
  const file = JSON.stringify(built(/\.wasm$/));
  await page.evaluate(`(${loadModule})(${file}).then((module) => { globalThis.compiled = module; })`);
}

/** Times one call, there and back, in a fresh copy of the page's own worker. */
export function ask(page: Page, timed: Call, ...before: Call[]): Promise<Turn> {
  return page.evaluate(
    async ({ script, timed, before }) => {
      const worker = new Worker(script, { type: "module" });
      worker.postMessage({ module: (globalThis as { compiled?: WebAssembly.Module }).compiled });
      const call = ([name, ...inputs]: unknown[]): Promise<unknown> =>
        new Promise((resolve, reject) => {
          worker.onmessage = ({ data }) =>
            "value" in data ? resolve(data.value) : "progress" in data || reject(JSON.stringify(data));
          worker.postMessage({ name, inputs });
        });
      for (const preparation of [["memoryBytes"], ...before]) await call(preparation);
      const start = performance.now();
      const answer = (await call(timed)) as { elements?: string } | undefined;
      const milliseconds = performance.now() - start;
      const turn = { milliseconds, memory: Number(await call(["memoryBytes"])), elements: answer?.elements };
      worker.terminate();
      return turn;
    },
    { script: built(/^worker-/), timed: timed as unknown[], before: before as unknown[][] },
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
