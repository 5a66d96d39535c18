import { button, drawn, editor, expect, panel, pick, prefix, test, verdict, visit, write } from "./fixtures";

test("the first screen has it all, and explains its terms", async ({ page }) => {
  await visit(page);
  await drawn(page, 32767);
  await expect(verdict(page)).toContainText("Well-defined");
  for (const part of [
    page.getByText("Write equations for an infinite stream"),
    editor(page),
    verdict(page),
    page.locator(".stage"),
  ]) {
    await expect(part).toBeInViewport({ ratio: 1 });
  }
  expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBe(900);
  await expect(page.locator("dfn")).toHaveText(["Obs", "productive"]);
  await expect((await panel(page, "Unfolded")).locator("dfn")).toHaveText("proper");
});

test("pointing links an equation with what comes from it, both ways", async ({ page }) => {
  await visit(page);
  await pick(page, "Fibonacci");
  const [line, rows] = [page.locator(".cm-line", { hasText: "f(1 : s)" }), page.locator(".listing .lit")];
  const expected = {
    Unfolded: ["f(x : s) = f1(x, s)", "f1(1, s) = 0 : f(s)"],
    Circ: [/hd\(f\(S\)\)/, /tl\(f\(S\)\)/, /hd\(f1\(1, S\)\)/, /tl\(f1\(1, S\)\)/],
    Obs: [/^head\(f\(s\)\)/, /^tail\(f\(s\)\)/, "head(f1(1, s)) → 0", "tail(f1(1, s)) → f(s)"],
  };
  for (const [name, lit] of Object.entries(expected)) {
    await panel(page, name);
    await line.hover();
    await expect(rows).toHaveText(lit);
  }
  await button(page, "P").click();
  await page.getByText("0 : 1 : f(s)").last().hover();
  await expect(page.locator(".cm-line.lit")).toHaveText("f(0 : s) = 0 : 1 : f(s)");
});

test("unfolding can be stepped", async ({ page }) => {
  await visit(page);
  await pick(page, "Kolakoski");
  const unfolded = await panel(page, "Unfolded");
  await expect(unfolded).toContainText(/Step 2 of 2.*g1.*f1/);
  await button(page, "Back").click();
  await expect(unfolded).toContainText(/Step 1 of 2.*g1.*f\(0 : s\)/);
  await button(page, "Back").click();
  await expect(unfolded).toContainText(/As typed.*g\(0 : s\)/);
});

test("unfolding starts from the translated equations, which point at their source", async ({ page }) => {
  await visit(page);
  const unfolded = await panel(page, "Unfolded");
  await expect(unfolded).toContainText("proper as typed");
  await expect(unfolded).not.toContainText("translated");
  await pick(page, "Collatz");
  await panel(page, "Unfolded");
  await expect(unfolded).toContainText("Your text is first translated");
  await unfolded.getByText("step(Nat) :: Nat", { exact: true }).hover();
  await expect(page.locator(".cm-line.lit")).toHaveText(/^step\(n\) = if/);
  await write(page, "morphism h: 0 -> 01, 1 -> 0\nw = h(w)");
  await expect(unfolded).toContainText("Step 1 of 1");
  await button(page, "Back").click();
  await expect(unfolded).toContainText(/As translated.*h\(0 : s\) = 0 : 1 : h\(s\)/);
});

test("an export that cannot be exact is refused with its reason", async ({ page }) => {
  await visit(page);
  await write(page, "c = first((from(0), 1))\nfirst((s, n)) = s");
  const obs = await panel(page, "Obs");
  await button(page, "WST").click();
  await expect(obs.locator(".refusal")).toContainText(/in line \d, this keeps a stream inside a data value/);
  await expect(button(page, "Download")).toHaveCount(0);
});

test("rewriting goes forward, back, and where it is told", async ({ page }) => {
  await visit(page);
  await panel(page, "Rewriting");
  const [current, marked] = [
    page.locator(".current"),
    async () => (await page.locator(".current .redex").allTextContents()).join(""),
  ];
  await expect(current).toHaveText("P");
  await button(page, "Forward").click();
  await expect(current).toHaveText("zip(alt, P)");
  expect(await marked()).toBe("alt");
  await expect(page.locator(".rule")).toContainText("alt → 0 : 1 : alt");
  await page.getByRole("button", { name: /^Rewrite P/ }).click();
  await expect(current).toHaveText("zip(alt, zip(alt, P))");
  await button(page, "Back").click();
  await expect(current).toHaveText("zip(alt, P)");

  await button(page, "By Obs").click();
  await expect(current).toHaveText("head(tail(tail(P)))");
  await expect(async () => {
    await button(page, "Forward").click({ force: true });
    await expect(current).toHaveText("1", { timeout: 50 });
  }).toPass({ intervals: [0] });
  await expect(page.locator(".rule")).toHaveText("No rule applies.");
});

test("a loop replays", async ({ page }) => {
  await visit(page);
  await pick(page, "Fibonacci");
  await page.getByText("loops, which decides nothing").click();
  await page.getByText("loops, which decides nothing").nth(1).click();
  await button(page, "Replay this loop").click();
  for (const term of ["head(Fib)", "head(f(Fib))", "head(f1(head(Fib), tail(Fib)))"]) {
    await expect(page.locator(".current")).toHaveText(term);
    await button(page, "Forward").click();
  }
});

test("each step of the tour has its link, and Back and Forward work", async ({ page }) => {
  await visit(page);
  await button(page, "Tour").click();
  const steps = {
    stream: "Well",
    picture: "Well",
    "no-solution": "No solution",
    "many-solutions": "Many",
    guess: "How many",
    "thue-morse": "Well",
    unfolding: "Well",
    obs: "Well",
    rewriting: "Well",
    termination: "Well",
    "not-productive": "not productive",
    fibonacci: "Well",
    loop: "Well",
    transformation: "Well",
    mend: "stalls at element 0",
    kolakoski: "Well",
    circ: "Well",
  };
  for (const [index, [id, expected]] of Object.entries(steps).entries()) {
    if (index > 0) await button(page, "Next").click();
    await expect(page.getByRole("region", { name: "Tour" })).toContainText(`${index + 1} of 17`);
    await expect(page.locator(".verdict")).toContainText(expected);
    expect(new URL(page.url()).hash).toBe(`#tour/${id}`);
  }
  await write(page, "mine = 1 : mine");
  await page.goBack();
  await expect(editor(page)).toContainText("Kol = g(Kol)");
  await page.goForward();
  await expect(editor(page)).toHaveText("mine = 1 : mine");
  await page.reload();
  await expect(editor(page)).toHaveText("mine = 1 : mine");
  await expect(page.getByRole("heading", { name: "Circ" })).toBeVisible();
});

test("lecture mode has large type, the chosen panels, and a clicker's keys", async ({ page }) => {
  await visit(page, "./#tour/stream");
  const size = () => editor(page).evaluate((element) => Number.parseFloat(getComputedStyle(element).fontSize));
  const usual = await size();
  await button(page, "Lecture").click();
  expect(await size()).toBeGreaterThan(1.4 * usual);
  await expect(page.getByRole("tablist")).toBeHidden();
  await editor(page).focus();
  await page.keyboard.press("PageDown");
  await expect(prefix(page)).toContainText("0 0 1 0 0 1 1");
  await page.keyboard.press("PageUp");
  await expect(editor(page)).toHaveText("alt = 0 : 1 : alt");
  await button(page, "Picture").click();
  await button(page, "Details").click();
  await page.keyboard.press("b");
  await expect(page.locator(".blank")).toBeVisible();
  await page.reload();
  await expect(page.getByRole("tabpanel")).toContainText("0 1 0 1");
  await expect(page.locator(".stage")).toHaveCount(0);
});

test("what the tour asks to try leads somewhere", async ({ page }) => {
  await visit(page, "./#tour/no-solution");
  await write(page, "c = f(c)\nf(0 : s) = 0 : f(s)\nf(1 : s) = 0 : f(s)");
  await expect(verdict(page)).toContainText("Well-defined");
  await expect(prefix(page)).toContainText("0 0 0 0");

  await visit(page, "./#tour/fibonacci");
  await page.getByText("Take the known elements out of").click();
  await page.getByRole("button", { name: /^Load/ }).click();
  await expect(editor(page)).toContainText("Fib = 0 : Fib'");
  await visit(page, "./#tour/circ");
  await button(page, "Finish").click();
  await expect(button(page, "Tour")).toBeFocused();
});

test("a lecture opens what a step needs, and keeps the term in view while it steps", async ({ page }) => {
  await visit(page, "./?lecture#tour/picture");
  await button(page, "Try it").click();
  await expect(page.getByLabel("Angle for 0")).toBeInViewport();
  await button(page, "Details").click();
  await button(page, "Leave").click();
  await panel(page, "Rewriting");
  await expect(button(page, "Forward")).toBeEnabled();
  for (let step = 1; step <= 12; step++) {
    await page.keyboard.press("PageDown");
    await expect(page.getByText(`Step ${step}`, { exact: true })).toBeInViewport();
  }
  await expect(page.locator(".rule")).toBeInViewport();
});

test("the clicker leaves an endless reduction, and follows one that ends to its end", async ({ page }) => {
  const [rewriting, elements] = ["Rewriting", "Elements"].map((name) =>
    page.getByRole("tab", { name, selected: true }),
  );
  const clickThrough = async () => {
    for (let step = 0; step < 12; step++) {
      await expect(page.locator(".stepping span")).toHaveText(`Step ${step}`);
      await page.keyboard.press("PageDown");
    }
    await expect(page.locator(".stepping span")).toHaveText("Step 12");
  };
  await visit(page, "./?lecture=spec,details");
  await panel(page, "Rewriting");
  await expect(page.locator(".current")).toHaveText("P");
  await clickThrough();
  await page.keyboard.press("PageDown");
  await expect(elements).toBeVisible();
  await page.keyboard.press("PageUp");
  await expect(page.locator(".stepping span")).toHaveText("Step 12");
  await button(page, "Forward").click();
  await expect(page.locator(".stepping span")).toHaveText("Step 13");

  await button(page, "By Obs").click();
  await page.getByLabel("Element to find").fill("7");
  await expect(page.locator(".current")).toHaveText(`head(${"tail(".repeat(7)}P${")".repeat(8)}`);
  await clickThrough();
  for (let step = 13; (await page.locator(".rule").textContent()) !== "No rule applies."; step++) {
    await page.keyboard.press("PageDown");
    await expect(page.locator(".stepping span")).toHaveText(`Step ${step}`);
  }
  await expect(rewriting).toBeVisible();
  await expect(page.locator(".current")).toHaveText("0");
});
