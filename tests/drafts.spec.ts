import { readFileSync } from "node:fs";
import { join } from "node:path";

import type { Locator, Page } from "@playwright/test";
import axe from "axe-core";

import { button, current, editor, expect, link, region, test } from "./support";

const FROZEN = join(import.meta.dirname, "../crates/store/tests/store/frozen/drafts-v1.greibach.json");

const dialog = (page: Page) => page.getByRole("dialog", { name: "Manage drafts" });
const notice = (page: Page) => page.getByRole("complementary", { name: "Notice" });
const stored = (page: Page) =>
  page.evaluate(() => Object.keys(localStorage).filter((key) => key.startsWith("greibach.draft.")).length);

/** Opens the page with the drafts `S -> old1`, `S -> old2` and so on, of which the last is the newest. */
async function start(page: Page, count: number) {
  await page.goto(link({ grammar: "S -> linked" }));
  await page.evaluate((count) => {
    for (let saved = 1; saved <= count; saved++) {
      const state = { text: `S -> old${saved}` };
      const draft = { version: 1, id: `d${saved}`, from_link: false, saved, state };
      localStorage.setItem(`greibach.draft.${draft.id}`, JSON.stringify(draft));
    }
  }, count);
  await page.goto("./");
  await expect(editor(page)).toHaveText(`S -> old${count}`);
}

async function pick(page: Page, name: string) {
  await button(page, "Drafts").click();
  await page.getByRole("group", { name: "Drafts" }).getByRole("button", { name }).click();
}

async function begin(page: Page, text: string) {
  await pick(page, "New grammar");
  await expect(editor(page)).not.toContainText("old");
  await editor(page).fill(text);
}

async function saved(page: Page, trigger: Locator) {
  const [download] = await Promise.all([page.waitForEvent("download"), trigger.click()]);
  return { name: download.suggestedFilename(), text: readFileSync(await download.path(), "utf8") };
}

async function open(page: Page, text: string) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, "Open").click()]);
  await chooser.setFiles({ name: "mine.json", mimeType: "application/json", buffer: Buffer.from(text) });
}

test("a name outlasts typing, and no draft pushes out another", async ({ page }) => {
  await start(page, 21);
  await pick(page, "Manage drafts");
  await page.getByLabel("Name of S -> old1", { exact: true }).fill("<b>Oldest</b>");
  await page.getByLabel("Name of S -> old21").fill("Open one");
  await expect(button(page, "Delete Open one")).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(button(page, "Drafts")).toBeFocused();
  await editor(page).fill("S -> older still");
  await expect(current(page)).toContainText("still");

  await begin(page, "S -> old twentieth");
  await expect(current(page)).toContainText("twentieth");
  await begin(page, "S -> one more");
  await expect(current(page)).toContainText("more");
  expect(await stored(page)).toBe(23);
  await pick(page, "Manage drafts");
  await expect(button(page, "Delete S -> old2")).toBeVisible();
  await page.keyboard.press("Escape");
  await pick(page, "<b>Oldest</b>");
  await expect(editor(page)).toHaveText("S -> old1");
  await pick(page, "Open one");
  await expect(editor(page)).toHaveText("S -> older still");
});

test("a deleted draft can be restored, and otherwise stays away", async ({ page }) => {
  await start(page, 2);
  await editor(page).fill("S -> S a | b");
  await expect(current(page)).toContainText("S a");
  await pick(page, "Manage drafts");
  await button(page, "Delete S -> old1").click();
  await expect(button(page, "Restore S -> old1")).toBeFocused();
  expect(await stored(page)).toBe(1);
  await page.evaluate(axe.source);
  const found = await page.evaluate(() => (window as unknown as { axe: typeof axe }).axe.run("dialog"));
  expect(found.violations).toEqual([]);
  await button(page, "Restore S -> old1").click();
  await button(page, "Delete S -> S a | b").click();
  await expect(button(page, "Restore S -> S a | b")).toBeVisible();
  await button(dialog(page), "Close").click();
  await button(page, "Next step").click();
  await expect(page.getByText(/^step 1 of/)).toBeVisible();
  expect(await stored(page)).toBe(1);
  await pick(page, "S -> old1");
  await expect(editor(page)).toHaveText("S -> old1");
});

test("one draft or all go to a file, and come back by Open and by dropping", async ({ page }) => {
  await start(page, 3);
  await pick(page, "Manage drafts");
  await page.getByLabel("Name of S -> old1").fill("Week 1");
  const one = await saved(page, button(page, "Save Week 1 to a file"));
  const all = await saved(page, button(page, "Save all to a file"));
  expect([one.name, all.name]).toEqual(["Week-1.greibach.json", "drafts.greibach.json"]);
  await button(dialog(page), "Close").click();
  await page.evaluate(() => localStorage.clear());

  await open(page, one.text);
  await expect(notice(page)).toContainText("the 1 draft of mine.json");
  await expect(editor(page)).toHaveText("S -> old1");
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "all.json"));
    return transfer;
  }, all.text);
  await editor(page).dispatchEvent("drop", { dataTransfer });
  await expect(notice(page)).toContainText("the 3 drafts of all.json");
  await expect(editor(page)).toHaveText("S -> old3");
  expect(await stored(page)).toBe(3);

  await open(page, all.text.slice(0, -20));
  await expect(page.getByRole("alert")).toContainText("cut short or damaged");
  await open(page, readFileSync(FROZEN, "utf8"));
  await expect(editor(page)).toContainText("aSb");
  await pick(page, "Week 1");
  await expect(editor(page)).toHaveText("S -> old1");
});

test("a full storage removes nothing, offers the file, and stores once there is room", async ({ page }) => {
  await start(page, 20);
  await page.evaluate(() => {
    let filler = "";
    for (let size = 1 << 23; size >= 1; size /= 2) {
      try {
        localStorage.setItem("filler", filler + "x".repeat(size));
        filler += "x".repeat(size);
      } catch {
        continue;
      }
    }
  });
  await begin(page, "S -> no room");
  await expect(page.getByRole("alert")).toContainText("Storage is full");
  await page.reload();
  await expect(page.getByRole("alert")).toContainText("Storage is full");
  expect(await stored(page)).toBe(20);
  expect((await saved(page, button(page, "Save to a file"))).text).toContain("S -> no room");

  await pick(page, "Manage drafts");
  await page.getByLabel("Name of S -> old20").fill("Too much");
  await expect(dialog(page).getByRole("alert")).toContainText("Storage is full");
  await page.evaluate(() => localStorage.removeItem("filler"));
  await button(page, "Delete S -> old1").click();
  await expect(button(page, "Delete S -> no room")).toBeVisible();
  await expect(page.locator(".banner")).toHaveCount(0);
});

test("a file that was just opened is a draft", async ({ page }) => {
  await start(page, 1);
  await open(page, "S -> from a file");
  await expect(editor(page)).toHaveText("S -> from a file");
  await page.goto("about:blank");
  await page.goto("./");
  await expect(editor(page)).toHaveText("S -> from a file");
});

test("a generated exercise is called one, even after another topic is chosen", async ({ page }) => {
  await page.goto(link({ grammar: "", tab: "practice" }));
  await page.getByLabel("Topic").selectOption("recursion");
  await button(page, "Another one").click();
  await expect(region(page, "Question")).toContainText("Ordering");
  await editor(page, "Your answer").fill("S -> a");
  await page.getByLabel("Topic").selectOption("unit");
  await expect(page.getByLabel("Exercise number")).toHaveValue("");
  await button(page, "Drafts").click();
  const menu = page.getByRole("group", { name: "Drafts" });
  await expect(menu).toContainText("a generated exercise");
  await expect(menu).not.toContainText("from a link");
});
