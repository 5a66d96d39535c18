import { button, drawn, expect, prefix, test, visit, write } from "./fixtures";

const SLOW = "c = slow(0); slow(n) = burn(100000, 1) : slow(n + 1); burn(0, x) = x; burn(n + 1, x) = burn(n, x)";

test("endless work can be stopped, and its draft does not hang the next visit", async ({ page }) => {
  await visit(page);
  await write(page, SLOW);
  // Left to follow the data, the count would be so small that the work ended by itself.
  await page.getByLabel("Number of elements", { exact: true }).fill("1000000");
  await expect(button(page, "Stop")).toBeVisible();
  await page.reload();
  await button(page, "Stop").click();
  await expect(page.getByRole("progressbar", { name: "Progress" })).toBeHidden();
  await write(page, "c = 0 : 1 : c");
  await page.getByLabel("Number of elements", { exact: true }).fill("50");
  await drawn(page, 50);
  await expect(prefix(page)).toContainText("0 1 0 1");
});

test("where evaluation stops, the page says why", async ({ page }) => {
  await visit(page);
  await write(page, "N = 0 : 1 : g(N); g(x : y : 0 : s) = 1 : s; g(x : y : 1 : s) = 0 : s");
  await expect(page.locator(".remark")).toHaveText("N[2] needs itself.");
  await page.getByRole("button", { name: "Turtle" }).click();
  await expect(page.locator(".remark")).toContainText("element 2 of N needs itself");
  await expect(prefix(page)).toHaveText("0 1");
});

test("after a crash in every worker the next input works", async ({ page }) => {
  await visit(page);
  await drawn(page, 32767);
  for (const worker of page.workers()) {
    await worker.evaluate(() => {
      TextDecoder.prototype.decode = () => {
        throw new WebAssembly.RuntimeError("unreachable");
      };
    });
  }
  // The painter first: the notice moves the picture, which is then drawn again.
  await page.getByLabel("Angle for 1", { exact: true }).fill("45");
  await expect(page.locator(".remark")).toContainText("The engine stopped");
  await write(page, "c = 0 : c");
  await expect(page.getByRole("alert")).toContainText("The engine stopped");
  await write(page, "c = 1 : c");
  await write(page, "c = 1 : 0 : c");
  await expect(prefix(page)).toContainText("1 0 1 0");
});
