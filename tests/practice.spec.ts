import type { Page } from "@playwright/test";

import { button, current, editor, expect, link, region, test } from "./support";

const answer = (page: Page) => editor(page, "Your answer");

async function check(page: Page, typed: string, feedback: string) {
  await answer(page).fill(typed);
  await button(page, "Check").click();
  await expect(region(page, "Question").getByRole("status")).toContainText(feedback);
}

test("predicting the nullable set, and then the next step", async ({ page }) => {
  await page.goto(link({ grammar: "S -> a A\nA -> B B\nB -> b | ε", tab: "practice", to: "no-empty" }));
  await expect(region(page, "Question")).toContainText("Which nonterminals are nullable?");
  await expect(region(page, "Read as")).not.toContainText("Nullable");
  await check(page, "B", "Not yet.A is missing: look at A → B B.");
  await check(page, "B, A", "Right.");
  await button(page, "Go on").click();
  await expect(region(page, "Question")).toContainText("Leave out the nullable symbols of S → a A");
  await check(page, "S -> a | A", "S → A is extra");
  await page.reload();
  await expect(answer(page)).toHaveValue("S -> a | A");
});

test("predicting a substitution and the removal of a recursion", async ({ page }) => {
  await page.goto(link({ grammar: "S -> A a | b\nA -> S c", tab: "practice", to: "no-left-recursion" }));
  await check(page, "A -> Aac", "A → b c is missing.");
  await check(page, "A -> bc | Aac", "Right.");
  await button(page, "Go on").click();
  await expect(current(page)).toContainText("A → A a c | b c");
  await check(page, "A -> bcR\nR -> ac", "R → a c R is missing.");
  await check(page, "A' -> acA' | ac\nA -> bcA'", "Right.");
});

test("filling in the table, with a hint to the split", async ({ page }) => {
  await page.goto(
    link({ grammar: "S -> AB\nA -> BB | a\nB -> AB | b", tab: "practice", task: "table", word: "ab" }),
  );
  const cell = (name: string) =>
    page.getByRole("table", { name: "CYK table" }).getByRole("textbox", { name, exact: true });
  await cell("Token 1").fill("A");
  await cell("Token 2").fill("B");
  await cell("Tokens 1 to 2").fill("A, S");
  await page.keyboard.press("Enter");
  await expect(region(page, "Feedback")).toContainText("A does not derive a b.1 nonterminal is missing.");
  await expect(cell("Token 1")).toHaveAttribute("aria-invalid", "false");
  await button(page, "Hint").click();
  await expect(region(page, "Feedback")).toContainText("Split it into a and b.");
  await expect(page.locator(".fill .part")).toHaveCount(2);
  await cell("Tokens 1 to 2").fill("S B");
  await page.keyboard.press("Enter");
  await expect(region(page, "Feedback")).toContainText("so the word is in the language");
});

test("a whole conversion is judged by form and by language", async ({ page }) => {
  await page.goto(link({ grammar: "S -> aSb | ab", tab: "practice", task: "convert", to: "gnf" }));
  await answer(page).fill("S -> aSB | ab\nB -> b");
  await expect(region(page, "Verdict")).toContainText(/Not yet.*broken by 1 rule/);
  await answer(page).fill("S -> aSB | a\nB -> b");
  await expect(region(page, "Verdict")).toContainText("The word a is derived by your answer");
  await answer(page).fill("Z -> aR\nR -> b | aRY\nY -> b");
  await expect(region(page, "Verdict")).toContainText("Right: it has the form, and the language.");
});

test("Another one follows the topic, and a seed gives the same one again", async ({ page }) => {
  await page.goto(link({ grammar: "", tab: "practice" }));
  await page.getByLabel("Topic").selectOption("recursion");
  await button(page, "Another one").click();
  await expect(region(page, "Question")).toContainText("Ordering");
  await expect(button(page, "Another one")).toBeFocused();
  const [first, seed] = [
    await editor(page).innerText(),
    await page.getByLabel("Exercise number").inputValue(),
  ];
  await page.getByLabel("Topic").selectOption("table");
  await button(page, "Another one").click();
  await expect(page.locator(".fill input")).toHaveCount(10);
  await page.getByLabel("Topic").selectOption("recursion");
  await page.getByLabel("Exercise number").fill(seed);
  await page.keyboard.press("Enter");
  await expect(editor(page)).toHaveText(first, { useInnerText: true });
});
