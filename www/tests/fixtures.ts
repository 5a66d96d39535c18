import { test as base, expect, type Page } from "@playwright/test";
import { serve } from "../build/server";

export { expect };

export const test = base.extend<object, { site: string }>({
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads the pattern to learn what a fixture needs.
    async ({}, use) => {
      const { url, close } = await serve();
      await use(url);
      close();
    },
    { scope: "worker" },
  ],
  baseURL: ({ site }, use) => use(site),
  page: async ({ page }, use) => {
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => /Content.Security.Policy/i.test(message.text()) && errors.push(message.text()));
    await use(page);
    expect(errors).toEqual([]);
  },
});

export const editor = (page: Page) => page.getByRole("textbox", { name: "Equations" });
export const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
export const prefix = (page: Page) => page.getByTestId("prefix");
export const verdict = (page: Page) => page.getByRole("region", { name: "Verdict" });
export const canvas = (page: Page) => page.locator(".stage canvas");

export async function visit(page: Page, address = "./") {
  await page.goto(address);
  await expect(editor(page)).toBeVisible();
}

export async function write(page: Page, spec: string) {
  await editor(page).focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(spec);
}

export async function paste(page: Page, spec: string) {
  await editor(page).press("ControlOrMeta+a");
  await editor(page).evaluate((target, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    target.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, spec);
}

export async function pick(page: Page, example: string) {
  await button(page, "Examples").click();
  await page.getByRole("dialog").getByText(example, { exact: true }).click();
  await expect(page.locator(".caption")).toContainText(example);
  // Left where the card was, the pointer would rest on some part of the picture, and the page would explain that part.
  await page.mouse.move(0, 0);
}

export async function panel(page: Page, name: string) {
  await page.getByRole("tab", { name }).click();
  return page.getByRole("tabpanel");
}

export async function drawn(page: Page, count: number) {
  await expect(canvas(page)).toHaveAttribute("data-drawn", String(count));
}

export async function link(page: Page) {
  await button(page, "Share").click();
  const url = await page.getByRole("textbox", { name: "Link", exact: true }).inputValue();
  await button(page, "Close").click();
  return url;
}

export async function downloaded(page: Page, name: string) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return {
    name: download.suggestedFilename(),
    bytes: Buffer.concat(await (await download.createReadStream()).toArray()),
  };
}

/** What is on the canvas: how much ink, where, in how many colours, and a hash of it all. */
export function ink(page: Page) {
  return canvas(page).evaluate((surface: HTMLCanvasElement) => {
    const { width, height } = surface;
    const pixels = new Uint32Array(surface.getContext("2d").getImageData(0, 0, width, height).data.buffer);
    const box = { left: width, right: 0, top: height, bottom: 0 };
    let [count, hash] = [0, 0];
    pixels.forEach((pixel, index) => {
      hash = (Math.imul(hash, 31) + pixel) | 0;
      if (pixel === pixels[0]) return;
      const [x, y] = [index % width, Math.floor(index / width)];
      count += 1;
      [box.left, box.right] = [Math.min(box.left, x), Math.max(box.right, x)];
      [box.top, box.bottom] = [Math.min(box.top, y), Math.max(box.bottom, y)];
    });
    return { width, height, count, hash, colours: new Set(pixels).size, paper: pixels[0] & 0xff, ...box };
  });
}
