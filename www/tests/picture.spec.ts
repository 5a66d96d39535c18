import { button, canvas, downloaded, drawn, expect, ink, link, pick, prefix, test, visit } from "./fixtures";

const span = (found) => found.right - found.left;

test.beforeEach(async ({ page }) => {
  await visit(page);
  await drawn(page, 32767);
});

test("mouse and keyboard pan and zoom, and Fit comes back", async ({ page }) => {
  const fitted = await ink(page);
  const { x, y, width, height } = await canvas(page).boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + 40, y + height / 2, { steps: 4 });
  await page.mouse.up();
  await expect.poll(async () => (await ink(page)).left).toBe(fitted.left + 40);
  await page.keyboard.press("ArrowRight");
  await expect.poll(async () => (await ink(page)).left).toBe(fitted.left - 20);
  await page.mouse.wheel(0, 277);
  await expect.poll(async () => span(await ink(page)) / span(fitted)).toBeCloseTo(0.5, 1);
  // Redrawn, not enlarged: far in, the line is still a pixel wide, so there is little ink.
  await page.keyboard.press("0");
  for (let step = 0; step < 9; step++) await page.keyboard.press("+");
  await expect.poll(async () => (await ink(page)).count).toBeLessThan(fitted.count / 3);
  await button(page, "Fit").click();
  await expect.poll(async () => (await ink(page)).hash).toBe(fitted.hash);
  await button(page, "Full screen").click();
  await expect.poll(async () => (await ink(page)).width).toBe(1440);
});

test("two fingers pinch", async ({ page }) => {
  const fitted = await ink(page);
  const { x, y, width, height } = await canvas(page).boundingBox();
  const session = await page.context().newCDPSession(page);
  const fingers = (apart) => [-1, 1].map((side, id) => ({ id, x: x + width / 2 + side * apart, y: y + height / 2 }));
  await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: fingers(100) });
  await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: fingers(50) });
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await expect.poll(async () => span(await ink(page)) / span(fitted)).toBeCloseTo(0.5, 1);
});

test("scrubbing and playing mark the current element", async ({ page }) => {
  const whole = await ink(page);
  await page.getByLabel("Elements drawn").fill("3");
  await drawn(page, 3);
  await expect(prefix(page).locator("mark")).toHaveText("1");
  await expect(page.locator(".turtle")).toBeVisible();
  expect((await ink(page)).count).toBeLessThan(whole.count / 100);
  await button(page, "Play").click();
  await expect.poll(async () => Number(await canvas(page).getAttribute("data-drawn"))).toBeGreaterThan(6);
  await button(page, "Pause").click();
  await page.getByLabel("Elements drawn").fill("32767");
  await expect.poll(async () => (await ink(page)).hash).toBe(whole.hash);
});

test("each setting changes the picture, and a link carries them all", async ({ page, browser }) => {
  await page.getByText("Colours and export").click();
  const changes = [
    () => page.getByLabel("Number of elements, by powers of ten").fill("3"),
    () => page.getByLabel("Angle for 0").fill("51.428571"),
    () => page.getByLabel("Angle slider for 1").fill("-60"),
    () => button(page, "By value").click(),
    () => page.getByLabel("Step on 1").selectOption("stay"),
    () => button(page, "Dark").click(),
    () => page.getByLabel("Line width", { exact: true }).fill("3"),
    () => page.getByLabel("First heading", { exact: true }).fill("20"),
    () => button(page, "Zoom out").click(),
    () => page.getByLabel("Elements drawn").fill("700"),
  ];
  for (const change of changes) {
    const before = await ink(page);
    await change();
    await expect.poll(async () => (await ink(page)).hash).not.toBe(before.hash);
  }
  const other = await browser.newPage({ viewport: page.viewportSize() });
  await visit(other, await link(page));
  await other.getByText("Colours and export").click();
  await drawn(other, 700);
  await expect.poll(async () => (await ink(other)).hash === (await ink(page)).hash).toBe(true);
  await other.close();
});

test("PNG has the chosen size, and SVG the path", async ({ page }) => {
  await page.getByText("Colours and export").click();
  await page.getByLabel("Export width").fill("640");
  await page.getByLabel("Export height").fill("500");
  const { name, bytes } = await downloaded(page, "PNG");
  expect([name, bytes.readUInt32BE(16), bytes.readUInt32BE(20)]).toEqual(["P.png", 640, 500]);
  expect(bytes.length).toBeGreaterThan(20_000);
  expect(String((await downloaded(page, "SVG")).bytes)).toMatch(
    /viewBox="0 0 640 500">\n<title>P<\/title>[\s\S]*<path /,
  );
});

test("ten million elements draw, smoothly", async ({ page }) => {
  await page.getByLabel("Number of elements", { exact: true }).fill("10000000");
  await drawn(page, 10_000_000);
  const { count, colours } = await ink(page);
  expect(count).toBeGreaterThan(5000);
  // More colours than the palette has, so edges are blended.
  expect(colours).toBeGreaterThan(300);
});

test("the gallery draws its own thumbnails, and Koch's curve has Koch's proportions", async ({ page }) => {
  await button(page, "Examples").click();
  await expect(page.locator(".gallery img")).toHaveCount(25);
  await button(page, "Close").click();
  for (const [name, count] of [
    ["Koch from Thue-Morse", 16384],
    ["Koch from period doubling", 1023],
  ]) {
    await pick(page, name);
    await drawn(page, count);
    const found = await ink(page);
    expect((found.bottom - found.top) / span(found)).toBeCloseTo(Math.sqrt(3) / 6, 1);
  }
});

/** As on older iOS. */
function capCanvases() {
  const { getContext } = OffscreenCanvas.prototype;
  OffscreenCanvas.prototype.getContext = function (...inputs) {
    return Math.max(this.width, this.height) > 4096 ? null : getContext.apply(this, inputs);
  };
}

test.describe("a large export", () => {
  test.use({ serviceWorkers: "block" });

  test("works where canvases may be large, and elsewhere as SVG, with a word about PNG", async ({ page, context }) => {
    const exportWidth = async (width: number) => {
      await page.getByLabel("Export width").fill(String(width));
      await page.getByLabel("Export height").fill("300");
    };
    await page.getByText("Colours and export").click();
    await exportWidth(5000);
    expect((await downloaded(page, "PNG")).bytes.readUInt32BE(16)).toBe(5000);

    await page.evaluate(capCanvases);
    await context.route("**/worker-*.js", async (route) => {
      const response = await route.fetch();
      await route.fulfill({ response, body: `(${capCanvases})();${await response.text()}` });
    });
    await button(page, "PNG").click();
    await expect(page.getByRole("alert")).toContainText("Choose at most 4096 a side, or SVG.");
    expect(String((await downloaded(page, "SVG")).bytes)).toContain('viewBox="0 0 5000 300"');
    await exportWidth(4096);
    expect((await downloaded(page, "PNG")).bytes.readUInt32BE(16)).toBe(4096);
  });
});
