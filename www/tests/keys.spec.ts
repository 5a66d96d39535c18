import { editor, expect, prefix, test, visit } from "./fixtures";
import { PAUSES, TYPED_TEXTS } from "./keystrokes";

for (const delay of PAUSES) {
  test(`keys that are ${delay} ms apart arrive in their order`, async ({ page }) => {
    await visit(page);
    for (const text of TYPED_TEXTS) {
      await editor(page).press("ControlOrMeta+a");
      await page.keyboard.type(text, { delay });
      expect(await editor(page).textContent()).toBe(text);
    }
  });
}

test("keys arrive in their order in the middle of a line, and after a long pause", async ({ page }) => {
  await visit(page);
  await editor(page).press("ControlOrMeta+a");
  await page.keyboard.type("x=x");
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.type("1:2:", { delay: 600 });
  expect(await editor(page).textContent()).toBe("x=1:2:x");
});

test("an input method composes while underlines come and go", async ({ page }) => {
  await visit(page);
  const browser = await page.context().newCDPSession(page);
  const compose = async (steps: string[], result: string) => {
    for (const text of steps) {
      await browser.send("Input.imeSetComposition", { text, selectionStart: text.length, selectionEnd: text.length });
      await page.waitForTimeout(100);
    }
    await browser.send("Input.insertText", { text: result });
  };
  await editor(page).press("ControlOrMeta+a");
  await page.keyboard.press("Delete");
  await compose(["k", "か", "かw", "かわ"], "川");
  await page.keyboard.type("=1:2:", { delay: 100 });
  await compose(["k", "か", "かw", "かわ"], "川");
  await expect(editor(page)).toHaveText("川=1:2:川");
  await expect(prefix(page)).toContainText("1 2 1 2");
});
