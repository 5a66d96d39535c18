// What the tests do in a page, over WebDriver.

import { expect } from "@playwright/test";
import { By, Key, until, type WebDriver } from "selenium-webdriver";

const PATIENCE = 20_000;

export class Tab {
  constructor(readonly driver: WebDriver) {}

  /** Opens the page, with the errors and the downloads kept where the tests can read them. */
  async visit(url: string): Promise<void> {
    await this.driver.get(url);
    await this.find(By.css(".cm-content"));
    await this.driver.executeScript(`
      window.errors = [];
      addEventListener("error", (event) => errors.push(event.message));
      addEventListener("unhandledrejection", (event) => errors.push(String(event.reason)));
      // A real download would open a dialog that WebDriver cannot answer.
      const [blobs, createUrl] = [new Map(), URL.createObjectURL];
      URL.createObjectURL = (blob) => {
        const url = createUrl(blob);
        blobs.set(url, blob);
        return url;
      };
      window.downloads = {};
      HTMLAnchorElement.prototype.click = function () {
        downloads[this.download] = { url: this.href, blob: blobs.get(this.href) };
      };`);
  }

  errors(): Promise<string[]> {
    return this.driver.executeScript("return errors");
  }

  async click(label: string): Promise<void> {
    await (await this.find(By.xpath(`//*[self::button or self::summary][normalize-space() = "${label}"]`))).click();
  }

  /** Replaces what is there, with a pause of so many milliseconds after each key. */
  async fill(selector: string, text: string, pause = 0): Promise<void> {
    await (await this.find(By.css(selector))).click();
    const selectAll = process.platform === "darwin" ? Key.META : Key.CONTROL;
    const actions = this.driver.actions().keyDown(selectAll).sendKeys("a").keyUp(selectAll);
    for (const key of text) actions.sendKeys(key).pause(pause);
    await actions.perform();
  }

  text(selector: string): Promise<string> {
    return this.driver.executeScript("return document.querySelector(arguments[0])?.textContent ?? ''", selector);
  }

  async shows(selector: string, text: string): Promise<void> {
    await expect.poll(() => this.text(selector)).toContain(text);
  }

  async drawn(count: number): Promise<void> {
    await this.find(By.css(`canvas[data-drawn="${count}"]`));
  }

  /** The size of each image or canvas that the script gives, and the share of it that differs from its corner. */
  ink(script: string): Promise<{ width: number; height: number; share: number }[]> {
    return this.driver.executeScript(`return Promise.all([...${script}].map(async (picture) => {
      await picture.decode?.();
      const [width, height] = [picture.naturalWidth ?? picture.width, picture.naturalHeight ?? picture.height];
      const context = Object.assign(document.createElement("canvas"), { width, height }).getContext("2d");
      context.drawImage(picture, 0, 0);
      const pixels = new Uint32Array(context.getImageData(0, 0, width, height).data.buffer);
      return { width, height, share: pixels.filter((pixel) => pixel !== pixels[0]).length / pixels.length };
    }))`);
  }

  /** The media type of the file, once the page has offered it. */
  downloaded(name: string): Promise<string> {
    return this.driver.wait(
      () => this.driver.executeScript<string>("return downloads[arguments[0]]?.blob.type", name),
      PATIENCE,
      `${name} was not downloaded`,
    );
  }

  private find(locator: By) {
    return this.driver.wait(until.elementLocated(locator), PATIENCE);
  }
}
