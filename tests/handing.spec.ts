/** What a teacher hands out holds the exercise, and can be done. */

import type { Browser, Page } from "@playwright/test";

import { button, editor, expect, link, tab, test, word } from "./support";

/** Opens the frame's HTML in a course page, in a browser that has seen nothing yet. */
async function framed(teacher: Page, browser: Browser) {
  const body = await teacher.getByLabel("HTML of the frame").inputValue();
  const student = await (await browser.newContext()).newPage();
  await student.route("**/course.html", (route) => route.fulfill({ contentType: "text/html", body }));
  await student.goto(new URL("../course.html", teacher.url()).href);
  const frame = student.frameLocator("iframe");
  return { student, frame, answer: frame.getByRole("textbox", { name: "Your answer", exact: true }) };
}

test("a frame has the exercise or the view, and never the teacher's answer", async ({ page, browser }) => {
  await page.goto(link({ grammar: "S -> aSb | ab", tab: "practice", task: "convert", step: "last" }));
  await editor(page, "Your answer").fill("S -> aSTrial | aTrial\nTrial -> b");
  await tab(page, "Convert").click();
  await button(page, "Teach").click();
  await expect(button(page, "This exercise")).toHaveAttribute("aria-pressed", "true");
  const exercise = await framed(page, browser);
  await expect(exercise.frame.getByText("give a grammar for the same language")).toBeVisible();
  await expect(exercise.answer).toBeVisible();
  await expect(exercise.frame.locator("body")).not.toContainText(/Trial|Current grammar/);
  await exercise.student.context().close();

  await button(page, "This view").click();
  const view = await framed(page, browser);
  await expect(view.frame.getByRole("region", { name: "Current grammar" })).toBeVisible();
  await view.student.context().close();
});

test("the frame of a language to write hides its grammar, and is gone on with", async ({ page, browser }) => {
  await page.goto(link({ grammar: "Secret -> a Secret | b" }));
  await button(page, "Teach").click();
  await button(page, "Write a grammar").click();
  await page.getByLabel("Note").fill("Some a's, and then one b.");
  const { student, frame, answer } = await framed(page, browser);
  await answer.fill("S -> aS | b");
  await expect(frame.getByRole("region", { name: "Verdict" })).toContainText("Right: it has the language.");
  expect(await frame.locator("html").innerHTML()).not.toContain("Secret");

  // Another day: a new tab has none of the old one's session.
  const [body, address] = [await student.content(), student.url()];
  const later = await student.context().newPage();
  await later.route("**/course.html", (route) => route.fulfill({ contentType: "text/html", body }));
  await later.goto(address);
  const again = later.frameLocator("iframe");
  await again.getByRole("button", { name: "Go on with my answers" }).click();
  await expect(again.getByRole("textbox", { name: "Your answer", exact: true })).toHaveText("S -> aS | b");
  await expect(again.getByRole("button", { name: "Examples" })).toBeHidden();
  await later.reload();
  await expect(again.getByRole("textbox", { name: "Your answer", exact: true })).toHaveText("S -> aS | b");
  await student.context().close();
});

test("an exercise that cannot be done is not handed out", async ({ page }) => {
  await page.goto(link({ grammar: "S -> a S | a", task: "table" }));
  await button(page, "Teach").click();
  const dialog = page.getByRole("dialog");
  const typed = dialog.getByRole("textbox", { name: "Word" });
  const isBlocked = async (cause: RegExp) => {
    await expect(dialog.locator(".callout.warning")).toContainText(cause);
    await expect(button(page, "Add to the sheet")).toBeDisabled();
    await expect(page.getByLabel("Exercise link")).toBeHidden();
    await expect(page.getByLabel("HTML of the frame")).toBeHidden();
  };
  await isBlocked(/word/);
  await typed.fill("a".repeat(14));
  await isBlocked(/tokens/);
  await typed.fill("aa");
  await expect(page.getByLabel("Exercise link")).toBeVisible();
  await button(dialog, "Show an ambiguity").click();
  await isBlocked(/only one parse tree/);
});

test("a sheet takes an exercise once, without the last title, and its emptying is undone", async ({
  page,
}) => {
  await page.goto(link({ grammar: "S -> a S b | a b", tab: "parse", word: "ab" }));
  await expect(word(page)).toHaveValue("ab");
  await button(page, "Teach").click();
  await page.getByLabel("Title").fill("First");
  await button(page, "Add to the sheet").dblclick();
  await button(page, "Fill in the table").click();
  await button(page, "Add to the sheet").click();
  const listed = page.getByRole("list", { name: "Exercises of the sheet" }).getByRole("listitem");
  await expect(listed).toHaveText([/^First/, /^Fill in the table/]);
  await button(page, "Empty the sheet").click();
  await page.reload();
  await button(page, "Teach").click();
  await button(page, "Undo").click();
  await expect(listed).toHaveCount(2);
});
