// Timings of the page as a user drives it.

import type { Page } from "@playwright/test";

async function draw(page: Page, count: number): Promise<void> {
  await page.getByLabel("Number of elements", { exact: true }).fill(String(count));
  await page.locator(`canvas[data-drawn='${count}']`).waitFor();
}

/** Moves a slider at every animation frame, and counts the finished pictures that arrive. */
export async function dragRate(page: Page): Promise<number> {
  await draw(page, 100_000);
  return page.getByLabel("Angle slider for 0").evaluate(async (slider: HTMLInputElement) => {
    let pictures = 0;
    const observer = new MutationObserver(() => {
      pictures += document.querySelector("canvas[data-drawn='100000']") ? 1 : 0;
    });
    observer.observe(document.body, { subtree: true, attributeFilter: ["data-drawn"] });
    const start = performance.now();
    for (let frame = 0; performance.now() - start < 3000; frame++) {
      slider.value = String(84 + (frame % 12) / 2);
      slider.dispatchEvent(new Event("input", { bubbles: true }));
      await new Promise(requestAnimationFrame);
    }
    observer.disconnect();
    return (1000 * pictures) / (performance.now() - start);
  });
}

/** From a trace, since the browser tells a page only of tasks that are over 50 ms already. */
export async function longestTask(page: Page): Promise<number> {
  await page.locator(".cm-content").focus();
  await page.keyboard.press("ControlOrMeta+End");
  await page
    .context()
    .browser()
    ?.startTracing(page, { categories: ["disabled-by-default-devtools.timeline", "__metadata"] });
  await page.keyboard.insertText("M = 0 : zip(tail(P), tail(M))");
  await draw(page, 10_000_000);
  await page.locator(".verdict.well-defined").waitFor();
  const trace = await page.context().browser()?.stopTracing();
  const events: { name: string; pid: number; tid: number; dur?: number; args?: { name?: string } }[] = JSON.parse(
    String(trace),
  ).traceEvents;
  const mains = events.filter(({ args }) => args?.name === "CrRendererMain");
  const tasks = events.filter(
    ({ name, pid, tid }) => name === "RunTask" && mains.some((main) => main.pid === pid && main.tid === tid),
  );
  return tasks.reduce((longest, { dur = 0 }) => Math.max(longest, dur / 1000), Number.NEGATIVE_INFINITY);
}
