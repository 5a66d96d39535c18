import { button, drawn, editor, expect, ink, link, panel, pick, prefix, test, verdict, visit, write } from "./fixtures";

test.beforeEach(({ page }) => visit(page));

test("a recurrence that is typed key by key is decided, plotted and solved", async ({ page }) => {
  await write(page, "");
  await editor(page).press("Delete");
  await page.keyboard.type("a(1) = 1, a(n) = 2a(n-1) + 1", { delay: 40 });
  await expect(verdict(page)).toContainText("Each term needs only earlier ones.");
  await expect(verdict(page)).toContainText("Its closed form is a(n) = 2^n - 1.");
  await expect(verdict(page)).toContainText("Its generating function is x / (1 - 3*x + 2*x^2).");
  await expect(prefix(page)).toContainText("1 3 7 15");
  await expect(button(page, "Plot")).toHaveAttribute("aria-pressed", "true");
  const elements = await panel(page, "Elements");
  await elements.getByLabel("From index").fill("10");
  await expect(page.locator(".elements")).toContainText(/^1023 2047/);
  await elements.getByLabel("From index").fill("0");
  await expect(elements).toContainText("This sequence starts at index 1.");
});

test("a missing term is named, and added at a click", async ({ page }) => {
  await write(page, "a(0) = 0, a(n) = a(n-1) + a(n-2)");
  await expect(verdict(page)).toContainText("a(1) is not given, so there are many solutions.");
  await button(page, "Add a(1) = 1").click();
  await expect(verdict(page)).toContainText("exactly one solution");
  await expect(prefix(page)).toContainText("0 1 1 2 3 5 8");
});

test("an L-system brings its turtle, grows by generations, and survives a link", async ({ page }) => {
  await write(page, "axiom: F--F--F\nrules: F -> F+F--F+F\nangle: 60\ngenerations: 2");
  await drawn(page, 8 + 29 + 113);
  await expect(page.locator(".cm-content .token-comment")).toHaveCount(0);
  await expect(page.getByLabel("Angle for F", { exact: true })).toHaveCount(0);
  await page.getByLabel("Generation", { exact: true }).fill("1");
  await drawn(page, 8 + 29);
  const star = await ink(page);
  await page.goto(await link(page));
  await page.reload();
  await drawn(page, 8 + 29);
  expect((await ink(page)).count).toBeGreaterThan(star.count / 2);
});

test("the examples of sequences are well-defined", async ({ page }) => {
  for (const [name, start] of [
    ["Catalan by its series", "1 1 2 5 14"],
    ["Hofstadter's G", "0 1 1 2 3 3 4"],
    ["A substitution", "0 1 0 2 0 1 0"],
    ["A plant by its rules", "clear X clear F"],
  ]) {
    await pick(page, name);
    await expect(prefix(page)).toContainText(start);
    await expect(verdict(page)).toContainText("exactly one solution");
  }
});

test("the words of a recurrence have their colours, and a sum completes", async ({ page }) => {
  await write(page, "a(n) = 1 if n is odd, 2n otherwise\nb(n) = ");
  await page.keyboard.type("Su", { delay: 100 });
  await expect(page.getByRole("option", { name: /Sum_/ })).toBeVisible();
  await expect(page.locator(".token-keyword")).toHaveText(["if", "is", "otherwise"]);
});
