import { button, choose, editor, expect, link, paste, region, shared, tab, test, word } from "./support";

const EXPRESSIONS = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | a";

for (const [name, viewport, layout] of [
  ["on a laptop", { width: 1366, height: 768 }, "full"],
  ["on a phone", { width: 390, height: 780 }, "full"],
  ["in the presentation", { width: 1280, height: 720 }, "present"],
] as const) {
  test(`from a conflict, by one click, to a table that parses a word ${name}`, async ({ page }) => {
    await page.setViewportSize(viewport);
    await page.goto(link({ grammar: EXPRESSIONS, tab: "analyse", layout }));
    await expect(region(page, "Verdict")).toContainText(
      "is SLR(1), LALR(1) and LR(1), but not LL(1) or LR(0)",
    );
    await expect(region(page, "Ambiguity and lookahead")).toContainText("Unambiguous.");
    await button(page, "See why").first().click();
    await expect(region(page, "Conflict")).toContainText("Left recursion.");
    await button(page, "Remove the left recursion").click();
    await expect(page.getByText("No cell has two entries")).toBeVisible();
    await button(page, "Run a word").click();
    await word(page).fill("a+a*a");
    await expect(page.getByText("Accepted.")).toBeVisible();
    await button(page, "Last step").click();
    await expect(region(page, "Explanation")).toContainText("have run out together");
    await word(page).fill("a+*a");
    await expect(page.getByText("stuck at token 3, *. It expected one of ( and a.")).toBeVisible();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(viewport.width);
  });
}

test("the converted grammar leaves the text alone, and outlasts a reload", async ({ page }) => {
  await page.goto(link({ grammar: "S -> a b | a c", tab: "analyse", analysis: "ll1" }));
  await button(page, "Factor the common prefix").click();
  await expect(page.getByText("No cell has two entries")).toBeVisible();
  await page.reload();
  await expect(page.getByText("No cell has two entries")).toBeVisible();
  await expect(editor(page)).toHaveText("S -> a b | a c");
  await button(page, "Back to my grammar").click();
  await expect(region(page, "Conflict")).toContainText("A common prefix.");
});

test("the sets grow round by round, and a member says why it is there", async ({ page }) => {
  await page.goto(link({ grammar: EXPRESSIONS, tab: "analyse", analysis: "sets" }));
  const row = page.getByRole("group", { name: "Sets" }).getByRole("row").nth(1);
  await button(row, "a").click();
  await expect(region(page, "Explanation")).toContainText("So FIRST(E) has all of FIRST(T).");
  await expect(region(page, "Rules").locator(".lit")).toHaveText(["E → T", "T → F", "F → a"]);
  await button(page, "First step").click();
  await expect(row.getByRole("button")).toHaveCount(0);
});

test("a state lights its rules, and the table and the automaton are saved", async ({ page }) => {
  await page.goto(link({ grammar: EXPRESSIONS, tab: "analyse", analysis: "lr0", part: "automaton" }));
  await page.getByRole("button", { name: /^State 2: conflict/ }).click();
  await expect(region(page, "Rules").locator(".lit")).toHaveText(["E → T", "T → T * F"]);
  await button(page, "Export it").click();
  const saving = page.waitForEvent("download");
  await button(page, "SVG").click();
  expect((await saving).suggestedFilename()).toMatch(/\.svg$/);
  await button(page, "Export").click();
  await expect(page.getByRole("img", { name: "Preview" })).toBeVisible();
  await choose(page, "What", "parsing-table");
  await choose(page, "Format", "markdown");
  await expect(page.getByRole("group", { name: "Preview" })).toContainText("| 2 | r2 | s7 / r2 |");
});

test("a large automaton is explored around one state", async ({ page }) => {
  await page.goto(link({ grammar: shared("large/c11.txt"), tab: "analyse", analysis: "lalr1" }));
  await expect(region(page, "Conflict")).toBeVisible();
  await button(page, "Automaton").click();
  await expect(page.getByText(/states are drawn: state 0,/)).toBeVisible();
  await region(page, "State 0")
    .getByRole("button", { name: / to 5$/ })
    .click();
  await expect(page.getByText(/states are drawn: state 5,/)).toBeVisible();
});

test("an ambiguous conflict shows one word with both trees", async ({ page }) => {
  await page.goto(link({ grammar: "E -> E + E | a", tab: "analyse", analysis: "lr1" }));
  await expect(region(page, "Conflict")).toContainText(/An ambiguity.*a \+ a • \+.*a \+ a \+ a/);
  await expect(region(page, "Another tree").locator(".differs").first()).toBeVisible();
});

test("Convert shows the classes before and after", async ({ page }) => {
  await page.goto(link({ grammar: EXPRESSIONS, to: "ll1" }));
  await button(page, "More").click();
  await button(page, "LL and LR classes, before and after").click();
  await expect(region(page, "Classes before and after")).toContainText(/Your grammar\s*no.*The result\s*yes/);
  await button(page, "Analyse the result").click();
  await expect(tab(page, "Analyse")).toHaveAttribute("aria-selected", "true");
  await expect(region(page, "Verdict")).toContainText("The grammar is LL(1)");
});

test("an answer can be asked to be unambiguous", async ({ page }) => {
  await page.goto(link({ grammar: "S -> S S | a", tab: "practice", task: "write", demand: "unambiguous" }));
  await expect(region(page, "Verdict")).toContainText("It must also be unambiguous.");
  await paste(page, "S -> S S | a", "Your answer");
  await expect(region(page, "Verdict")).toContainText(/Not yet.*Ambiguous\. a a a/);
  await paste(page, "S -> a S | a", "Your answer");
  await expect(region(page, "Verdict")).toContainText(/Right: .*Unambiguous\./);
});

test("the sets and the table are practised", async ({ page }) => {
  await page.goto(link({ grammar: "S -> a S b | ε", tab: "practice", task: "sets" }));
  await page.getByLabel("FIRST(S)").fill("a");
  await page.getByLabel("FOLLOW(S)").fill("b");
  await button(page, "Check").click();
  await expect(region(page, "Feedback")).toContainText("What follows the start symbol?");
  await page.getByLabel("FOLLOW(S)").fill("b $");
  await button(page, "Check").click();
  await expect(region(page, "Feedback")).toContainText("Right.");
  await button(page, "LL(1) table").click();
  for (const [token, rule] of Object.entries({ a: "1", b: "2", $: "2" }))
    await page.getByLabel(`S on ${token}`).fill(rule);
  await button(page, "Check").click();
  await expect(page.getByLabel("S on $")).toHaveAttribute("aria-invalid", "false");
  await expect(region(page, "Feedback")).toContainText("Right.");
});

test("on a phone, the reason for a verdict has the width of the card", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 780 });
  await page.goto(link({ grammar: EXPRESSIONS, tab: "analyse" }));
  const reason = region(page, "Verdict").getByRole("cell", { name: "left-recursive" });
  expect((await reason.boundingBox())?.width).toBeGreaterThan(300);
});
