// The main job, the gallery and the exports, in the engines other than Chromium's.

import { test as base, expect } from "@playwright/test";
import type { WebDriver } from "selenium-webdriver";
import { serve } from "../../build/server";
import { PAUSES, TYPED_TEXTS } from "../keystrokes";
import { ENGINES } from "./drivers";
import { Tab } from "./tab";

const EDITOR = ".cm-content";

for (const engine of ENGINES) {
  const test = base.extend<{ tab: Tab }, { driver: WebDriver }>({
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads the pattern to learn what a fixture needs.
    driver: [({}, use) => engine.run(use), { scope: "worker", timeout: 120_000 }],
    tab: async ({ driver }, use) => {
      // A port of its own is an origin of its own, so no test meets another's drafts.
      const [site, tab] = [await serve(), new Tab(driver)];
      try {
        await tab.visit(site.url);
        await tab.drawn(32767);
        await use(tab);
        expect(await tab.errors()).toEqual([]);
      } finally {
        site.close();
      }
    },
  });

  test.describe(engine.name, () => {
    // In turn, so that the browser starts once.
    test.describe.configure({ mode: "default" });
    test.skip(!process.env.CI && engine.variables.some((name) => !process.env[name]), `${engine.name} is missing`);

    test("typed equations are proved and drawn, and Back and a link bring them back", async ({ tab }) => {
      await tab.shows(".verdict", "Well-defined");
      expect((await tab.ink("document.querySelectorAll('.stage canvas')"))[0]?.share).toBeGreaterThan(0.03);
      await tab.fill(EDITOR, "c = tail(c)");
      await tab.shows(".verdict", "Many solutions");
      await tab.fill(EDITOR, "c = 1 : 1 : 0 : c");
      await tab.shows(".verdict", "Well-defined");
      await tab.shows(".prefix", "1 1 0 1 1 0");
      await tab.click("Obs");
      await tab.shows("#panel", "head(c)");

      await tab.click("Share");
      await tab.shows("dialog", "Embed in slides");
      const link = await tab.driver.getCurrentUrl();
      await tab.click("Close");
      await tab.click("Tour");
      await tab.shows(EDITOR, "alt = 0 : 1 : alt");
      await tab.driver.executeScript("history.back()");
      await tab.shows(EDITOR, "c = 1 : 1 : 0 : c");
      await tab.fill(EDITOR, "d = 0 : d");
      await tab.shows(".prefix", "0 0 0 0");
      await tab.driver.executeScript("location.href = arguments[0]", link);
      await tab.shows(".prefix", "1 1 0 1 1 0");
    });

    test("keys arrive in their order at a person's speed", async ({ tab }) => {
      for (const pause of PAUSES) {
        for (const text of TYPED_TEXTS) {
          await tab.fill(EDITOR, text, pause);
          await expect.poll(() => tab.text(EDITOR)).toBe(text);
        }
      }
    });

    test("a lesson sets its mathematics, and marks an answer", async ({ tab }) => {
      await tab.driver.executeScript("location.hash = 'lesson/lazy-lists/factorials'");
      await tab.shows(".verdict", "Differs at element 2");
      expect(
        await tab.driver.executeScript("return document.querySelector('math').getBoundingClientRect().width"),
      ).toBeGreaterThan(30);
      await tab.fill(EDITOR, "facts = 1 : zipWith (*) facts [1 ..]");
      await tab.shows(".verdict", "Proved equal");
    });

    test("every thumbnail has a drawing, and an example opens", async ({ tab }) => {
      await tab.click("Examples");
      const images = "document.querySelectorAll('.gallery img')";
      await expect.poll(() => tab.driver.executeScript(`return ${images}.length`), { timeout: 60_000 }).toBe(25);
      for (const { share } of await tab.ink(images)) expect(share).toBeGreaterThan(0.005);
      await tab.click("Terdragon");
      await tab.drawn(6560);
      await tab.driver.executeScript("history.back()");
      await tab.shows(".caption", "Paper folding");
    });

    test("PNG and SVG hold the picture, at the chosen size", async ({ tab }) => {
      await tab.click("Colours and export");
      await tab.fill("[aria-label='Export width']", "640");
      await tab.fill("[aria-label='Export height']", "500");
      for (const [format, name, type] of [
        ["PNG", "P.png", "image/png"],
        ["SVG", "P.svg", "image/svg+xml"],
      ] as const) {
        await tab.click(format);
        expect(await tab.downloaded(name)).toBe(type);
        const [picture] = await tab.ink(`[Object.assign(new Image(), { src: downloads["${name}"].url })]`);
        expect(picture).toMatchObject({ width: 640, height: 500 });
        expect(picture?.share).toBeGreaterThan(0.03);
      }
    });
  });
}
