import { button, choose, editor, expect, link, region, test } from "./support";

test("the rule at fault is marked, and hints come one by one", async ({ page }) => {
  await page.goto(link({ grammar: "S -> aSb | ab", tab: "compare" }));
  const [second, verdict] = [editor(page, "Second grammar"), region(page, "Verdict")];
  await second.fill("S -> aSa | ab");
  await expect(verdict).toContainText("both too many words and too few");
  await expect.poll(async () => (await second.locator(".error").allTextContents()).join("")).toBe("aSa");
  const hints = verdict.getByRole("list", { name: "Hints" }).getByRole("listitem");
  await button(verdict, "Show a hint").click();
  await expect(hints).toHaveText(["Changing one rule makes the language right."]);
  await button(verdict, "Show a stronger hint").click();
  await button(verdict, "Show a stronger hint").click();
  await expect(hints.last()).toContainText("Change S → a S a to S → a S b.");
  await second.fill("S -> aSb | ab");
  await expect(verdict).toContainText("Equal.");
  await expect(second.locator(".error")).toHaveCount(0);
  await expect(hints).toHaveCount(0);
});

test("Convert leads to a check of each stage", async ({ page }) => {
  await page.goto(link({ grammar: "S -> Sa | b" }));
  await choose(page, "To", "gnf");
  await button(page, "Check my answer").click();
  await expect(page.getByLabel("My answer must have")).toHaveValue("gnf");
  const [second, verdict] = [editor(page, "Second grammar"), region(page, "Verdict")];
  const stages = verdict.getByRole("list", { name: "Stages" }).locator("> li");
  await second.fill("S -> Sa | b\n---\nS -> bT\nT -> aT | a\n---\nS -> bU\nU -> aU | a");
  await expect(verdict).toContainText("Stage 1 is the first that changes the language.");
  await expect(stages).toContainText([/Stage 1 \(line 3\): different.*New: S → b T.*too few/, /equal/]);
  await second.fill("S -> bT | b\nT -> aT | a\n---\nS -> bU | b\nU aU");
  await expect(verdict).toContainText("Stage 2 cannot be read");
  await expect(page.locator(".judged .editor")).toContainText(/line 5/i);
  await second.fill("My answer\n---\nS -> bT | b\nT -> aT | a");
  await expect(verdict).toContainText("Equal.");
  await expect(stages).toHaveCount(0);
});
