import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import UPNG from "upng-js";
import { DIST } from "../build/server";
import { addressOf, EXAMPLES } from "../src/content/catalogue";
import { button, downloaded, drawn, editor, expect, link, pick, test, visit, write } from "./fixtures";

test("every address that an example has had still names one, and no two are alike", () => {
  const addresses = EXAMPLES.map((example) => addressOf(example).replace("#example/", ""));
  const published = readFileSync(new URL("example-addresses.txt", import.meta.url), "utf8")
    .trim()
    .split("\n");
  expect(addresses.toSorted()).toEqual(published.toSorted());
  expect(new Set(addresses).size).toBe(addresses.length);
});

test("an example has a short address, and the title names what is open", async ({ page, context }) => {
  await visit(page);
  await expect(page).toHaveTitle("Paper folding · Wellspring");
  await pick(page, "Cesàro's triangle");
  await expect(page).toHaveURL(/#example\/cesaros-triangle$/);
  const other = await context.newPage();
  await visit(other, await link(page));
  await expect(other).toHaveURL(/#example\/cesaros-triangle$/);
  await expect(other).toHaveTitle("Cesàro's triangle · Wellspring");
  await drawn(other, 4095);

  await write(page, "mine = 0 : mine");
  await expect(page).toHaveTitle("mine · Wellspring");
  expect(await link(page)).toContain("#v1.");
  await visit(other, "./#tour/obs");
  await expect(other).toHaveTitle("Obs · A tour of Zantema's paper · Wellspring");
  await visit(other, "./#example/no-such");
  await expect(other.getByRole("alert")).toContainText("no example of that name");
});

test("About has the paper, the version and the notices", async ({ page, request }) => {
  await visit(page);
  await button(page, "About").click();
  await expect(page.getByRole("dialog")).toContainText(/Zantema.*Version \d+\.\d+\.\d+, under the MIT licence/);
  const notices = await (
    await request.get(await page.getByRole("link", { name: "notices" }).getAttribute("href"))
  ).text();
  for (const part of ["num-bigint", "batsat", "preact", "@codemirror/view", "katex", "SIL OPEN FONT LICENSE"])
    expect(notices).toContain(part);
  expect(notices).not.toMatch(/NOT FOUND|\/root\/|\/home\//);
});

test("the site has a link preview and an icon, and turns Jekyll off", async ({ page }) => {
  await visit(page);
  const size = async (selector, attribute) => {
    const name = (await page.locator(selector).getAttribute(attribute)).split("/").at(-1);
    const { width, height } = UPNG.decode(readFileSync(join(DIST, name)));
    return [width, height];
  };
  expect(await size('[property="og:image"]', "content")).toEqual([1200, 630]);
  expect(await size("[rel=apple-touch-icon]", "href")).toEqual([180, 180]);
  expect(existsSync(join(DIST, ".nojekyll"))).toBe(true);
});

test.describe("while the wasm is on its way", () => {
  test.use({ serviceWorkers: "block" });
  test.beforeEach(({ page }) => page.route("**/*.wasm", () => {}));

  test("a newcomer sees the first equations and their picture", async ({ page }) => {
    await page.goto("./", { waitUntil: "commit" });
    await expect(page.getByText("P = zip(alt, P)")).toBeVisible();
    await expect.poll(() => page.locator("#app img").evaluate((image) => image.naturalWidth)).toBe(1200);
  });

  test("a link does not show them", async ({ page }) => {
    await page.goto("./#example/kolakoski", { waitUntil: "commit" });
    await expect(page.locator("#app")).toHaveText("Loading Wellspring…");
  });
});

for (const format of ["PNG", "SVG"]) {
  test(`an exported ${format} opens its equations and view when it is dropped`, async ({ page, browser, site }) => {
    await visit(page);
    await write(page, "# <b> & ünï\nc = 0 : 1 : 1 : c");
    await page.getByRole("textbox", { name: "Number of elements", exact: true }).fill("77");
    await drawn(page, 77);
    await page.getByText("Colours and export").click();
    const { name, bytes } = await downloaded(page, format);

    const other = await browser.newPage();
    await visit(other, site);
    const width = await other.evaluate(
      async ([name, type, bytes]) => {
        const [dataTransfer, image] = [new DataTransfer(), new Image()];
        dataTransfer.items.add(new File([new Uint8Array(bytes)], name, { type }));
        image.src = URL.createObjectURL(dataTransfer.files[0]);
        await image.decode();
        dispatchEvent(new DragEvent("drop", { dataTransfer }));
        return image.naturalWidth;
      },
      [name, format === "PNG" ? "image/png" : "image/svg+xml", [...bytes]],
    );
    expect(width).toBe(2400);
    await expect(editor(other)).toHaveText("# <b> & ünïc = 0 : 1 : 1 : c");
    await drawn(other, 77);
    await other.close();
  });
}

test("any other picture is refused, and the text stays", async ({ page }) => {
  await visit(page);
  await button(page, "Open").click();
  await page
    .locator("[type=file]")
    .setInputFiles({ name: "a.svg", mimeType: "image/svg+xml", buffer: Buffer.from("<svg/>") });
  await expect(page.getByRole("alert")).toContainText("a.svg carries no equations");
  await expect(editor(page)).toContainText("P = zip(alt, P)");
});

test("Share copies the picture", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await visit(page);
  await drawn(page, 32_767);
  await button(page, "Share").click();
  await button(page, "Copy the picture").click();
  await expect(button(page, "Copied")).toBeVisible();
  const side = await page.evaluate(async () => {
    const { width, height } = await createImageBitmap(await (await navigator.clipboard.read())[0].getType("image/png"));
    return Math.max(width, height);
  });
  expect(Math.abs(side - 1600)).toBeLessThan(2);
});
