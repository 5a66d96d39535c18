import { button, canvas, drawn, editor, expect, ink, paste, prefix, test, verdict, visit } from "./fixtures";

const FIBS = "fibs = 0 : 1 : zipWith (+) fibs (tail fibs)";
const count = (page) => page.getByRole("textbox", { name: "Number of elements", exact: true });
const isChosen = (page, name) => expect(button(page, name)).toHaveAttribute("aria-pressed", "true");

test("one sentence explains the colon, and each text to try gets its answer", async ({ page }) => {
  await visit(page);
  await expect(page.locator(".welcome")).toContainText("0 : s is the stream s with 0 in front");
  await expect(verdict(page).locator(".sign")).toHaveText("✓");
  await expect(verdict(page)).not.toContainText("Obs");
  for (const [text, answer] of [
    ["nat = 0 : nat + 1", "Well-defined"],
    ["c = 0 : tail(c)", "Many solutions"],
    [FIBS, "fibs is productive"],
  ]) {
    await button(page, text).click();
    await expect(editor(page)).toHaveText(text);
    await expect(verdict(page)).toContainText(answer);
  }
});

test("a proof by production counts in the text's own words, once", async ({ page }) => {
  await visit(page);
  await paste(page, FIBS);
  const proof = page.getByRole("tabpanel");
  await expect(proof.locator(".row")).toHaveText([
    "tail fibs has n − 1",
    "zipWith (+) fibs (tail fibs) has n − 1",
    "fibs has n + 1",
  ]);
  await proof.getByText("As equations").click();
  await expect(proof).toContainText("The argument is as above");
  await expect(proof).not.toContainText("zipWith_");
});

test("an unknown answer shows the evidence", async ({ page }) => {
  await visit(page);
  await paste(page, "xs = [x | x <- [1 ..], 1000 `div` x > 100]");
  await expect(verdict(page)).toContainText(/9 elements of xs came, and the next did not in \d+ million steps/);
});

test("a filter that lets nothing more through is named", async ({ page }) => {
  await visit(page);
  await paste(page, "xs = [x | x <- [1 ..], x < 10]");
  await expect(verdict(page)).toContainText("after 9, no element passes x < 10");
});

test("the count and the scale follow the data until they are set", async ({ page }) => {
  await visit(page);
  await drawn(page, 32_767);
  await paste(page, FIBS);
  await drawn(page, 100);
  await isChosen(page, "Logarithmic");
  await paste(page, "nat = 0 : nat + 1");
  await isChosen(page, "Linear");
  await paste(page, "c = 0 : 1 : 1 : c");
  await drawn(page, 10_000);

  await count(page).fill("30");
  await paste(page, FIBS);
  await isChosen(page, "Logarithmic");
  await drawn(page, 30);
  await button(page, "Linear").click();
  await page.reload();
  await paste(page, "twos = 1 : 2 * twos");
  await expect(prefix(page)).toContainText("1 2 4 8");
  await drawn(page, 30);
  await isChosen(page, "Linear");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 700 }, hasTouch: true, isMobile: true });

  async function swipe(page, fingers) {
    const session = await page.context().newCDPSession(page);
    const { x, y, height } = await canvas(page).boundingBox();
    const points = (up) => fingers.map((across, id) => ({ id, x: x + across, y: y + height / 2 - up }));
    await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: points(0) });
    for (let up = 10; up <= 100; up += 10)
      await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: points(up) });
    await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  }

  test("two fingers move the picture, and one scrolls the page", async ({ page }) => {
    await visit(page);
    await drawn(page, 32_767);
    // On a phone the verdict stands above the picture, and moves it when it comes.
    await expect(verdict(page)).toContainText("Well-defined");
    await canvas(page).evaluate((surface) => surface.scrollIntoView({ block: "end" }));
    const [scrolled, whole] = [() => page.evaluate(() => scrollY), (await ink(page)).hash];
    const start = await scrolled();
    await swipe(page, [120, 260]);
    await expect.poll(async () => (await ink(page)).hash).not.toBe(whole);
    expect(await scrolled()).toBe(start);

    await button(page, "Fit").click();
    await expect.poll(async () => (await ink(page)).hash).toBe(whole);
    await swipe(page, [190]);
    await expect.poll(scrolled).toBeGreaterThan(start + 40);
    expect((await ink(page)).hash).toBe(whole);
  });

  test("no button covers a plot", async ({ page }) => {
    await visit(page, "./#example/counting");
    await drawn(page, 40);
    // All in one look, since the verdict may yet come and move the picture down.
    const overlaps = await canvas(page).evaluate((picture) =>
      Array.from(
        document.querySelectorAll(".stage button"),
        (control) => control.getBoundingClientRect().bottom - picture.getBoundingClientRect().top,
      ),
    );
    expect(overlaps.length).toBeGreaterThan(0);
    expect(Math.max(...overlaps)).toBeLessThanOrEqual(1);
  });
});
