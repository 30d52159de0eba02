import { readFileSync } from "node:fs";

import axe from "axe-core";

import { button, choose, editor, expect, link, region, tab, test } from "./support";

test("a language of the catalogue is judged by its words", async ({ page }) => {
  await page.goto(link({ grammar: "S -> a", tab: "practice" }));
  await button(page, "Write a grammar").click();
  await choose(page, "Language", "Palindromes");
  await expect(region(page, "Exercise")).toContainText("read the same backwards");
  await expect(editor(page)).toBeHidden();
  await editor(page, "Your answer").fill("S -> aSa | bSb | a | b | ε | ab");
  await expect(region(page, "Verdict")).toContainText("Not yet.Different. The word a b is derived by your");
  await expect(region(page, "Tree of the word")).toBeVisible();
  await editor(page, "Your answer").fill("P -> aPa | bPb | a | b | ε");
  await expect(region(page, "Verdict")).toContainText("Right: it has the language.");
  await choose(page, "Language", "Even length");
  await expect(editor(page, "Your answer")).not.toContainText("aPa");
});

test("a teacher's reference shows nowhere", async ({ page }) => {
  await page.goto(link({ grammar: "Secret -> a Secret b | c" }));
  await button(page, "Teach").click();
  await button(page, "Write a grammar").click();
  await expect(page.getByRole("dialog")).toContainText("Describe the language in the note first.");
  await page.getByLabel("Note").fill("A c between as many a's as b's.");
  const address = await page.getByLabel("Exercise link").inputValue();
  await page.goto("about:blank");
  await page.goto(address);
  await editor(page, "Your answer").fill("S -> c");
  await expect(region(page, "Verdict")).toContainText("a c b is derived by the hidden solution");
  await expect(region(page, "Tree of the word")).toBeHidden();
  await button(page, "Open the whole page").click();
  for (const name of ["Practice", "Convert", "Production trees", "Methods", "Parse", "Compare"]) {
    await tab(page, name).click();
    expect(await page.content()).not.toContain("Secret");
  }
  await button(page, "Export").click();
  expect(await page.content()).not.toContain("Secret");
});

test("a sheet is collected, worked through, reloaded and summed up", async ({ page, browser }) => {
  const exercises: Record<string, string>[] = [
    { grammar: "S -> aSb | ab", task: "convert", to: "gnf" },
    { grammar: "S -> aS | ε", task: "write", title: "Only <a>", note: "Any number of a's." },
    { grammar: "S -> AB\nA -> a\nB -> b", task: "table", word: "ab" },
  ];
  for (const exercise of exercises) {
    await page.goto("about:blank");
    await page.goto(link(exercise));
    await button(page, "Teach").click();
    await button(page, "Add to the sheet").click();
  }
  await page.getByLabel("Heading").fill("Week 3");

  const student = await (await browser.newContext()).newPage();
  await student.goto(await page.getByLabel("Sheet link").inputValue());
  await editor(student, "Your answer").fill("S -> aSB | aB\nB -> b");
  await button(student, "Exercise 2").click();
  await expect(editor(student, "Your answer")).not.toContainText("aSB");
  await editor(student, "Your answer").fill("S -> aS | a");
  await student.reload();
  await expect(editor(student, "Your answer")).toHaveText("S -> aS | a");
  await button(student, "Exercise 1").click();
  await expect(editor(student, "Your answer")).toContainText("aSB");
  await expect(student.getByRole("tab")).toHaveCount(0);
  await button(student, "Open the whole page").click();
  await editor(student).fill("S -> c");
  await button(student, "Restore the exercise").click();
  await expect(editor(student)).toHaveText("S -> aSb | ab");

  await button(student, "Summary").click();
  await student.getByLabel("Your name").fill("Ada");
  await expect(region(student, "Summary").getByRole("listitem")).toHaveText([
    /^1. Convert it all: Right/,
    /^2. Only <a>: Not yet. The empty word/,
    /^3. Fill in the table: Not tried/,
  ]);
  await student.evaluate(axe.source);
  const found = await student.evaluate(() => (window as unknown as { axe: typeof axe }).axe.run());
  expect(found.violations).toEqual([]);
  const saving = student.waitForEvent("download");
  await button(student, "Save the summary").click();
  expect(readFileSync(await (await saving).path(), "utf8")).toContain(
    "Week 3\nName: Ada\nRight: 1. Probably right: 0. Not yet: 1. Not tried: 1.\n",
  );
  await student.emulateMedia({ media: "print" });
  await expect(student.getByText("Name: Ada")).toBeVisible();
  await expect(button(student, "Exercise 1")).toBeHidden();
  await student.emulateMedia({ media: "screen" });

  await student.goto("about:blank");
  await student.goto(page.url().split("#")[0] ?? "");
  await expect(region(student, "Summary")).toContainText("Right: 1.");
  await student.context().close();
});
