import {
  button,
  downloaded,
  drawn,
  editor,
  expect,
  ink,
  link,
  panel,
  pick,
  prefix,
  test,
  visit,
  write,
} from "./fixtures";

test("a newcomer picks paper folding, edits it, and sends it to another browser", async ({ page, browser }) => {
  await visit(page);
  await pick(page, "Thue-Morse");
  await pick(page, "Paper folding");
  await expect(await panel(page, "Obs")).toContainText("tail(zip(s, t)) → zip(t, tail(s))");
  await expect(await panel(page, "Circ")).toContainText("eq hd(P) = hd(zip(alt, P)) .");
  await expect(await panel(page, "Elements")).toContainText("0 0 1 0 0 1 1 0 0 0 1 1 0 1 1 0");
  await drawn(page, 32767);
  await expect(page.getByLabel("Angle for 0")).toHaveValue("87");
  const dragon = await ink(page);
  expect(dragon.count).toBeGreaterThan(20_000);
  expect(
    Math.max((dragon.right - dragon.left) / dragon.width, (dragon.bottom - dragon.top) / dragon.height),
  ).toBeGreaterThan(0.88);

  await write(page, "P = zip(alt, P)\nalt = 1 : 1 : 0 : alt\nzip(x : s, t) = x : zip(t, s)");
  await expect(prefix(page)).toContainText("1 1 1 1 0 1 1 1 1 0 0 1");
  await drawn(page, 32767);
  expect(page.url()).not.toContain("#");
  const edited = await ink(page);
  expect(edited.hash).not.toBe(dragon.hash);

  const other = await browser.newPage({ viewport: page.viewportSize() });
  await visit(other, await link(page));
  await expect(editor(other)).toContainText("alt = 1 : 1 : 0 : alt");
  await expect(other.getByRole("tab", { name: "Elements" })).toHaveAttribute("aria-selected", "true");
  await drawn(other, 32767);
  expect((await ink(other)).hash).toBe(edited.hash);
  await other.close();
});

test("the picture is sharp on a dense screen", async ({ browser, site }) => {
  const page = await browser.newPage({ deviceScaleFactor: 2, viewport: { width: 1440, height: 900 } });
  await visit(page, site);
  await drawn(page, 32767);
  expect((await ink(page)).width).toBe(Math.round((await page.locator(".stage").boundingBox()).width * 2));
  await page.close();
});

test("errors are underlined and listed, and the newest text wins", async ({ page }) => {
  await visit(page);
  await write(page, "c = 0 : d\nf(0 : s) = s");
  await expect(page.locator(".problems li")).toHaveText([/d is not defined/, /no equation for f\(1 : s\)/]);
  await expect(page.locator(".cm-lintRange-error").first()).toHaveText("d");
  await write(page, `c = ${"0 : ".repeat(50_000)}c`);
  await write(page, "c = 1 : 0 : c");
  await expect(prefix(page)).toContainText("1 0 1 0");
  await expect(await panel(page, "Obs")).toContainText("head(c) → 1");
});

test("files open and save, and panels copy and download", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await visit(page);
  await button(page, "Open").click();
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "a.stream", mimeType: "text/plain", buffer: Buffer.from("ones = 1 : ones\n") });
  await expect(prefix(page)).toContainText("1 1 1 1");
  expect(await downloaded(page, "Save")).toEqual({ name: "ones.stream", bytes: Buffer.from("ones = 1 : ones\n") });
  const obs = await panel(page, "Obs");
  await button(page, "WST").click();
  await expect(obs).toContainText("(RULES");
  expect(String((await downloaded(page, "Download")).bytes)).toContain("tail(ones) -> ones");
  await button(page, "Copy").click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toContain("head(ones) -> 1");
});

test("text stays text", async ({ page }) => {
  await visit(page);
  await write(page, "<img src onerror>");
  await expect(page.locator(".problems")).toContainText("# <img src onerror>");
  await expect(page.locator("main img[onerror]")).toHaveCount(0);
  await expect(page.locator("script:not([src])")).toHaveCount(0);
  await expect(page.locator("meta[http-equiv]")).toHaveAttribute("content", /script-src 'self' 'wasm-unsafe-eval';/);
});

test("the language is explained in place, and the paper is named", async ({ page }) => {
  await visit(page);
  await button(page, "How to write equations").click();
  await expect(page.getByRole("dialog")).toContainText("claim tail(ones) = ones");
  await expect(page.getByRole("link", { name: /^Well-definedness of Streams/ })).toBeVisible();
  await button(page, "Close").click();
  await button(page, "About").click();
  await expect(page.getByRole("dialog")).toContainText(/Chrome or Edge \d+, Firefox \d+, Safari \d+/);
});

test("an example's words go with the first edit, without moving the editor, and undo brings them back", async ({
  page,
}) => {
  await visit(page);
  await drawn(page, 32767);
  const [words, before] = [page.getByText("Fold a strip in half"), await editor(page).boundingBox()];
  await editor(page).press("ControlOrMeta+End");
  await page.keyboard.insertText("c = c");
  await expect(words).toBeHidden();
  await expect(page.getByText("Edited from “Paper folding”.")).toBeVisible();
  expect((await editor(page).boundingBox()).y).toBe(before.y);
  await page.keyboard.press("ControlOrMeta+z");
  await expect(words).toBeVisible();
});

test("an example's words and term give way to one's own equations", async ({ page }) => {
  await visit(page);
  await pick(page, "A filter");
  await write(page, "mine = 1 : 1 : 0 : mine");
  await expect(page.locator(".caption")).toHaveCount(0);
  await button(page, "Draw mine instead").click();
  await expect(prefix(page)).toContainText("1 1 0 1 1 0");
  await pick(page, "Dragon");
  await button(page, "Back to my draft").click();
  await expect(editor(page)).toHaveText("mine = 1 : 1 : 0 : mine");
});

test("a stream typed over an example is not left as a line, but one's own angles stay", async ({ page }) => {
  await visit(page);
  await write(
    page,
    "m = 0 : zip(i(m), tail(m))\nzip(x : s, t) = x : zip(t, s)\ni(0 : s) = 1 : i(s); i(1 : s) = 0 : i(s)",
  );
  await expect(page.locator(".caption")).toHaveCount(0);
  const height = async () => ink(page).then(({ top, bottom }) => bottom - top);
  const angle = (value: number) => page.getByLabel(`Angle for ${value}`);
  await expect(angle(1)).toHaveValue("180");
  await expect.poll(height).toBeGreaterThan(100);
  await angle(1).fill("60");
  await expect(button(page, "Try other angles")).toBeVisible();
  await expect(angle(1)).toHaveValue("60");
  await button(page, "Try other angles").click();
  await expect(angle(1)).toHaveValue("180");
});
