import type { Page } from "@playwright/test";
import {
  button,
  downloaded,
  drawn,
  editor,
  expect,
  link,
  panel,
  paste,
  pick,
  test,
  verdict,
  visit,
  write,
} from "./fixtures";

const FIBS = "fibs = 0 : 1 : zipWith (+) fibs (tail fibs)\n";
/** It reads in both notations. */
const ONES = "ones = 1 : ones\n";

const notation = (page: Page) => page.getByRole("combobox", { name: "Read as" });
const taken = (page: Page) => notation(page).locator("option:checked");
const headline = (page: Page) => verdict(page).getByRole("heading");
const typed = async (page: Page) => (await downloaded(page, "Save")).bytes.toString();

test.beforeEach(({ page }) => visit(page));

test("pasted Haskell is detected, decided, and shown in every panel", async ({ page }) => {
  await expect(taken(page)).toHaveText("equations (detected)");
  await paste(page, `${FIBS}nats = 0 : map (+ 1) nats\nlate = tail late\n`);
  await expect(taken(page)).toHaveText("Haskell (detected)");
  await expect(headline(page)).toContainText("late stalls at element 0");
  await expect(verdict(page)).toContainText("fibs and nats are productive");
  await paste(page, FIBS);
  await expect(headline(page)).toHaveText("fibs is productive");
  await expect(headline(page).locator("code")).toHaveText("fibs");
  await expect(verdict(page).locator(".sign")).toHaveText("✓");
  for (const name of ["Unfolded", "Obs", "Circ"])
    await expect((await panel(page, name)).locator(".listing, .refusal")).toBeVisible();
  await expect((await panel(page, "Rewriting")).locator(".current")).toContainText("fibs");
  await pick(page, "Fibonacci with zipWith");
  await expect(await panel(page, "Elements")).toContainText("0 1 1 2 3 5 8 13");
  await page.getByLabel("Stream", { exact: true }).fill("map (* 2) fibs");
  await expect(await panel(page, "Elements")).toContainText("0 2 2 4 6 10 16");
});

test("the verdict, the picture and Elements say why a list stops", async ({ page }) => {
  await pick(page, "Fibonacci with one seed");
  const reason = "fibs stalls at element 1, which needs itself through tail fibs on line 2";
  await expect(headline(page)).toHaveText(reason);
  await expect(verdict(page).locator(".sign")).toHaveText("✗");
  await expect(page.locator(".stage .remark")).toHaveText("fibs[1] needs itself.");
  await button(page, "Turtle").click();
  await expect(page.locator(".stage .remark")).toContainText(reason);
  await expect(await panel(page, "Elements")).toContainText(reason);
  await expect(page.locator(".elements")).toHaveText("1");
});

test("a list with one solution is not drawn past a hang, until one click makes its pattern lazy", async ({ page }) => {
  await pick(page, "Too strict a weave");
  await editor(page).press("ControlOrMeta+Home");
  await page.keyboard.insertText("-- Drachenfalte 🐉 für später\n");
  await expect(verdict(page)).toContainText("exactly one solution");
  await expect(page.locator(".stage .remark")).toHaveText("folds[0] needs itself.");
  await button(page, "Turtle").click();
  await expect(page.locator(".stage .remark")).toContainText("folds stalls at element 0");
  await drawn(page, 0);
  await verdict(page)
    .getByRole("button", { name: /on line 6 lazy/ })
    .click();
  await expect(editor(page)).toContainText("weave (x : xs) ~(y : ys) = x");
  await expect(headline(page)).toHaveText("folds is productive");
  await drawn(page, 32_767);
});

test("the primes evaluate without a proof, and a claim gets its badge", async ({ page }) => {
  await pick(page, "Primes");
  await expect(page.locator(".elements")).toContainText("2 3 5 7 11 13 17");
  await expect(headline(page)).toContainText("primes is not shown to be productive");
  await pick(page, "Thue-Morse, with a claim");
  await expect(headline(page)).toHaveText("morse is productive");
  await expect(page.locator(".badge")).toHaveText("✓ proved");
});

test("a chosen notation is kept in drafts and links", async ({ page, browser }) => {
  await write(page, ONES);
  await expect(headline(page)).toContainText("Well-defined");
  await notation(page).selectOption("haskell");
  await expect(headline(page)).toHaveText("ones is productive");
  await page.reload();
  await expect(taken(page)).toHaveText("Haskell");
  const other = await browser.newPage();
  await visit(other, await link(page));
  await expect(taken(other)).toHaveText("Haskell");
  await expect(headline(other)).toHaveText("ones is productive");
  await other.close();
  await notation(page).selectOption("");
  await expect(headline(page)).toContainText("Well-defined");
  await write(page, FIBS);
  await notation(page).selectOption("stream");
  await expect(headline(page)).toContainText("to mend");
  await pick(page, "Fibonacci with zipWith");
  await expect(taken(page)).toHaveText("Haskell (detected)");
});

test("a .hs file is Haskell, picked or dropped, and is saved as one", async ({ page }) => {
  await button(page, "Open").click();
  await page.locator("input[type=file]").setInputFiles({ name: "A.hs", mimeType: "", buffer: Buffer.from(ONES) });
  await expect(headline(page)).toHaveText("ones is productive");
  expect(await downloaded(page, "Save")).toEqual({ name: "ones.hs", bytes: Buffer.from(ONES) });
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["twos = 2 : twos"], "B.HS"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  });
  await expect(headline(page)).toHaveText("twos is productive");
});

test("what is outside the subset is refused at its place", async ({ page }) => {
  await paste(page, "-- größer\nxs :: [Double]\nxs = iterate (/ 2) 1\n");
  await expect(page.getByRole("list", { name: "Problems" })).toContainText("Line 3");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("xs");
});

test("the editor colours Haskell, and leaves its layout alone", async ({ page }) => {
  await notation(page).selectOption("haskell");
  await write(page, "{- a {- b -}\nc -}\nxs = \"--\" ++ ['x'] --> 1 % 2 -- why\nlonger = 1 where");
  await expect(page.locator(".token-comment")).toHaveText(["{- a {- b -}", "c -}", "-- why"]);
  await expect(page.locator(".token-keyword")).toHaveText(["where"]);
  await expect(page.locator(".token-operator")).toHaveText(["++", "-->", "%"]);
  await expect(page.locator(".cm-line[style]")).toHaveCount(0);

  await write(page, "xs = f 0 where");
  for (const line of ["f n = let a = n", "b = 1"]) {
    await page.keyboard.press("Enter");
    await page.keyboard.insertText(line);
  }
  await page.keyboard.press("ControlOrMeta+/");
  const expected = "xs = f 0 where\n  f n = let a = n\n            -- b = 1";
  expect(await typed(page)).toBe(expected);
  await editor(page).press("ControlOrMeta+a");
  await editor(page).press("ControlOrMeta+Alt+\\");
  expect(await typed(page)).toBe(expected);
});

test("Haskell's names have types and are completed", async ({ page }) => {
  await pick(page, "Fibonacci with zipWith");
  await expect(headline(page)).toHaveText("fibs is productive");
  await page.locator(".token-definition").last().hover();
  await expect(page.locator(".type-tip")).toHaveText("fibs :: [Integer]");
  await editor(page).press("ControlOrMeta+End");
  await page.keyboard.type("xs = takeW");
  await expect(page.getByRole("option", { name: /takeWhile/ })).toBeVisible();
});

test("a transcript is read as it is pasted, and a list that is not read costs only itself", async ({ page }) => {
  await write(page, "ghci> let evens = [0, 2 ..]\nghci> halves = iterate (/ 2) 1\nghci> take 3 evens\n[0,2,4]");
  await expect(verdict(page)).toContainText("halves is not read: on line 2");
  await expect(verdict(page)).toContainText("evens is productive");
  await expect(page.getByTestId("prefix")).toContainText("0 2 4 6");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("halves");
});

test("a file of functions offers a call to try", async ({ page }) => {
  await write(page, "up :: Integer -> [Integer]\nup n = n : up (n + 1)");
  await button(page, "Try up 1").click();
  await expect(headline(page)).toHaveText("example is productive");
});
