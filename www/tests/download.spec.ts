import { expect, test } from "./fixtures";

// A service worker would answer in place of the routes.
test.use({ serviceWorkers: "block" });

const DAMAGES = {
  "cut short": (bytes: Buffer) => bytes.subarray(0, bytes.length >> 1),
  "an error page": () => Buffer.from("<h1>Not found</h1>"),
  empty: () => Buffer.alloc(0),
};

for (const [name, damaged] of Object.entries(DAMAGES)) {
  test(`a download that is ${name} says so`, async ({ page }) => {
    await page.route("**/*.wasm", async (route) => {
      const bytes = await (await route.fetch()).body();
      await route.fulfill({ body: Buffer.from(damaged(bytes)) });
    });
    await page.goto("./");
    await expect(page.locator("#app")).toContainText("the download is damaged");
  });
}
