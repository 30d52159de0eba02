import type { Page } from "@playwright/test";

import { button, current, editor, expect, explanation, link, region, tab, test, word } from "./support";

/**
 * Does what Chrome's translator does, now and to all that comes: text goes into two `font` elements, here
 * in capitals, and texts that are next to each other are joined. With `reorders`, the first element of a
 * sentence moves to its end, as it may for another language's order of words.
 */
async function translate(page: Page, reorders = false) {
  await page.evaluate((reorders) => {
    const run = () => {
      const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
      const texts: Text[] = [];
      while (walker.nextNode()) texts.push(walker.currentNode as Text);
      for (const text of texts) {
        const parent = text.parentElement;
        if (!parent || !/[a-z]/.test(text.data) || parent.closest("font, select, textarea, [translate=no]"))
          continue;
        const font = document.createElement("font");
        const inner = font.appendChild(document.createElement("font"));
        inner.textContent = text.data.toUpperCase();
        while (text.nextSibling instanceof Text) {
          inner.textContent += text.nextSibling.data.toUpperCase();
          text.nextSibling.remove();
        }
        text.replaceWith(font);
        const symbol = reorders && parent.matches(".sentence") && parent.querySelector(":scope > span");
        if (symbol) parent.append(symbol);
      }
    };
    run();
    setInterval(run, 40);
  }, reorders);
}

/** Translated, it says what a page says that never was. */
async function expectUpToDate(page: Page, plain: Page) {
  const said = async (it: Page) => (await it.locator("main").textContent())?.toUpperCase();
  await expect(async () => {
    for (const it of [page, plain]) await expect(it.locator("[aria-busy=true], .late")).toHaveCount(0);
    expect(await said(page)).toBe(await said(plain));
  }).toPass({ timeout: 20_000 });
}

const named = (page: Page, name: string) => page.getByRole("button", { name: new RegExp(`^${name}$`, "i") });

test("a translated page keeps working, and stays up to date", async ({ page, browser, site }) => {
  const plain = await browser.newPage({ viewport: page.viewportSize() });
  const address = site + link({ grammar: "S -> S a | A b\nA -> c | ε", word: "cba" });
  for (const it of [page, plain]) {
    await it.goto(address);
    await expect(current(it)).toContainText("4 rules");
  }
  await translate(page);
  await expect(explanation(page)).toContainText("THIS IS THE GRAMMAR");
  const acts: ((it: Page) => Promise<unknown>)[] = [
    ...Array<(it: Page) => Promise<void>>(5).fill((it) => named(it, "Next step").click()),
    (it) => editor(it).fill("S -> S S | a | b c"),
    (it) => named(it, "Previous step").click(),
    (it) => editor(it).fill("S -> S S | a | b c | "),
    (it) => it.getByRole("tab", { name: "Parse" }).click(),
    (it) => word(it).fill("abc"),
    (it) => named(it, "Parse trees").click(),
    (it) => it.getByRole("tab", { name: "Analyse" }).click(),
    (it) => named(it, "FIRST and FOLLOW").click(),
    (it) => it.getByRole("tab", { name: "Practice" }).click(),
    (it) => named(it, "Next question").click(),
  ];
  for (const act of acts) {
    for (const it of [page, plain]) await act(it);
    await expectUpToDate(page, plain);
  }
  await plain.close();
});

test("a sentence whose symbols were reordered is set anew at the next step", async ({ page }) => {
  await page.goto(link({ grammar: "S -> A b\nA -> a c", step: "1" }));
  await expect(explanation(page)).toContainText("The order is");
  await translate(page, true);
  for (const key of ["ArrowRight", "ArrowLeft", "End"]) {
    const before = await explanation(page).locator(".sentence").innerText();
    await page.keyboard.press(key);
    await expect(explanation(page).locator(".sentence")).not.toHaveText(before);
  }
  await expect(explanation(page)).toContainText("DONE");
});

test("no symbol and no word is open to translation", async ({ page }) => {
  const grammar = "Satz -> Satz und Satz | hund Rest\nRest -> katze | ε";
  await page.goto(link({ grammar, word: "hund und hund", second: "Satz -> hund", step: "3" }));
  const expectMarked = async () => {
    await expect(page.locator("[aria-busy=true], .late")).toHaveCount(0);
    const open = await page.evaluate(() => {
      const [walker, found] = [
        document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT),
        [] as string[],
      ];
      while (walker.nextNode()) {
        const { parentElement, nodeValue } = walker.currentNode;
        if (/\b(Satz|hund|katze|und)\b/.test(nodeValue ?? "") && !parentElement?.closest("[translate=no]"))
          found.push(parentElement?.outerHTML ?? "");
      }
      return found;
    });
    expect(open).toEqual([]);
  };
  await page.getByText("How it is written").click();
  await expect(page.getByLabel("Start symbol")).toBeVisible();
  await expectMarked();
  for (const name of ["Production trees", "Parse", "Compare", "Practice", "Analyse"]) {
    await tab(page, name).click();
    await expect(page.locator(".tab .card").first()).toBeVisible();
    await expectMarked();
  }
  await button(page, "LL(1)").click();
  await expect(region(page, "Conflict")).toBeVisible();
  await expectMarked();
});
