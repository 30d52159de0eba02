import { editor, expect, link, test } from "./support";

test("marks that arrive just after a selection leave it as it is", async ({ page }) => {
  await page.goto("./");
  await expect(editor(page)).toContainText("S ->");
  await page.evaluate(() => {
    const ignore = () => undefined;
    const parent = document.body.appendChild(document.createElement("div"));
    const trial = Reflect.get(window, "greibach").createEditor(parent, "Trial", ignore, ignore);
    trial.setText("S -> old");
    const content = parent.querySelector<HTMLElement>("[role=textbox]") ?? parent;
    content.focus();
    getSelection()?.selectAllChildren(content);
    trial.setMarks("colours", JSON.stringify([{ from: 0, to: 1, class: "nonterminal" }]));
  });
  await page.keyboard.insertText("S -> new");
  await expect(editor(page, "Trial")).toHaveText("S -> new");
});

test("the usual keys edit the text, and undo takes that back", async ({ page }) => {
  await page.goto(link({ grammar: "S -> a B\nB -> b" }));
  await expect(editor(page).locator(".terminal")).toHaveCount(2);
  await editor(page).press("ControlOrMeta+End");
  for (const key of ["Backspace", "c", "Home", "Backspace", "Enter", "ArrowUp", "Delete", "T"])
    await page.keyboard.press(key);
  await expect(editor(page).locator(".cm-line")).toHaveText(["T -> a B", "B -> c"]);
  for (let undone = 0; undone < 6; undone++) await page.keyboard.press("ControlOrMeta+z");
  await expect(editor(page).locator(".cm-line")).toHaveText(["S -> a B", "B -> b"]);
});

test("typing after a word was deleted is not taken for a translation", async ({ page }) => {
  await page.goto(link({ grammar: "S -> a B\nB -> b" }));
  await expect(editor(page).locator(".terminal")).toHaveCount(2);
  await editor(page).press("ControlOrMeta+Home");
  // The browser deletes this itself, and keeps the colour in a `font` element for what is typed next.
  await page.keyboard.press("Control+Delete");
  await expect(editor(page).locator(".warning, .error")).not.toHaveCount(0);
  await page.evaluate('document.execCommand("insertText", false, "T")');
  await page.keyboard.type("op");
  await expect(editor(page).locator(".cm-line")).toHaveText(["Top -> a B", "B -> b"]);
});
