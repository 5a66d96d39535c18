import { drawn, expect, ink, link, panel, pick, prefix, test, verdict, visit, write } from "./fixtures";

test.beforeEach(({ page }) => visit(page));

test("the angles follow the stream that is drawn, also through a link", async ({ page }) => {
  await write(page, "n = from(0)\nmorphism h: a -> ab, b -> ac, c -> a\nw = fixpoint(h, a)\nt = n mod 3 == 0");
  const [names, stream] = [page.locator(".control .name code"), page.getByLabel("Stream", { exact: true })];
  await expect(prefix(page)).toContainText("0 1 2 3");
  await page.getByRole("button", { name: "Turtle" }).click();
  await expect(page.getByLabel("Number of angles")).toBeVisible();
  await stream.fill("t");
  await expect(names).toHaveText(["false", "true"]);
  await expect(page.getByLabel("Number of angles")).toHaveCount(0);
  await stream.fill("w");
  await expect(names).toHaveText(["a", "b", "c"]);
  await drawn(page, 10_000);
  const [address, { hash }] = [await link(page), await ink(page)];
  await page.goto("about:blank");
  await visit(page, address);
  await expect(names).toHaveText(["a", "b", "c"]);
  await drawn(page, 10_000);
  expect((await ink(page)).hash).toBe(hash);
});

test("negative numbers, fractions, tuples and lists are listed and drawn", async ({ page }) => {
  await page.getByLabel("Number of elements", { exact: true }).fill("40");
  const elements = await panel(page, "Elements");
  const starts = {
    "c = 1 : -2 * c": "1 -2 4 -8",
    "c = -1 / from(1)": "-1 -1/2 -1/3",
    "c = map(\\n -> (n, -n), from(0))": "(0,0) (1,-1) (2,-2)",
    "c = iterate(\\l -> 1 : l, [])": "[] [1] [1,1]",
  };
  for (const [spec, start] of Object.entries(starts)) {
    await write(page, spec);
    await expect(elements).toContainText(start);
    await drawn(page, 40);
    expect((await ink(page)).count).toBeGreaterThan(500);
  }
});

test("a division by 0 is noted under the picture", async ({ page }) => {
  await write(page, "c = 1 / from(-2)");
  await expect(page.locator(".caveats")).toContainText(/element 2 of c .* by 0/);
  await write(page, "c = 1 / from(2)");
  await expect(prefix(page)).toContainText("1/2 1/3");
  await expect(page.locator(".caveats")).toBeEmpty();
});

test("the examples with arithmetic and morphisms are well-defined and drawn", async ({ page }) => {
  for (const [name, count, start] of [
    ["Hamming numbers", 6000, "1 2 3 4 5 6 8 9 10 12 15"],
    ["Collatz", 231, "27 82 41 124"],
    ["Catalan's series", 364, "1 1 2 5 14 42"],
    ["Gosper's curve", 5601, "a R b R R b L a"],
    ["Sine and cosine", 60, "0 1 0 -1/6 0 1/120"],
  ] as const) {
    await pick(page, name);
    await drawn(page, count);
    await expect(prefix(page)).toContainText(start);
    await expect(verdict(page)).toContainText("Well-defined");
  }
});
