import { cpSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import jsQR from "jsqr";
import { DIST, serve } from "../build/server";
import { button, drawn, editor, expect, link, panel, pick, prefix, test, verdict, visit, write } from "./fixtures";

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
  ).toBeLessThan(700_000);
});

const keptReleases = (page) =>
  page.evaluate(async () => {
    const pages = await Promise.all((await caches.keys()).map((cacheName) => caches.match("./", { cacheName })));
    return navigator.serviceWorker.controller ? pages.filter(Boolean).length : 0;
  });

test("after one visit it works with the host gone", async ({ page }) => {
  const host = await serve();
  await visit(page, host.url);
  await expect.poll(() => keptReleases(page)).toBe(1);
  host.close();
  await visit(page, `${host.url}?lecture#tour/fibonacci`);
  await expect(verdict(page)).toContainText("Well-defined");
  await drawn(page, 100_000);
});

test("a new release never mixes with an old one", async ({ page, context }) => {
  const folder = mkdtempSync(join(tmpdir(), "wellspring-"));
  cpSync(DIST, folder, { recursive: true });
  const host = await serve(folder);
  await visit(page, host.url);
  await expect.poll(() => keptReleases(page)).toBe(1);

  // The next release differs in its worker, and so in the name of each file that leads to it.
  const renamed = (text) => text.replace(/\b(worker|main)-(?=\w{8}\.js)/g, "$1-next-");
  for (const file of readdirSync(folder).filter((name) => /\.(js|html)$/.test(name))) {
    const text = renamed(readFileSync(join(folder, file), "utf8")).replace(/"[0-9a-f]{16}"/, '"next"');
    writeFileSync(join(folder, file), text);
    renameSync(join(folder, file), join(folder, renamed(file)));
  }
  const newer = await context.newPage();
  await visit(newer, host.url);
  await expect.poll(() => keptReleases(newer)).toBe(2);
  host.close();
  await newer.reload();
  // The gallery starts a worker that neither tab has started yet.
  for (const [tab, isNewer] of [
    [page, false],
    [newer, true],
  ]) {
    await button(tab, "Examples").click();
    await expect(tab.locator(".gallery img").first()).toBeVisible();
    expect(new Set(tab.workers().map((worker) => worker.url().includes("-next-")))).toEqual(new Set([isNewer]));
  }
  rmSync(folder, { recursive: true });
});
