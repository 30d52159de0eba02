import { button, expect, explanation, link, region, test } from "./support";

test("paging through trees, with two side by side", async ({ page }) => {
  await page.goto(link({ grammar: "E -> E + E | a", tab: "parse", view: "trees", word: "a+a+a+a" }));
  await expect(page.getByText("There are exactly 5 parse trees.")).toBeVisible();
  const lines = region(page, "Leftmost derivation").getByRole("button");
  await expect(lines.nth(2)).toHaveText("⇒ a + E");
  await page.getByRole("textbox", { name: "Tree" }).fill("4");
  await button(page, "Next tree").click();
  await expect(button(page, "Next tree")).toBeDisabled();
  await expect(lines.nth(2)).toHaveText("⇒ E + E + E");
  await lines.nth(1).click();
  await expect(region(page, "Parse tree").locator(".node.lit")).toHaveText(["E", "E", "+", "E"]);

  await page.getByLabel("Set another beside it").check();
  await expect(region(page, "Other parse tree").locator(".node.differs")).toHaveCount(3);
});

test("a half-typed tree number outlasts autoplay", async ({ page }) => {
  await page.goto(link({ grammar: "E -> E + E | a", tab: "parse", view: "trees", word: "a+a+a+a" }));
  const number = page.getByRole("textbox", { name: "Tree" });
  await button(page, "Play").click();
  await number.fill("4");
  await expect(page.getByText(/^step [2-7] of/)).toBeVisible();
  await expect(number).toHaveValue("4");
  await number.fill("99");
  await number.press("Enter");
  await expect(number).toHaveValue("5");
});

test("infinitely many trees show their cycle", async ({ page }) => {
  await page.goto(link({ grammar: "S -> A | a\nA -> S", tab: "parse", view: "trees", word: "a" }));
  await expect(page.getByText("infinitely many")).toContainText("S ⇒⁺ A ⇒⁺ S over a");
});

test("corresponding nodes light together, and one tree moves into the other", async ({ page }) => {
  await page.goto(link({ grammar: "S -> S a | b", tab: "parse", view: "carry", word: "baa" }));
  const [before, after] = [region(page, "Tree before"), region(page, "Tree after")];
  await expect(after.locator(".node")).toHaveText(["S", "b", "BS", "a", "BS", "a"]);
  await before.getByRole("button", { name: "S", exact: true }).first().click();
  await expect(after.locator(".node").nth(4)).toHaveClass(/lit/);
  await expect(after.locator(".node.lit")).toHaveCount(1);

  await button(page, "Animate").click();
  await expect(after.locator(".nodes .node").first()).toHaveCSS("animation-name", "move-node");
  await page.emulateMedia({ reducedMotion: "reduce" });
  await expect(after.locator(".nodes .node").first()).toHaveCSS("animation-name", "none");
  await expect(after.locator(".ghost")).toHaveCSS("animation-name", "fade-out");

  await page.getByLabel("Method").selectOption("smallest");
  await expect(page.getByText("parsed separately")).toBeVisible();
});

test("the tree map turns a left path into a right path", async ({ page }) => {
  await page.goto(link({ grammar: "S -> S a | b a", tab: "parse", view: "map", word: "baa" }));
  const nodes = explanation(page).locator(".nodes .node");
  await expect(nodes).toHaveText(["S", "S", "b", "a", "a"]);
  await expect(explanation(page).locator(".edges .spine")).toHaveText(["l"]);
  await button(page, "Last step").click();
  await expect(nodes).toHaveText(["$", "b", "[b,S]", "a", "[S,S]", "a"]);
  await expect(explanation(page).locator(".edges .spine")).toHaveText(["r"]);
});

test("the automaton reads one token a move", async ({ page }) => {
  await page.goto(
    link({ grammar: "S -> a S B | a B\nB -> b", tab: "parse", view: "automaton", word: "aabb" }),
  );
  const stack = page.getByRole("list", { name: "Stack" }).getByRole("listitem");
  await expect(stack).toHaveText(["S"]);
  await button(page, "Next step").click();
  await expect(explanation(page)).toContainText("Read a, pop S and push S B");
  await expect(stack).toHaveText(["S", "B"]);
  await expect(region(page, "Leftmost derivation").getByRole("button").last()).toHaveText("⇒ a S B");
  await button(page, "Last step").click();
  await expect(explanation(page)).toContainText("so it is accepted");
});

test("a tree 10,000 levels deep is built, carried and drawn", async ({ page }) => {
  await page.goto(link({ grammar: "S -> S a | a", tab: "parse", view: "carry", word: "a".repeat(10_000) }));
  await expect(region(page, "Tree after").locator(".node.folded")).toHaveCount(1, { timeout: 40_000 });
  await button(page, "Tree map").click();
  await button(page, "Last step").click();
  await expect(explanation(page).locator(".nodes .node").first()).toHaveText("$");
});

test("only the nodes in view have their text, and all have their names", async ({ page }) => {
  await page.goto(link({ grammar: "S -> a S | b", tab: "parse", view: "trees", word: `${"a".repeat(60)}b` }));
  const tree = page.getByRole("group", { name: "Nodes of the tree" });
  const last = tree.getByRole("button", { name: "b", exact: true });
  await expect(last).toHaveCount(1);
  await expect(last.locator("text")).toHaveCount(0);
  await last.scrollIntoViewIfNeeded();
  await expect(last.locator("text")).toHaveText("b");
});
