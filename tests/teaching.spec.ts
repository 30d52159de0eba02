import {
  THREE_PASSES,
  button,
  current,
  editor,
  expect,
  explanation,
  link,
  region,
  tab,
  test,
} from "./support";

test("an exercise link opens in a clean profile, with the conventions and without the answer", async ({
  page,
  browser,
}) => {
  await page.goto(link({ grammar: "S -> aS | ε", tab: "practice", task: "convert", to: "cnf" }));
  await editor(page, "Your answer").fill("S -> the solution");
  await button(page, "Teach").click();
  await button(page, "λ").click();
  await page.getByLabel("keeps the start symbol off").check();
  await page.getByLabel("Title").fill("Week 3 <b>");
  await page.getByLabel("Note").fill("By Friday.");
  await button(page, "Copy the link").click();
  await expect(page.getByText("Copied")).toBeVisible();

  const student = await (await browser.newContext()).newPage();
  await student.goto(await page.evaluate(() => navigator.clipboard.readText()));
  await expect(region(student, "Exercise")).toHaveText("Week 3 <b>By Friday.");
  await expect(editor(student, "Your answer")).not.toContainText("solution");
  await editor(student, "Your answer").fill("S -> AS | a\nA -> a");
  await expect(region(student, "Verdict")).toContainText(
    /The empty word λ.*the start symbol may not be in a body/,
  );
  await button(student, "Open the whole page").click();
  await tab(student, "Convert").click();
  await button(student, "Last step").click();
  await expect(student.getByRole("button", { name: "λ-rules" })).toBeVisible();
  await expect(current(student)).toContainText(/S0 →.*λ/);
  await student.context().close();
});

test("a presentation has large type, and a clicker drives it", async ({ page }) => {
  await page.goto(link({ grammar: THREE_PASSES }));
  await button(page, "Teach").click();
  await button(page, "Start the presentation").click();
  await expect(editor(page)).toBeHidden();
  expect(
    await explanation(page)
      .locator(".sentence")
      .evaluate((it) => parseFloat(getComputedStyle(it).fontSize)),
  ).toBeGreaterThan(24);
  for (const [key, step] of [
    ["PageDown", 1],
    ["ArrowRight", 2],
    ["PageUp", 1],
  ] as const) {
    await page.keyboard.press(key);
    await expect(page.getByText(`step ${step} of 12`)).toBeVisible();
  }
  await page.keyboard.press("Escape");
  await expect(editor(page)).toBeVisible();
});

test("the frame works in a course page", async ({ page }) => {
  await page.goto(link({ grammar: "S -> S a | b", step: "1" }));
  await button(page, "Teach").click();
  const html = await page.getByLabel("HTML of the frame").inputValue();
  await page.route("**/course.html", (route) => route.fulfill({ contentType: "text/html", body: html }));
  await page.goto("../course.html");
  const frame = page.frameLocator("iframe");
  await frame.getByRole("button", { name: "Next step" }).click();
  await expect(frame.getByRole("region", { name: "Explanation" })).toContainText("starts with its own head");
  await expect(frame.getByRole("button", { name: "Examples" })).toBeHidden();
});
