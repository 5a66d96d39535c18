import { button, drawn, editor, expect, ink, pick, prefix, test, verdict, visit, write } from "./fixtures";

// Its data rules count down in a way that no interpretation here captures, so the search uses all its time.
const HARD = `data z | s(_)
c = z : c
${[...Array(12).keys()].map((n) => `f${n}(z, y) = y; f${n}(s(x), y) = f${(n + 1) % 12}(half(f${(n + 5) % 12}(x, s(s(x)))), half(y))`).join("\n")}
half(z) = z; half(s(z)) = z; half(s(s(x))) = s(half(x))`;

// Every method gives up at once, with one solution found.
const SQUARED = "p = f(p); f(x : s) = 2 * x * x : f(s)";

test("Thue-Morse is well-defined, by a proof that opens to a graph and formulas", async ({ page }) => {
  await visit(page);
  await pick(page, "Thue-Morse");
  await expect(verdict(page)).toContainText("Well-defined");
  await page.getByText("even on all streams").click();
  await expect(page.getByText("Zantema's main theorem")).toBeVisible();
  await page.getByText("In the dependency graph").click();
  await expect(page.getByRole("img", { name: /Dependency graph/ }).locator("circle")).toHaveCount(9);
  await page.getByText("A max-plus interpretation").first().click();
  await expect(page.getByRole("tabpanel")).toContainText(/\[zip\(x, y\)\] = /);
});

test("Fib = f(Fib) is transformed, drawn, and its loop is said to decide nothing", async ({ page }) => {
  await visit(page);
  await pick(page, "Fibonacci");
  await expect(verdict(page)).toContainText("Well-defined");
  await drawn(page, 100_000);
  await expect(prefix(page)).toContainText("0 1 0 0 1 0 1 0");
  expect((await ink(page)).count).toBeGreaterThan(5000);
  await expect(page.getByText("loops, which decides nothing")).toBeVisible();
  await page.getByText("Take the known elements out").click();
  await button(page, "Load into the editor").click();
  await expect(editor(page)).toContainText("Fib' = 1 : f(Fib')");
  await expect(verdict(page)).toContainText("Every element follows from the equations");
});

test("no solution comes with its cases, and each of many can be drawn", async ({ page }) => {
  await visit(page);
  await pick(page, "Its own inverse");
  await expect(verdict(page)).toContainText("No solution");
  await expect(page.getByRole("tabpanel")).toContainText("If c starts with 0, then f(c) starts with 1");
  await pick(page, "Two fixed points");
  await expect(verdict(page)).toContainText("Exactly two solutions");
  await expect(prefix(page)).toContainText(/^0 1 1 0 1 0 0 1/);
  await button(page, "Solution 2").click();
  await expect(prefix(page)).toContainText(/^1 0 0 1 0 1 1 0/);
  await pick(page, "Defined but not productive");
  await expect(verdict(page)).toContainText(/Well-defined.*But f\(c\) is not productive/);
});

test("a longer search is offered only where time ran out", async ({ page }) => {
  await visit(page);
  await write(page, HARD);
  await expect(button(page, "Search longer")).toBeVisible();
  await write(page, SQUARED);
  await expect(verdict(page)).toContainText("Unknown");
  await expect(button(page, "Search longer")).toHaveCount(0);
});

test("the verdict leads with the named streams, and remarks follow it", async ({ page }) => {
  await visit(page);
  await write(page, "c = 1 : c\nf(s) = f(s)");
  await expect(verdict(page).getByRole("heading")).toHaveText(/^The named streams are well-defined; another term/);
  await expect(verdict(page)).toContainText("c has exactly one value. The call f(c) is free");
  await write(page, "f(s) = f(s)");
  await expect(verdict(page).locator(".aside")).toContainText("names no stream");
});

test("a picture in a solution that may not be the only one says so", async ({ page }) => {
  await visit(page);
  await write(page, SQUARED);
  await button(page, "Turtle").click();
  await expect(page.locator(".caveats")).toContainText("It may not be the only one");
  await drawn(page, 10_000);
  await pick(page, "Fibonacci");
  await drawn(page, 100_000);
  await expect(page.locator(".caveats")).toBeEmpty();
});

test("a long search shows progress, delays no drawing, and can be cancelled", async ({ page }) => {
  await visit(page);
  await write(page, HARD);
  await expect(prefix(page)).toContainText("z z z");
  await expect(verdict(page)).toContainText("Trying");
  await button(page, "Cancel").click();
  await expect(verdict(page)).toContainText("You stopped the search");
  await write(page, "c = c");
  await expect(verdict(page)).toContainText("Many solutions");
});
