import { editor, expect, test } from "./support";

test("marks that arrive just after a selection leave it as it is", async ({ page }) => {
  await page.goto("./");
  await expect(editor(page)).toContainText("A1");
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
