import type { Page } from "@playwright/test";

import { button, expect, explanation, link, region, test, word } from "./support";

const LECTURE = { grammar: "S -> AB\nA -> BB | a\nB -> AB | b", tab: "parse", word: "aabbb" };
const table = (page: Page) => page.getByRole("grid", { name: "CYK table" });
const row = (page: Page, number: number) => table(page).getByRole("row").nth(number).getByRole("gridcell");

test("the lecture's table, with a cell's substring, pairs and rules lit", async ({ page }) => {
  await page.goto(link(LECTURE));
  await expect(row(page, 1)).toHaveText(["A", "∅", "S, B", "A", "S, B"]);
  await expect(row(page, 2)).toHaveText(["", "A", "S, B", "A", "S, B"]);
  await expect(page.getByText("Accepted.")).toBeVisible();

  await row(page, 2).nth(3).click();
  await expect(explanation(page)).toContainText("A derives a b b (tokens 2 to 4)");
  await expect(table(page).locator("th.lit")).toHaveText(["2 a", "3 b", "4 b"]);
  await expect(table(page).locator("td.part")).toHaveText(["S, B", "B"]);
  await expect(page.locator(".rule-list .lit")).toHaveText(["B B"]);
  await page.keyboard.press("ArrowUp");
  await expect(explanation(page)).toContainText("tokens 1 to 4");
});

test("the tree is tied to the cells, and folds", async ({ page }) => {
  await page.goto(link(LECTURE));
  const tree = region(page, "Parse tree");
  await expect(tree.locator(".node")).toHaveCount(14);
  await tree.getByRole("button", { name: "B", exact: true }).first().click();
  await expect(row(page, 2).nth(4)).toHaveAttribute("aria-selected", "true");
  await expect(tree.locator(".node.lit")).toHaveText(["B"]);
  await page.keyboard.press("Space");
  await expect(tree.locator(".node")).toHaveText(["S", "A", "a", "B"]);
});

test("the table fills cell by cell", async ({ page }) => {
  await page.goto(link(LECTURE));
  await button(page, "First step").click();
  await expect(row(page, 1)).toHaveText(["", "", "", "", ""]);
  await button(page, "Longer stretches").click();
  await button(page, "Next step").click();
  await expect(row(page, 1)).toHaveText(["A", "∅", "", "", ""]);
  await expect(explanation(page)).toContainText("Nothing derives a a");
});

test("a rejected word says why", async ({ page }) => {
  await page.goto(link({ grammar: "S -> aSb | ε", tab: "parse" }));
  await expect(page.getByText("derives the empty word")).toBeVisible();
  await word(page).fill("axb");
  await expect(page.getByText("Token 2, x, is not a terminal")).toBeVisible();
  await word(page).fill("aabbb");
  await expect(page.getByText("Rejected.")).toBeVisible();
  await expect(page.getByRole("button", { name: "derives a a b b (tokens 1 to 4)" })).toBeVisible();
});

test("a long word draws only the cells in view", async ({ page }) => {
  await page.goto(link({ grammar: "S -> SS | a", tab: "parse", word: "a".repeat(300) }));
  await expect(table(page).locator("[aria-selected=true]")).toBeInViewport();
  await expect(explanation(page)).toContainText("tokens 1 to 300");
  expect(await table(page).getByRole("gridcell").count()).toBeLessThan(600);
});

test("a word of another grammar comes with the offer of one of this", async ({ page }) => {
  await page.goto(link({ grammar: "S -> x y", tab: "parse", word: "abbc" }));
  await page.locator(".word-field").getByRole("button", { name: "x y" }).click();
  await expect(page.getByText("Accepted.")).toBeVisible();
});

test("a blank field comes with the offer of a word", async ({ page }) => {
  await page.goto(link({ grammar: "S -> x y", tab: "parse" }));
  await expect(page.getByText("Type a word above to see its table.")).toBeVisible();
  await page.locator(".word-field").getByRole("button", { name: "x y" }).click();
  await expect(row(page, 1)).toHaveCount(2);
});
