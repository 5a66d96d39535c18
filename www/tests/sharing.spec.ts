import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import jsQR from "jsqr";
import { DIST } from "../build/server";
import { button, editor, expect, link, panel, pick, prefix, test, verdict, visit, write } from "./fixtures";

const stored = (page) => page.evaluate(() => JSON.stringify([{ ...localStorage }, { ...sessionStorage }]));

test("the QR code holds the link, where it fits", async ({ page }) => {
  await visit(page);
  await button(page, "Share").click();
  const pixels = await page.getByAltText("QR code of the link").evaluate(async (image: HTMLImageElement) => {
    await image.decode();
    const context = new OffscreenCanvas(500, 500).getContext("2d");
    context.drawImage(image, 0, 0, 500, 500);
    return [...context.getImageData(0, 0, 500, 500).data.filter((_, index) => index % 4 === 0)];
  });
  const rgba = Uint8ClampedArray.from(pixels.flatMap((grey) => [grey, grey, grey, 255]));
  expect(jsQR(rgba, 500, 500).data).toBe(page.url());
  await button(page, "Close").click();
  await write(page, `# ${Array.from({ length: 900 }, (_, index) => index ** 3).join(" ")}`);
  await button(page, "Share").click();
  await expect(page.getByRole("dialog")).toContainText("too long for a QR code");
});

test("the snippet embeds the page, and leaves the viewer's draft alone", async ({ page, site }) => {
  await visit(page);
  await button(page, "Share").click();
  const snippet = await page.getByLabel("Embed in slides").inputValue();
  await button(page, "Close").click();
  await write(page, "mine = 1 : mine");
  await page.route("**/notes.html", (route) => route.fulfill({ contentType: "text/html", body: snippet }));
  const notes = new URL("/notes.html", site).href;
  await page.goto(notes);
  const [frame, before] = [page.frames()[1], await stored(page)];
  await expect(verdict(frame)).toContainText("Well-defined");
  await expect(frame.getByRole("navigation")).toHaveCount(0);
  await editor(frame).fill("theirs = 0 : theirs");
  await expect(prefix(frame)).toContainText("0 0 0 0 0");
  await expect(frame.getByRole("link", { name: "Open in Wellspring" })).toHaveAttribute("href", /\/#v1\./);
  await page.goto(notes);
  expect(await stored(page)).toBe(before);
  expect(before).toContain("mine = 1 : mine");
});

test("the equations and Obs copy as LaTeX", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  await visit(page);
  await expect(await panel(page, "Obs")).toContainText("head(alt)");
  await button(page, "Copy LaTeX").click();
  await expect.poll(clipboard).toContain("\\mathsf{head}(\\mathsf{alt}) & \\to & 0");
  await button(page, "Share").click();
  await button(page, "Copy the equations as LaTeX").click();
  await expect.poll(clipboard).toContain("P & = & \\mathsf{zip}(\\mathsf{alt}, P)");
});

test("the first load is light, and asks no other origin", async ({ page, context, site }) => {
  const requested = [];
  context.on("request", (request) => requested.push(request.url()));
  await visit(page);
  await pick(page, "Kolakoski");
  await link(page);
  expect(requested.filter((url) => !url.replace(/^blob:/, "").startsWith(new URL(site).origin))).toEqual([]);
  expect(
    readdirSync(DIST).reduce((sum, file) => sum + gzipSync(readFileSync(join(DIST, file))).length, 0),
  ).toBeLessThan(2_000_000);
});

for (const [width, height] of [
  [500, 480],
  [390, 480],
  [320, 480],
  [560, 480],
  [900, 480],
  [700, 360],
]) {
  test(`an embed of ${width} by ${height} shows everything without scrolling`, async ({ page }) => {
    await page.setViewportSize({ width, height });
    await visit(page);
    const shared = new URL(await link(page)).hash;
    for (const address of ["./?embed", `./?embed=spec,verdict,picture${shared}`]) {
      await visit(page, address);
      await expect(verdict(page)).toContainText("Well-defined");
      await expect(prefix(page)).toContainText("0 0 1");
      const scrolling = () =>
        page
          .locator("html, .words, .cm-scroller")
          .evaluateAll((all) =>
            all
              .filter((one) => one.scrollHeight > one.clientHeight + 1 || one.scrollWidth > one.clientWidth + 1)
              .map((one) => one.className),
          );
      await expect.poll(scrolling).toEqual([]);
      for (const part of [verdict(page), page.locator(".stage"), page.getByRole("link")]) {
        await expect(part).toBeInViewport({ ratio: 0.99 });
      }
    }
  });
}

test("in a small embed, long equations scroll and leave the verdict in view", async ({ page }) => {
  await page.setViewportSize({ width: 500, height: 480 });
  await visit(page, "./?embed");
  await write(page, Array.from({ length: 30 }, (_, index) => `c${index} = 1 : c${index}`).join("\n"));
  await expect(prefix(page)).toContainText("1 1 1 1");
  await expect(verdict(page)).toContainText("Well-defined");
  await expect(verdict(page)).toBeInViewport({ ratio: 0.99 });
  expect(await page.locator(".words").evaluate((words) => words.scrollHeight - words.clientHeight)).toBe(0);
});
