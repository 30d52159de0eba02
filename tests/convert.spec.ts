import {
  THREE_PASSES,
  button,
  current,
  editor,
  expect,
  explanation,
  link,
  paste,
  region,
  shared,
  test,
} from "./support";

test("Next step tells what changed, and why", async ({ page }) => {
  await page.goto(link({ grammar: THREE_PASSES }));
  await button(page, "Next step").click();
  await expect(explanation(page)).toContainText("The order is A1 < A2 < A3 < A4");
  await button(page, "Next step").click();
  await expect(explanation(page)).toContainText("A3 → A1 A3 starts with A1, which comes before A3");
  await expect(page.getByRole("list", { name: "Rules that left" })).toContainText("A3 → A1 A3");
  await expect(page.getByRole("list", { name: "Rules that came" })).toContainText("A3 → A2 b A3 | A3 c A3");
  await expect(current(page)).not.toContainText("A1 A3");
});

test("stepping by key, pass, slider and autoplay", async ({ page }) => {
  await page.goto(link({ grammar: THREE_PASSES }));
  await expect(page.getByText("step 0 of 12")).toBeVisible();
  for (const [key, step] of [
    ["ArrowRight", 1],
    ["Shift+ArrowRight", 4],
    ["ArrowLeft", 3],
    ["End", 12],
    ["Home", 0],
  ] as const) {
    await page.keyboard.press(key);
    await expect(page.getByText(`step ${step} of 12`)).toBeVisible();
  }
  await button(page, "Next step").click();
  await page.getByRole("button", { name: "Final pass" }).click();
  await expect(explanation(page)).toContainText("B3 → A4");
  await page.getByRole("slider", { name: "Step" }).fill("11");
  await button(page, "Play").click();
  await expect(explanation(page)).toContainText("Done");
  await expect(button(page, "Play")).toBeVisible();
  await expect(button(page, "Next step")).toBeDisabled();
});

test("results follow typing, and an error leaves the last good one dimmed", async ({ page }) => {
  await page.goto("./");
  await editor(page).fill("S -> Sa | b");
  await expect(region(page, "Read as")).toContainText("Left-recursiveS");
  await button(page, "Last step").click();
  await expect(current(page)).toContainText("S → b | b BS");
  await expect(editor(page).locator(".terminal")).toHaveText(["a", "b"]);

  await editor(page).press("ControlOrMeta+End");
  await page.keyboard.insertText('\nA b\nS -> "c');
  await expect(page.getByText("Error at line 2, column 3")).toBeVisible();
  await expect(page.getByText("Error at line 3, column 6")).toBeVisible();
  await expect(editor(page).locator(".error")).toHaveCount(2);
  await expect(page.getByRole("tabpanel")).toHaveClass("outdated");
  await expect(page.getByRole("tabpanel")).toHaveCSS("filter", /grayscale/);
  await expect(current(page)).toContainText("S → b | b BS");
});

test("a rule leads back to the user's own lines", async ({ page }) => {
  await page.goto(link({ grammar: "S -> A b | c\nA -> a", to: "weak-gnf", step: "last" }));
  await current(page).getByRole("button", { name: "a b" }).click();
  await expect(region(page, "Origin").getByRole("listitem")).toHaveText([
    /S → a b step 2/,
    /S → A b your line 1/,
    /A → a your line 2/,
  ]);
  await expect(editor(page).locator(".pointed").last()).toHaveText("a");
});

test("fixed points show their rounds, and unit rules their graph", async ({ page }) => {
  await page.goto(link({ grammar: "S -> a A\nA -> B\nB -> b | ε", to: "clean", step: "2" }));
  await expect(explanation(page).getByRole("figure")).toContainText("Round 1BRound 2A");
  await page.getByRole("button", { name: "Unit rules" }).click();
  await expect(page.getByRole("group", { name: "Dependency graph" }).locator(".node")).toHaveText(["A", "B"]);
});

test("every example opens and reaches its end", async ({ page }) => {
  await page.goto("./");
  const examples = page.getByRole("group", { name: "Examples" }).getByRole("button");
  await button(page, "Examples").click();
  await examples.first().waitFor();
  const count = await examples.count();
  expect(count).toBeGreaterThanOrEqual(12);
  for (let index = 0; index < count; index++) {
    await examples.nth(index).click();
    await page.getByRole("tab", { name: "Convert" }).click();
    await expect(page.locator(".convert")).toHaveAttribute("aria-busy", "false");
    await page.keyboard.press("End");
    await expect(explanation(page)).toContainText(/Done|Nothing to do/);
    await button(page, "Examples").click();
  }
});

test("a name that looks like HTML stays text", async ({ page }) => {
  const name = "<img src=x onerror=document.title=1>";
  await page.goto(
    link({ grammar: `\`${name}\` -> \`${name}\` "${name}" | a`, step: "2", word: `a "${name}"` }),
  );
  await expect(explanation(page)).toContainText(name);
  await current(page).getByText(name).first().hover();
  await page.getByRole("tab", { name: "Parse" }).click();
  await expect(region(page, "Parse tree")).toContainText(name);
  await expect(page.locator("img[src=x]")).toHaveCount(0);
  await expect(page).toHaveTitle("Greibach");
});

test("a hovered symbol is lit everywhere", async ({ page }) => {
  await page.goto(link({ grammar: THREE_PASSES }));
  await current(page).locator("[data-symbol=nA4]").first().hover();
  await expect(editor(page).locator("[data-symbol=nA4]").first()).toHaveCSS(
    "background-color",
    "rgb(255, 229, 138)",
  );
});

for (const [how, kill] of [
  ["with an error", "setTimeout(() => { throw new Error('on purpose') })"],
  ["in silence", "setTimeout(() => close())"],
] as const) {
  test(`a worker that dies ${how} is replaced, with the grammar intact`, async ({ page }) => {
    await page.goto("./");
    await editor(page).fill("S -> S x | y");
    await expect(current(page)).toContainText("S → S x | y");
    for (const worker of page.workers()) {
      await Promise.all([new Promise((gone) => worker.once("close", gone)), worker.evaluate(kill)]);
    }
    await button(page, "Last step").click();
    await expect(current(page)).toContainText("S → y | y BS");
    await expect(editor(page)).toHaveText("S -> S x | y");
  });
}

test("sql.txt steps through to Greibach form", async ({ page }) => {
  const sql = shared("large/sql.txt");
  await page.goto("./");
  await paste(page, sql);
  await expect(current(page)).toContainText("244 rules");
  await button(page, "Next step").click();
  await expect(explanation(page)).toContainText("Round 1");
  await button(page, "Last step").click();
  await expect(explanation(page)).toContainText(
    "Done: every body is one terminal followed by nonterminals only",
  );
  const rows = current(page).getByRole("group", { name: "Rules" });
  await rows.press("End");
  await rows.evaluate((element) => (element.scrollTop = element.scrollHeight));
  await expect(rows.locator(".row").last()).toBeInViewport();
  expect(await rows.locator(".row").count()).toBeLessThan(100);
});

test("c11.txt stops at the budget, and the editor keeps taking keys", async ({ page }) => {
  const c11 = shared("large/c11.txt");
  await page.goto("./");
  await paste(page, c11);
  await page.keyboard.type("# still typing");
  await expect(editor(page)).toContainText("# still typing");
  await expect(page.getByText("Stopped at the budget").locator("..")).toContainText(
    /expression.*exponentially/,
  );
  await button(page, "Last step").click();
  await expect(explanation(page)).toContainText("Blogical_or_expression takes over");
});

test("Reduced form drops unreachable rules, whatever was ticked for another form", async ({ page }) => {
  await page.goto(link({ grammar: "S -> a\nB -> b", step: "last" }));
  await button(page, "More").click();
  await page.getByLabel("Keep unreachable rules").check();
  await expect(current(page)).toContainText("B → b");
  await page.getByLabel("To", { exact: true }).selectOption("reduced");
  await expect(current(page)).not.toContainText("B → b");
  await expect(page.getByLabel("Keep unreachable rules")).toHaveCount(0);
});
