import type { Page } from "@playwright/test";
import { button, editor, expect, prefix, test, verdict, visit, write } from "./fixtures";

/** Where on the screen a word or a sign first stands in a line of the editor. */
function place(page: Page, line: number, wanted: string) {
  return page
    .locator(".cm-line")
    .nth(line)
    .evaluate((element, text) => {
      const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
      while (walker.nextNode() && !walker.currentNode.textContent.includes(text));
      const [range, start] = [new Range(), walker.currentNode.textContent.indexOf(text)];
      range.setStart(walker.currentNode, start);
      range.setEnd(walker.currentNode, start + text.length);
      const { x, y, width, height } = range.getBoundingClientRect();
      return { x: Math.round(x + width / 2), y: y + height / 2 };
    }, wanted);
}

test.beforeEach(({ page }) => visit(page));

test("a word is coloured as a keyword only where it is one", async ({ page }) => {
  const keywords = {
    "c = 0 fby map(\\n -> if not n < 2 and n mod 2 == 0 or n > 9 then n div 2 else n, c)":
      "fby if not and mod or then div else",
    "f(x) = if (x < 2)\n  then 1\n  else 0": "if then else",
    "morphism h: or -> or and,\n  and -> or\nclaim h(s) = s": "morphism claim",
    "if(0, x, y) = y\nif(1, x, y) = x\nmod = 1 : mod\nor(x, y) = if(x, not(y), y)\nmorphism = mod\ndata Nat": "data",
  };
  for (const [spec, words] of Object.entries(keywords)) {
    await write(page, spec);
    await expect(page.locator(".token-keyword")).toHaveText(words.split(" "));
  }
});

test("signs are coloured, and Scala's colon is no comment", async ({ page }) => {
  await write(page, "c = 0 #:: 1 ≺ c ⋎ map(\\n -> c[n] - 1, c)\nd = c <= 2 -- more");
  await expect(page.locator(".token-operator")).toHaveText(["⋎", "\\", "-", "<="]);
  await write(page, "c = 0 #:: 1 #:: c # first\n#:: not a term\nd = 1 #:: c map f");
  await expect(page.locator(".token-comment")).toHaveText(["# first", "#:: not a term"]);
});

test("equations align on their own sign, and on no other", async ({ page }) => {
  const lines = [
    "c = map(",
    "  \\number -> if",
    "          number <= 1 or",
    "            number == 5 then 0 else 1, from(0))",
    "long = c",
    "morphism h: a -> ab,",
    "            b -> a",
  ];
  await write(page, lines.join("\n"));
  await expect(verdict(page)).toContainText("Well-defined");
  const column = async (line: number, text: string) => (await place(page, line, text)).x;
  expect(await column(0, "=")).toBe(await column(4, "="));
  expect(await column(4, "l")).toBe(await column(5, "m"));
  expect(await column(5, "->")).toBe(await column(6, "->"));
  expect(await column(1, "\\")).toBe(await column(0, "="));
});

test("the library and what is built in show their types", async ({ page }) => {
  await write(page, "c = map(half, from(-3))\nhalf(n) = n div 2");
  await expect(prefix(page)).toContainText("-2 -1 -1 0");
  for (const [line, name, type] of [
    [0, "map", "(a → b) × Stream(a) → Stream(b)"],
    [1, "div", "Int × Int → Int"],
    [1, "half", "Int → Int"],
  ] as const) {
    const { x, y } = await place(page, line, name);
    await page.mouse.move(x, y);
    await expect(page.locator(".type-tip")).toHaveText(`${name} : ${type}`);
  }
});

test("the text's names complete first, then the library's", async ({ page }) => {
  await write(page, "zither = from(1)\n");
  await expect(prefix(page)).toContainText("1 2 3");
  await page.keyboard.type("c = zi");
  await expect(page.getByRole("listbox").getByRole("option")).toHaveText([
    /^zither.*Stream\(Nat\)$/,
    /^zipStream\(a\) ×/,
    /^zipWith/,
  ]);
  await page.getByRole("option", { name: /^zipWith/ }).click();
  await expect(editor(page)).toContainText("c = zipWith");
});

test("a type error shows both of its places", async ({ page }) => {
  await write(page, "truths = true : truths\nc = zip(from(1), truths)");
  await expect(page.locator(".problems li")).toContainText(/truth values.*numbers/);
  await expect(page.locator(".data-set")).toHaveCount(0);
  const related = page.locator(".related");
  await expect(related).toContainText("this makes it");
  const quote = await related.locator("code").first().textContent();
  await related.getByRole("button").click();
  expect(await page.evaluate(() => String(getSelection()))).toBe(quote);
  expect((await page.locator(".cm-lintRange-info").allTextContents()).join("")).toBe(quote);
});

test("the help's own lines are read", async ({ page }) => {
  await button(page, "How to write equations").click();
  const form = (start: string) => page.locator("dt", { hasText: start }).textContent();
  const spec = [await form("nat ="), await form("morphism"), `c = ${await form("map(")}`].join("\n");
  await button(page, "Close").click();
  await write(page, spec);
  await page.getByLabel("Stream", { exact: true }).fill("c");
  await expect(prefix(page)).toContainText("1 4 9 16");
});
