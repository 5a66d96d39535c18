import { button, drawn, expect, link, test, visit, write } from "./fixtures";

const answer = (page) => page.locator(".whole-figure .answer");
const angle = (page, value) => page.getByLabel(`Angle for ${value}`, { exact: true });

test("a rosette is finite, says why, and can be drawn whole", async ({ page }) => {
  await visit(page, "./#example/rosette");
  await expect(answer(page)).toHaveText("Finite: 6,156 segments, with 18-fold symmetry");
  await answer(page).click();
  await expect(page.getByRole("dialog")).toContainText("those motions come again");
  await page.keyboard.press("Escape");
  await button(page, "Draw it whole").click();
  await expect(page.getByLabel("Number of elements", { exact: true })).not.toHaveValue("20,000");
  await expect(button(page, "Draw it whole")).toBeHidden();
  await angle(page, 1).fill("-41");
  await expect(answer(page)).toContainText("Unbounded");
});

test("an angle may be a fraction, and a link keeps it exactly", async ({ page }) => {
  await visit(page, "./#example/rosette");
  await drawn(page, 20_000);
  await angle(page, 0).fill("");
  await angle(page, 0).pressSequentially("pi/7", { delay: 40 });
  await angle(page, 1).fill("0");
  await expect(answer(page)).toHaveText("Finite: 1,204 segments, with 14-fold symmetry");
  const address = await link(page);
  await page.goto("about:blank");
  await visit(page, address);
  await expect(angle(page, 0)).toHaveValue("180/7");
  await expect(answer(page)).toContainText("1,204 segments");
});

test("found angles are taken by keyboard", async ({ page }) => {
  await visit(page, "./#example/rosette");
  await drawn(page, 20_000);
  await button(page, "Find angles").press("Enter");
  const dialog = page.getByRole("dialog", { name: "Find angles" });
  await expect(dialog.getByRole("status")).toHaveText("Choose a picture.");
  const first = dialog.getByRole("listitem").first().getByRole("button");
  const [segments] = /[\d,]+ segments/.exec(await first.textContent());
  await first.press("Enter");
  await expect(dialog).toBeHidden();
  await expect(answer(page)).toContainText(`Finite: ${segments}`);
});

test("a stream that no substitution makes says so, and still gets angles", async ({ page }) => {
  await visit(page, "./#example/rosette");
  await drawn(page, 20_000);
  await write(page, "data lo | hi\nS = map(\\n -> if isqrt(2 * n * n) mod 2 == 0 then lo else hi, from(0))");
  await expect(answer(page)).toContainText("not known");
  await button(page, "Find angles").click();
  await expect(page.getByRole("dialog").getByRole("listitem").first()).toBeVisible();
});

test("an angle sweeps until it is stopped, and not where motion is reduced", async ({ page }) => {
  await visit(page, "./#example/rosette");
  await drawn(page, 20_000);
  const sweep = button(page, "Sweep the turn on 0");
  await sweep.click();
  await expect.poll(async () => Number(await angle(page, 0).inputValue())).toBeGreaterThan(140.2);
  await page.emulateMedia({ reducedMotion: "reduce" });
  await expect(sweep).toBeHidden();
  // The figure is decided only once the angle is at rest.
  await expect(answer(page)).toBeVisible();
});
