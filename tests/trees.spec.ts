import type { Page } from "@playwright/test";

import { button, current, editor, expect, explanation, link, region, shared, test } from "./support";

const forest = (page: Page) => page.getByRole("group", { name: "Nodes of the forest" });
const history = (page: Page) => region(page, "Editing history").locator("tbody tr");
const worklist = (page: Page, name: string) => page.getByRole("group", { name });

async function example(page: Page, name: string) {
  await page.goto("./");
  await button(page, "Examples").click();
  await page.getByRole("button", { name }).click();
}

test("typing a rule adds only its nodes, and deleting it takes them away", async ({ page }) => {
  await page.goto(link({ grammar: "S -> A b\nA -> a", tab: "trees" }));
  await expect(forest(page).locator(".node")).toHaveText(["S", "A b", "a b", "A", "a"]);
  await editor(page).press("ControlOrMeta+End");
  await page.keyboard.insertText(" | A c");
  await expect(forest(page).locator(".node.new")).toHaveText(["a BA b", "A c", "c"]);
  await expect(forest(page).locator(".node.blind")).toHaveText(["A c"]);
  await expect(current(page)).toContainText("A → a | a BA");
  await page.getByLabel("Show the copies").check();
  await expect(forest(page).locator(".node.copy")).toHaveText(["a BA", "c BA"]);

  await editor(page).press("ControlOrMeta+z");
  await expect(history(page).last()).toContainText("− A → A c");
  await expect(forest(page).locator(".node:not(.deleted)")).toHaveText(["S", "A b", "a b", "A", "a"]);
});

test("an edit is replayed while the worklists fill and drain", async ({ page }) => {
  await example(page, "One rule at a time");
  await expect(history(page)).toHaveCount(7);
  await button(page, "First step").click();
  await expect(explanation(page)).toContainText("before the last edit");
  await expect(forest(page).locator(".edge.directed")).toHaveCount(0);
  await page.getByLabel("Show all pointers").check();
  await expect(forest(page).locator(".edge.backward")).toHaveCount(2);
  await expect(forest(page).locator(".edge.final")).toHaveCount(1);
  await button(page, "Next step").click();
  await expect(explanation(page)).toContainText("gets a forward pointer");
  await expect(worklist(page, "ordering list")).toContainText("A3 → A1 A3");
  await page.getByRole("slider", { name: "Step" }).fill("5");
  await expect(worklist(page, "ordering list")).toHaveCount(0);
  await expect(worklist(page, "Greibach list")).toContainText("A1 → A3 c");
});

test("a leaf lights its path to the user's rule", async ({ page }) => {
  await example(page, "One rule at a time");
  await forest(page).getByRole("button", { name: "c A3", exact: true }).click();
  await expect(forest(page).locator(".node.lit")).toHaveText(["A3", "A1 A3", "A3 c A3", "c A3"]);
  await expect(region(page, "Forest")).toContainText("from your line 8");
});

test("the thesis's sequence gives its table", async ({ page }) => {
  await example(page, "Incremental against from scratch");
  await expect(history(page).locator("td:nth-child(3)")).toHaveText(
    "1 2 3 4 5 7 8 22 23 27 28 132 180 278".split(" "),
  );
  await expect(history(page).last().locator("strong").last()).toHaveText("79");
  await expect(history(page).last().locator("td").nth(4)).toHaveText(/^\d+ \/ 79$/);
});

test("a rule typed key by key is one row, and the history outlasts the workers", async ({ page }) => {
  await page.goto(link({ grammar: "S -> A b\nA -> a", tab: "trees" }));
  await expect(history(page)).toHaveCount(1);
  await expect(forest(page).locator(".node.new")).toHaveCount(0);
  await editor(page).press("ControlOrMeta+End");
  await page.keyboard.type("\nA -> S");
  await expect(history(page).last()).toContainText("+ A → S");
  await page.keyboard.type(" c");
  await expect(history(page).locator("th")).toHaveText(["+ 2 rules", "+ A → S c"]);
  await expect(history(page).last()).not.toContainText("…");

  // A worker that has been replaced already cannot be asked to end.
  const end = "setTimeout(() => { throw new Error('on purpose') })";
  await Promise.allSettled(page.workers().map((worker) => worker.evaluate(end)));
  await page.keyboard.insertText("\nA -> d");
  await expect(history(page).locator("th")).toHaveText(["+ 2 rules", "+ A → S c", "+ A → d"], {
    timeout: 15_000,
  });
});

test("a selected root shows its pointers", async ({ page }) => {
  await example(page, "One rule at a time");
  await button(forest(page), "A2").click();
  await expect(forest(page).locator(".edge.directed")).toHaveCount(2);
  await expect(page.getByRole("list", { name: "Legend" })).toContainText("backward pointer: to a node");
});

for (const [layout, width, height] of [
  ["full", 1366, 768],
  ["present", 1280, 720],
] as const) {
  test(`every step of the guided example fits ${width}×${height}`, async ({ page }) => {
    await page.setViewportSize({ width, height });
    await page.goto(link({ grammar: "S -> a", tab: "trees", layout }));
    await button(page, "Guided example").click();
    const reasons = ["Six rules", "records", "not the leaves", "never end", "also comes", "search", "Done"];
    for (const [step, reason] of reasons.entries()) {
      if (step > 0) await button(page, "Next step").click();
      await expect(explanation(page)).toContainText(reason);
      await expect(forest(page).locator("svg")).toBeInViewport({ ratio: 0.99 });
      await expect(page.getByRole("list", { name: "Legend" })).toBeInViewport({ ratio: 0.99 });
    }
  });
}

test("a forest that is larger than its frame follows the step", async ({ page }) => {
  await example(page, "Incremental against from scratch");
  await button(page, "First step").click();
  await expect(explanation(page)).toContainText("before the last edit");
  await button(page, "Last step").click();
  await expect(explanation(page)).toContainText("is old");
  await expect(forest(page).locator(".node.focus")).toBeInViewport();
});

test("a grammar that is too large has ways forward", async ({ page }) => {
  test.slow();
  await page.goto(link({ grammar: shared("large/c11.txt"), tab: "trees" }));
  await button(page, "Draw the lines that fit").click();
  await expect(page.getByText(/Feeding stopped at line \d+/)).toBeVisible({ timeout: 30_000 });
  await expect(forest(page).locator(".node.root").first()).toBeVisible();
  await button(page, "Convert it by the smallest method").click();
  await expect(explanation(page)).toContainText("Done", { timeout: 30_000 });
});

for (const tab of ["convert", "trees"]) {
  test(`reordering changes the size (${tab})`, async ({ page }) => {
    await page.goto(link({ grammar: "S -> A a | b\nA -> S c", tab }));
    const chips = page.getByRole("list", { name: "Order of the nonterminals" }).getByRole("button");
    const size = page.getByText("gives size");
    if (tab === "convert") await button(page, "More").click();
    const first = await size.innerText();
    await chips.first().press("ArrowRight");
    await expect(chips).toHaveText(["A", "S"]);
    await expect(chips.last()).toBeFocused();
    await expect(size).not.toHaveText(first);
    await chips.last().dragTo(chips.first());
    await expect(size).toHaveText(first);

    await button(page, "Find the best order").click();
    await expect(region(page, "Best order")).toContainText("Exact: all 2 orders");
    await button(page, "Use the best order").click();
    await expect(chips).toHaveText(["A", "S"]);
  });
}
