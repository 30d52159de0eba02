import { button, choose, current, editor, expect, link, paste, region, test } from "./support";

test("Read as shows each decision, and an overruled one stays in the link", async ({ page }) => {
  await page.goto(link({ grammar: "My answer follows\n> S -> a , S | b" }));
  const readAs = region(page, "Read as");
  await expect(readAs).toContainText("1 line, and a part of 1 more, dimmed in the editor");
  await expect(editor(page).locator(".comment").first()).toHaveText("My answer follows");
  await readAs.getByText("How it is written").click();
  await expect(readAs).toContainText("Commas are terminals");
  await choose(page, "Commas", "separators");
  await expect(current(page)).toContainText("S → a S | b");
  await expect(readAs).toContainText("Commas separate symbols, as you chose.");
  await page.reload();
  await expect(current(page)).toContainText("S → a S | b");
  await button(page, "Undo").click();
  await expect(current(page)).toContainText("S → a , S | b");

  await page.goto(link({ grammar: "S -> a / b | c", bar: "/" }));
  await expect(current(page)).toContainText("S → a | b | c");
});

test("one click makes the names without rules terminals", async ({ page }) => {
  await page.goto(link({ grammar: "<sum> ::= <ident> | <sum> + <ident>" }));
  await button(page, "Read such names as terminals").click();
  await expect(region(page, "Read as").getByText("ident + ident", { exact: true })).toBeVisible();
});

test("the file of another tool is read by the whole worker, from a link or pasted", async ({ page }) => {
  await page.goto(link({ grammar: "grammar Row;\nrow : row CELL | CELL ;\nCELL : [a-z]+ ;" }));
  await expect(current(page)).toContainText("row → row CELL | CELL");
  await button(page, "Export").click();
  await choose(page, "What", "grammar");
  await choose(page, "Format", "gbnf");
  await expect(page.getByRole("dialog")).toContainText("GBNF does not allow left recursion");

  await page.goto("about:blank");
  await page.goto(link({ grammar: "S -> a" }));
  await expect(current(page)).toContainText("S → a");
  await paste(page, '{"<start>": ["o<start>", "x"]}');
  await expect(current(page)).toContainText("<start> → o <start> | x");
});

test("a file can be opened again in another code page", async ({ page }) => {
  await page.goto(link({ grammar: "S -> a" }));
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, "Open").click()]);
  const buffer = Buffer.from("S -> aS | \xe5", "latin1");
  await chooser.setFiles({ name: "greek.txt", mimeType: "text/plain", buffer });
  await choose(page, "Code page", "Windows-1253");
  await expect(editor(page)).toHaveText("S -> aS | ε");
  await choose(page, "Code page", "Windows-1251");
  await expect(editor(page)).toHaveText("S -> aS | е");
});

test("one click makes a line a rule or passes it over, and the link keeps that", async ({ page }) => {
  await page.goto(link({ grammar: "Two words\nS -> a S | b\nS c\nS -> d" }));
  await expect(current(page)).toContainText("S → a S | b | d");
  await expect(region(page, "Read as")).toContainText("2 lines, dimmed in the editor");
  await button(page, "Read it as a rule").click();
  await expect(current(page)).toContainText("S → a S | b | c | d");
  await page.locator(".cm-lineNumbers").getByText("4", { exact: true }).click();
  await expect(page.getByText("You chose: line 4 is passed over")).toBeVisible();
  await editor(page).click();
  await page.keyboard.press("ControlOrMeta+Home");
  await page.keyboard.type("# one more line\n");
  await expect(page.getByText("You chose: line 5 is passed over")).toBeVisible();
  await page.reload();
  await expect(current(page)).toContainText("S → a S | b | c");
  await expect(current(page)).not.toContainText("| d");
  await button(page, "Read line 5 as a rule").click();
  await expect(current(page)).toContainText("S → a S | b | c | d");

  await page.goto(link({ grammar: "S -> a\nS -> b\nS -> c", "skip-lines": "1,3" }));
  await expect(current(page)).toContainText("S → b");
});

test("Read as has a control for the start symbol, and obeys a start line", async ({ page }) => {
  await page.goto(link({ grammar: "%start B\nA -> a B | a\nB -> b A" }));
  const readAs = region(page, "Read as");
  await expect(readAs.getByText("b a", { exact: true })).toBeVisible();
  await expect(readAs).not.toContainText("Passed over");
  await readAs.getByText("How it is written").click();
  await choose(page, "Start symbol", "A");
  await expect(readAs.getByText("a b a", { exact: true })).toBeVisible();
});

test("a file of Lark is exported with only its left recursion changed", async ({ page }) => {
  const grammar = 'start: sum\nsum: sum "+" N? | N\nN: /[0-9]+/\n%ignore " "';
  await page.goto(link({ grammar, to: "no-left-recursion" }));
  await button(page, "Export").click();
  await choose(page, "Format", "lark");
  const dialog = page.getByRole("dialog");
  await expect(dialog).toContainText("“Only where needed” is used");
  await expect(dialog).toContainText(
    /sum: N sum_tail\s+sum_tail: "\+" N\? sum_tail[^]*N: \/\[0-9\]\+\/\s+%ignore/,
  );
});

test("a word of GBNF is a text, in Parse and in Analyse", async ({ page }) => {
  const grammar = 'root ::= word " " [^a]\nword ::= [a-z]+ | "if"';
  await page.goto(link({ grammar, tab: "parse", word: "if €" }));
  await expect(page.getByText("is in the cell of the whole word")).toBeVisible();
  await page.goto(link({ grammar, tab: "analyse" }));
  await expect(page.getByText("A token is one character here")).toBeVisible();
  await page.getByRole("button", { name: "See all trees of" }).click();
  await expect(page.getByText("There are exactly 2 parse trees")).toBeVisible();
});
