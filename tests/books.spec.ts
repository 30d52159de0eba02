import { type Page } from "@playwright/test";

import { button, choose, current, editor, expect, explanation, link, region, tab, test } from "./support";

const EXPRESSIONS = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";

const rows = (page: Page) => current(page).locator(".row");
const hand = (page: Page) => region(page, "Your move");
const offer = (page: Page, title: RegExp) => hand(page).getByRole("button", { name: title });

test("a book holds in Convert, in Practice and in a link", async ({ page, browser }) => {
  await page.goto("./");
  await editor(page).fill(EXPRESSIONS);
  await choose(page, "To", "no-left-recursion");
  await choose(page, "Book", "dragon");
  await expect(region(page, "Result")).toContainText("E′");
  await button(page, "Last step").click();
  await expect(page.getByRole("button", { name: /^Left recursion/ })).toBeVisible();
  const lines = ["E → T E′", "E′ → + T E′ | ε", "T → F T′", "T′ → * F T′ | ε", "F → ( E ) | id"];
  await expect(rows(page)).toHaveText(lines);

  await tab(page, "Practice").click();
  await expect(region(page, "Question")).toContainText("with a helper that has an ε-rule");
  await editor(page, "Your answer").fill("E -> T R\nR -> + T R | ε");
  await button(page, "Check").click();
  await expect(region(page, "Question")).toContainText("Right.");

  await tab(page, "Convert").click();
  await button(page, "Share").click();
  await expect(page.getByText("Link copied")).toBeVisible();
  const other = await (await browser.newContext()).newPage();
  await other.goto(page.url());
  await expect(other.getByLabel("Book")).toHaveValue("dragon");
  await expect(rows(other)).toHaveText(lines);
  await other.context().close();
});

test("the page remembers the book, but a link keeps its own", async ({ page, context }) => {
  await page.goto("./");
  await choose(page, "Book", "linz");
  await expect(page.getByText("without the empty word")).toBeVisible();
  const later = await context.newPage();
  await later.goto("./");
  await expect(later.getByLabel("Book")).toHaveValue("linz");
  await button(later, "Examples").click();
  await later.getByRole("button", { name: /^Balanced brackets/ }).click();
  await expect(later.getByText("The grammar derives it, and the result does not")).toBeVisible();
  await later.goto(link({ grammar: "S -> a" }));
  await expect(later.getByLabel("Book")).toHaveValue("");
});

test("the table and the judging follow the book", async ({ page }) => {
  await page.goto(link({ grammar: "S -> aSb | ε", book: "linz", tab: "parse", word: "ab", to: "cnf" }));
  await expect(region(page, "Chomsky form")).toContainText("S → Ba D1 | Ba Bb");
  await tab(page, "Practice").click();
  await button(page, "Convert it all").click();
  await editor(page, "Your answer").fill("S -> A X | A B\nX -> S B\nA -> a\nB -> b");
  await expect(region(page, "Verdict")).toContainText(/Right: it has the form.*left aside/);
  await choose(page, "Book", "");
  await expect(region(page, "Verdict")).toContainText("The empty word ε is derived by the given grammar");
});

test("a new draft does not name a helper after a letter of the grammar", async ({ page }) => {
  await page.goto("./");
  await editor(page).fill("A -> A B | a\nB -> b");
  await button(page, "Last step").click();
  await expect(current(page)).toContainText("A → a | a A′");
  await button(page, "More").click();
  await choose(page, "Helper names", "letters");
  await expect(current(page)).toContainText("A → a | a Z");
});

test("unit rules before ε-rules lose a form, and the page says where", async ({ page }) => {
  await page.goto(link({ grammar: "S -> A A | b\nA -> a | ε", to: "clean" }));
  await expect(page.getByText("step 0 of")).toBeVisible();
  await button(page, "More").click();
  await button(page, "Reorder the passes").click();
  await button(page, "Run Unit rules earlier").click();
  await expect(button(page, "Run Unit rules earlier")).toBeFocused();
  await expect(page.getByText("“No unit rules” is lost at step 3")).toBeVisible();
  await button(page, "Last step").click();
  await expect(explanation(page)).toContainText("The goal “Simplified” is not reached");
  await choose(page, "Add a pass", "unit");
  await expect(explanation(page)).toContainText("Done");
  await button(page, "Leave out Unreachable").click();
  await expect(page.getByRole("list", { name: "Your passes" }).getByRole("listitem")).toHaveCount(4);
});

test("an unknown book is told with the known ones", async ({ page }) => {
  await page.goto(link({ grammar: "S -> a", book: "knuth" }));
  await expect(page.getByText("the books are sipser, hopcroft-ullman, linz")).toBeVisible();
});

test("the budget message leads to the book that splits first", async ({ page }) => {
  const names = Array.from({ length: 30 }, (_, index) => `A${index}`);
  const grammar = [`S -> ${names.join(" ")}`, ...names.map((name) => `${name} -> a | ε`)].join("\n");
  await page.goto(link({ grammar, to: "cnf", step: "last" }));
  await button(page, "Switch to Lange and Leiß").click();
  await expect(explanation(page)).toContainText("Done");
});

test("Greibach form by hand, with an undo on the way", async ({ page, browser }) => {
  await page.goto(link({ grammar: "S -> A b\nA -> A a | c" }));
  await button(page, "By hand").click();
  await expect(hand(page)).toContainText("2 rules still break the goal");
  await expect(current(page).locator(".broken")).toHaveText(["A b", "A a"]);

  await button(current(page), "A a").click();
  await offer(page, /^Remove the left recursion of A, with ε/).click();
  await expect(current(page)).toContainText("A′ → a A′ | ε");
  await button(page, "Undo").click();
  await expect(current(page)).toContainText("A → A a | c");
  await button(page, "Redo").click();
  await expect(current(page)).toContainText("A′ → a A′ | ε");
  await page.keyboard.press("ControlOrMeta+z");

  await button(current(page), "A a").click();
  await offer(page, /^Remove the left recursion of A, without ε/).click();
  await expect(button(page, "Redo")).toBeDisabled();
  await expect(hand(page)).toContainText("1 rule still breaks");
  await button(current(page), "A b").click();
  await button(hand(page), "b").click();
  await offer(page, /^Give b a name/).click();
  await expect(current(page)).toContainText("S → A Tb");
  await button(page, "Hint").click();
  await offer(page, /^Substitute for A in/).click();
  await expect(explanation(page)).toContainText("Done: every body is one terminal followed by");

  await button(current(page), "b").click();
  await hand(page).getByLabel("New name for").fill("B");
  await offer(page, /^Rename/).click();
  await expect(current(page)).toContainText("S → c B | c BA B");

  await button(page, "Share").click();
  await expect(page.getByText("Link copied")).toBeVisible();
  const other = await (await browser.newContext()).newPage();
  await other.goto(page.url());
  await expect(current(other)).toContainText("S → c B | c BA B");
  await editor(other).fill("S -> A d\nA -> A a | c");
  await expect(other.getByText(/3 moves no longer fit.*The other one is kept/)).toBeVisible();
  await button(other, "Finish for me").click();
  await expect(explanation(other)).toContainText("Done");
  await other.context().close();
});

test("the print view has the figures", async ({ page }) => {
  await page.goto(link({ grammar: "S -> A | a\nA -> b", to: "no-unit" }));
  await button(page, "Export").click();
  await choose(page, "What", "solution");
  await choose(page, "Format", "print");
  await expect(page.getByRole("img", { name: "from S to A" })).toBeVisible();
});
