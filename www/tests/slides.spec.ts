import { button, expect, test, visit, write } from "./fixtures";

const exhibit = (page) => page.getByRole("region", { name: "Exhibit" });
const overflows = (page) =>
  page.evaluate(() =>
    [...document.querySelectorAll("html, .words, .frame, .cm-scroller")]
      .filter((box) => box.scrollHeight > box.clientHeight + 1 || box.scrollWidth > box.clientWidth + 1)
      .map((box) => box.className),
  );

async function openLesson(page, lesson) {
  await visit(page);
  await button(page, "Open").click();
  await page
    .locator("[type=file]")
    .setInputFiles({ name: "a.md", mimeType: "text/plain", buffer: Buffer.from(lesson) });
}

/** What the clicker must bring on the screen in each step, in the last frame of its exhibit. */
const TOUR = {
  unfolding: "h1(0, s) = 0 : 1 : h(s)",
  obs: "tail(zip(s, t)) → zip(t, tail(s))",
  rewriting: "No rule applies.",
  termination: "No cycle is left",
  "not-productive": "g(g(f(1 : c)))",
  loop: "head(f1(head(Fib), tail(Fib)))",
  transformation: "No rule applies.",
  circ: "(add goal P = P' .)",
};

for (const [width, height] of [
  [1024, 768],
  [1920, 1080],
]) {
  test(`the clicker walks through the tour, and each slide fits at ${width} × ${height}`, async ({ page }) => {
    await page.setViewportSize({ width, height });
    await visit(page, "./?lecture#tour/stream");
    const seen = {};
    for (let step = 1; step <= 17; step++) {
      await expect(page.locator(".lesson h2")).toContainText(`${step} of 17`);
      const id = page.url().split("/").at(-1);
      if (id === "guess") await page.keyboard.press("PageDown");
      await expect(page.locator("[aria-busy=true]")).toHaveCount(0);
      const frames = id in TOUR ? Number(/of (\d+)/.exec(await exhibit(page).locator(".stepping").innerText())[1]) : 1;
      for (let frame = 1; frame <= frames; frame++) {
        if (id in TOUR) {
          await expect(exhibit(page)).toContainText(`${frame} of ${frames}`);
          const size = await page
            .locator(".frame")
            .evaluate((box) => Number.parseFloat(getComputedStyle(box).fontSize));
          expect(size, id).toBeGreaterThan(height / 48);
          seen[id] = await exhibit(page).textContent();
        }
        expect(await overflows(page), id).toEqual([]);
        await page.keyboard.press("PageDown");
      }
    }
    expect(seen).toEqual(
      Object.fromEntries(Object.entries(TOUR).map(([id, text]) => [id, expect.stringContaining(text)])),
    );
  });
}

test("Page Up goes back through an exhibit, which follows the text", async ({ page }) => {
  await visit(page, "./?lecture#tour/obs");
  await expect(exhibit(page)).toContainText("1 of 4");
  await page.keyboard.press("PageDown");
  await expect(exhibit(page).locator(".current")).toContainText("P = zip(alt, P)head(P) → head(zip(alt, P))");
  await page.keyboard.press("PageUp");
  await expect(exhibit(page)).toContainText("1 of 4");
  await write(page, "ones = 1 : ones");
  await expect(exhibit(page)).toContainText("tail(ones) → ones");
});

const MORSE = "M = fixpoint(h, 0)\nmorphism h: 0 -> 01, 1 -> 10";
const OTHERS = [
  ["show=proof", "nat = 0 : nat + 1", "nat"],
  ["show=elements", MORSE, "0 1 1 0 1 0 0 1"],
  ["show=automaton", MORSE, "The automaton of M"],
  ["show=circ", MORSE, "sort Stream"],
  ["show=graph", "c = c", "no dependency graph"],
  ["show=obs hold=picture", "secret = 1 : secret", "tail(secret)"],
];

test("any panel can stand in the large place, and the handout prints it", async ({ page }) => {
  await openLesson(
    page,
    OTHERS.map(([settings, spec], at) => `## S${at}\n\n~~~stream ${settings}\n${spec}\n~~~\n`).join("\n"),
  );
  for (const [settings, , text] of OTHERS) {
    if (settings.includes("hold")) await button(page, "Show the picture").click();
    await expect(exhibit(page)).toContainText(text);
    if (!settings.includes("hold")) await button(page, "Next").click();
  }
  await page.keyboard.press("ControlOrMeta+p");
  await expect(button(page, "Print")).toHaveAttribute("aria-disabled", "false");
  await expect(page.locator(".sheet")).toContainText(OTHERS.slice(0, -1).map(([, , text]) => text));
  await expect(page.locator(".handout")).not.toContainText("tail(secret)");
  await page.getByLabel("With the answers").check();
  await expect(page.locator(".handout")).toContainText("tail(secret)");
});

test("TeX is loaded only for a lesson with mathematics, and cannot link or load", async ({ page, context }) => {
  const asked = [];
  context.on("request", (request) => asked.push(request.url()));
  await visit(page, "./#tour/stream");
  await page.evaluate(() => navigator.serviceWorker.ready);
  expect(asked.filter((url) => /tex-|KaTeX/.test(url))).toEqual([]);

  const formulas = String.raw`$$\begin{pmatrix} 1 & \sqrt[3]{x} \\ 0 & 1 \end{pmatrix}$$ $\nonsense <b>$ $\href{https://example.org}{a}$`;
  await openLesson(page, `## Sums\n\n${formulas}\n\n~~~stream\nc = 0 : c\n~~~\n`);
  const words = page.locator(".lesson .prose");
  await expect(words.locator(".katex-display .mtable")).toBeVisible();
  await expect(words.locator("code")).toHaveText(String.raw`\nonsense <b>`);
  await expect(words.locator("a, b")).toHaveCount(0);
});
