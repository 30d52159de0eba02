/** No click loses work. crates/store tests that as a law, and these test that the page follows it. */

import type { Page } from "@playwright/test";

import { button, choose, current, editor, expect, link, region, tab, test } from "./support";

async function sheetLink(page: Page) {
  for (const grammar of ["S -> aSb | ab", "S -> aS | ε"]) {
    await page.goto("about:blank");
    await page.goto(link({ grammar, task: "convert", to: "cnf" }));
    await button(page, "Teach").click();
    await button(page, "Add to the sheet").click();
  }
  return page.getByLabel("Sheet link").inputValue();
}

test("a sheet's link offers to go on, with each page as it was left", async ({ page, context }) => {
  const address = await sheetLink(page);
  await page.goto("about:blank");
  await page.goto(address);
  await editor(page, "Your answer").fill("S -> typed");
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    button(page, "Open a file").click(),
  ]);
  await chooser.setFiles({ name: "answer.txt", mimeType: "text/plain", buffer: Buffer.from("S -> filed") });
  await expect(editor(page, "Your answer")).toHaveText("S -> filed");
  await button(page, "Open the whole page").click();
  await tab(page, "Compare").click();
  await editor(page, "Second grammar").fill("S -> compared");
  await tab(page, "Practice").click();
  await button(page, "Exercise 2").click();
  // The book of another draft, and one that is tried out here, change neither question nor mark.
  await tab(page, "Convert").click();
  await choose(page, "Book", "linz");
  await tab(page, "Practice").click();
  await editor(page, "Your answer").fill("S -> AS | a\nA -> a");
  await expect(region(page, "Verdict")).toContainText("Not yet.Different. The empty word");
  await page.close();

  const later = await context.newPage();
  await later.goto(address);
  await button(later, "Go on with my answers").click();
  await expect(editor(later, "Your answer")).toContainText("AS");
  await expect(region(later, "Sheet")).not.toContainText("You have changed");
  await button(later, "Exercise 1").click();
  await expect(editor(later, "Your answer")).toHaveText("S -> filed");
  await button(later, "Bring back your answer, “S -> typed”").click();
  await expect(editor(later, "Your answer")).toHaveText("S -> typed");
  await button(later, "Open the whole page").click();
  await tab(later, "Compare").click();
  await expect(editor(later, "Second grammar")).toHaveText("S -> compared");
});

test("moves by hand outlast a method, a typo and an undo", async ({ page }) => {
  const grammar = "S -> S a | b B\nB -> B c | d";
  await page.goto(link({ grammar, to: "no-left-recursion" }));
  await button(page, "By hand").click();
  for (const body of ["S a", "B c"]) {
    await button(current(page), body).click();
    await page.getByRole("button", { name: /^Remove the left recursion of ., with ε/ }).click();
    await expect(current(page)).toContainText(`${body[0]}′ →`);
  }
  await expect(current(page)).toContainText("B′ → c B′");
  await tab(page, "Methods").click();
  await button(page, "classic").click();
  await button(page, "By hand").click();
  await expect(current(page)).toContainText("B′ → c B′");

  await editor(page).fill(grammar.replace("B c", "c"));
  await expect(button(page, "Go on without them")).toBeVisible();
  await button(page, "Undo").click();
  await expect(current(page)).toContainText("S → S a");
  await editor(page).fill(grammar);
  await expect(current(page)).toContainText("B′ → c B′");

  await button(page, "Finish for me").click();
  await expect(region(page, "Your move")).toContainText("No rule breaks the goal");
  await editor(page).fill("X -> X y | z");
  await expect(region(page, "Your move")).toContainText("1 rule still breaks");
});

test("a reload and a link of the production trees show the edit on screen", async ({ page }) => {
  await page.goto(link({ grammar: "S -> A b\nA -> a", tab: "trees" }));
  const edits = region(page, "Editing history").locator("tbody th");
  await expect(edits).toHaveCount(1);
  await editor(page).fill("S -> A b\nA -> a\nA -> c");
  await expect(edits).toHaveCount(2);
  const shown = await edits.allTextContents();
  await page.reload();
  await expect(edits).toHaveText(shown);
  await button(page, "Share").click();
  const address = page.url();
  await page.goto("about:blank");
  await page.goto(address);
  await expect(edits).toHaveText(shown);
});

test("a change of direction keeps the chosen tree", async ({ page }) => {
  await page.goto(link({ grammar: "E -> E + E | a", tab: "parse", view: "carry", word: "a+a+a+a" }));
  const nodes = region(page, "Tree before").getByRole("group", { name: "Nodes of the tree before" });
  const drawn = () => nodes.getByRole("button").allTextContents();
  await expect(nodes).toBeVisible();
  for (const direction of ["Backwards", "Forwards"]) {
    const first = await drawn();
    await button(page, "Next tree").click();
    await expect.poll(drawn).not.toEqual(first);
    const chosen = await drawn();
    await button(page, direction).click();
    await expect(button(page, direction)).toHaveAttribute("aria-pressed", "true");
    await expect(page.locator("[aria-busy=true]")).toHaveCount(0);
    expect(await drawn()).toEqual(chosen);
  }
});

test("the export of a cured grammar says so, and the cure ends with the text", async ({ page }) => {
  await page.goto(link({ grammar: "S -> a b | a c", tab: "analyse", analysis: "ll1", to: "cnf" }));
  await button(page, "Factor the common prefix").click();
  await button(page, "Export").click();
  await expect(page.getByLabel("What").locator(":checked")).toContainText("of the converted grammar");
  await page.keyboard.press("Escape");
  await editor(page).fill("S -> x y | x z");
  await expect(region(page, "Conflict")).toContainText("A common prefix.");
  await tab(page, "Convert").click();
  await expect(page.getByLabel("To", { exact: true })).toHaveValue("cnf");
});
