import { button, current, expect, explanation, link, paste, region, shared, test } from "./support";

const EXPRESSIONS = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | a";
const HARRISON = "A1 -> A2 A3\nA2 -> A1 A2 | 1\nA3 -> A1 A3 | 0";

test("every method gets a row, and a row opens the stepper", async ({ page }) => {
  await page.goto(link({ grammar: EXPRESSIONS, tab: "methods" }));
  const rows = region(page, "Methods side by side").locator("tbody tr");
  await expect(rows.locator(".bar")).toHaveCount(9);
  await expect(rows.nth(2).getByRole("rowheader")).toContainText("Greibach");
  await expect(rows.nth(2).getByRole("cell")).toContainText(["10", "41", "4", "153"]);
  await button(page, "pairs").click();
  await button(page, "Next step").click();
  await page.getByRole("button", { name: "Left corners" }).click();
  await expect(explanation(page).getByRole("row").nth(2)).toHaveText("T01111");
  await button(page, "More").click();
  await page.getByLabel("Factor at the end").check();
  await button(page, "Last step").click();
  await expect(current(page)).toContainText("34 rules · size 109");
});

test("a regular set shows as a grammar, an expression and an automaton", async ({ page }) => {
  await page.goto(link({ grammar: HARRISON, method: "regular", step: "3" }));
  await expect(explanation(page).getByRole("figure")).toContainText([
    "left-linear",
    "1 (A3 A2)*",
    "As an automaton",
  ]);
  await expect(explanation(page).locator(".node")).toHaveCount(3);
});

test("a variable opens to its set, and the double form gives the bracket word", async ({ page }) => {
  await page.goto(link({ grammar: "S -> S S | a", method: "tau3", step: "last", word: "aaa" }));
  await current(page).getByRole("button").last().click();
  await expect(region(page, "Origin")).toContainText("stands for the non-empty sequences ofS*");
  await page.getByRole("tab", { name: "Parse" }).click();
  await button(page, "Brackets").click();
  await expect(region(page, "Bracket word").locator(".image")).toHaveText(["a", "a", "ε", "a"]);
});

test("on c11.txt a method over budget holds up no other, and one click switches to smallest", async ({
  page,
}) => {
  const c11 = shared("large/c11.txt");
  await page.goto(link({ grammar: "S -> a", tab: "methods" }));
  await paste(page, c11);
  const rows = region(page, "Methods side by side").locator("tbody tr");
  await expect(rows.first()).toContainText("Over budget");
  await expect(rows.nth(2)).toContainText("471,480");
  await button(page, "classic").click();
  await button(page, "Switch to smallest").click();
  await expect(page.getByText("Stopped at the budget")).toBeHidden();
  await button(page, "Last step").click();
  await expect(explanation(page)).toContainText("Done");
});

for (const name of ["lua", "sql", "pascal", "c11"]) {
  test(`pairs converts ${name}.txt`, async ({ page }) => {
    await page.goto(link({ grammar: shared(`large/${name}.txt`), method: "pairs", step: "last" }));
    await expect(explanation(page)).toContainText("Done");
  });
}

test("long work can be cancelled", async ({ page }) => {
  await page.goto(link({ grammar: "S -> S S | a", tab: "parse", view: "trees", word: "a".repeat(600) }));
  await page.waitForTimeout(1000);
  await button(page, "Cancel").click();
  await expect(page.getByRole("alert")).toContainText("Cancelled");
  await page.getByRole("textbox", { name: "Word" }).fill("aaa");
  await expect(page.getByText("exactly 2 parse trees")).toBeVisible();
});

test("a worker that dies with several questions leaves none unanswered", async ({ page }) => {
  await page.goto(link({ grammar: HARRISON, tab: "methods" }));
  const rows = region(page, "Methods side by side").locator("tbody tr");
  await expect(rows.locator(".bar")).toHaveCount(9);
  // Each worker fails at its third question from now on. Only the one of the methods gets so many.
  const failLate = `{
    const answer = onmessage;
    let left = 2;
    onmessage = (event) => { if (left-- > 0) answer(event); else throw new Error("on purpose"); };
  }`;
  for (const worker of page.workers()) await worker.evaluate(failLate);
  await paste(page, EXPRESSIONS);
  await expect(rows.nth(2).getByRole("cell")).toContainText(["10", "41", "4", "153"]);
  await expect(rows.and(page.locator("[aria-busy=false]")).locator(".bar")).toHaveCount(9);
});
