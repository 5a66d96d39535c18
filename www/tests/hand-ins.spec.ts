import { deflateSync } from "node:zlib";
import { button, expect, test, visit } from "./fixtures";

test.use({ serviceWorkers: "block" });

const LESSON = "# Week 1\n\n## Guess\n\n~~~stream predict=solutions\nc = c\n~~~\n";
const dialog = (page) => page.getByRole("dialog");

async function handIn(page, address) {
  await visit(page, address);
  await button(page, "Many").click();
  await button(page, "Hand in").click();
  return page.getByRole("textbox", { name: "Link to hand in" }).inputValue();
}

test("answers to a shipped lesson only name it", async ({ page, context }) => {
  const link = await handIn(page, "./#tour/guess");
  expect(link).toContain("#answers2.");
  expect(link.length).toBeLessThan(250);
  const lecturer = await context.newPage();
  await lecturer.goto(link);
  await expect(dialog(lecturer)).toContainText("1 of 2 right");
  await expect(dialog(lecturer)).toContainText("the one that the student had");
});

test("answers to a hosted lesson say if it has been edited, and none is lost", async ({ page, context }) => {
  let lesson = LESSON;
  await context.route("**/week1.md", (route) => route.fulfill({ body: lesson, contentType: "text/markdown" }));
  const link = await handIn(page, "./#lesson/week1.md");
  const lecturer = await context.newPage();
  await lecturer.goto(link);
  await expect(dialog(lecturer)).toContainText("1 of 1 right");

  lesson = LESSON.replace("Guess", "Another");
  await lecturer.reload();
  await expect(dialog(lecturer)).toContainText("has been edited since");
  await expect(dialog(lecturer)).toContainText("no exercise “guess”. The answer to it was: many");
});

test("a hand-in that holds its lesson still opens, and one cannot name another site's", async ({ page }) => {
  const packed = (contents) => deflateSync(JSON.stringify(contents)).toString("base64url");
  const answers = [{ step: "guess", text: "many" }];
  await page.goto(`./#answers1.${packed({ lesson: LESSON, name: "Z", answers })}`);
  await expect(dialog(page)).toContainText("1 of 1 right");
  const source = { address: "lesson/../elsewhere.md", hash: "" };
  await page.goto("about:blank");
  await page.goto(`./#answers2.${packed({ lesson: "", source, name: "Z", answers })}`);
  await expect(page.getByRole("alert")).toContainText("must lie beside the page");
});
