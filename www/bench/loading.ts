// The first visit, over a slow line. The host plays the line, because Chromium's own throttle misses what workers load.

import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import type { Browser } from "@playwright/test";
import { DIST, type Site, serve } from "../build/server";

/** 10 Mbit/s, for all responses together. */
const BYTES_PER_MILLISECOND = 1250;
const ROUND_TRIP = 40;
const BURST = 16_000;

/** It gzips every file, and lets the browser keep those with a hash in their names. */
export function serveSlowly(folder: string = DIST): Promise<Site> {
  const zipped = new Map<string | undefined, Buffer>();
  let lineIsFreeAt = 0;
  return serve(folder, async (response, plain) => {
    const body = zipped.get(response.req.url) ?? gzipSync(plain);
    zipped.set(response.req.url, body);
    response.setHeader("content-encoding", "gzip");
    if (!response.hasHeader("cache-control")) response.setHeader("cache-control", "max-age=3600");
    await sleep(ROUND_TRIP);
    // A timer that fires late must not slow the line, so each burst is due from the one before it.
    lineIsFreeAt = Math.max(lineIsFreeAt, performance.now());
    for (let start = 0; start < body.length; start += BURST) {
      const burst = body.subarray(start, start + BURST);
      lineIsFreeAt += burst.length / BYTES_PER_MILLISECOND;
      await sleep(Math.max(0, lineIsFreeAt - performance.now()));
      response.write(burst);
    }
    response.end();
  });
}

/** What must be on the screen: first what the build has put there, and then the page's own work. */
export const MILESTONES = {
  "The equations and a picture show":
    "document.querySelector('.first-screen img')?.naturalWidth && document.querySelector('.first-screen img').complete && document.querySelector('.first-screen').checkVisibility({ visibilityProperty: true })",
  "The verdict and the page's own picture show": `document.querySelector("canvas[data-drawn='32767']") && document.querySelector(".verdict.well-defined")`,
};

/** By the page's own clock, with empty caches. */
export async function timeUntil(browser: Browser, url: string, condition: string): Promise<number> {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, bypassCSP: true });
  await page.goto(url, { waitUntil: "commit" });
  const time = await page.waitForFunction(`${condition} && performance.now()`);
  const milliseconds = Number(await time.jsonValue());
  await page.close();
  return milliseconds;
}
