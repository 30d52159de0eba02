/** The main paths, which run in Firefox and in WebKitGTK. */

import { expect } from "@playwright/test";

import { THREE_PASSES, link } from "../support";
import { KEYS } from "./driver";
import { test } from "./fixtures";
import type { Target } from "./probe";

const button = (name: string): Target => ({ role: "button", name });
const region = (name: string): Target => ({ role: "region", name });
const tab = (name: string): Target => ({ role: "tab", name });
const page: Target = { role: "body" };
const editor: Target = { role: "textbox", name: "Grammar" };
const word: Target = { role: "textbox", name: "Word" };
const current = region("Current grammar");
const explanation = region("Explanation");

test("the worked example is stepped through by button and by key", async ({ user, site }) => {
  await user.open(site + link({ grammar: THREE_PASSES }));
  await user.sees("text", page).toContain("step 0 of 12");
  await user.click(button("Next step"));
  await user.sees("text", explanation).toContain("The order is A1 < A2 < A3 < A4");
  await user.press(KEYS.ArrowRight);
  await user.sees("text", explanation).toContain("A3 → A1 A3 starts with A1, which comes before A3");
  await user.click(button("Last step"));
  await user.sees("text", page).toContain("step 12 of 12");
});

test("results follow typing, and outlast a reload", async ({ user, site }) => {
  const grammar = "S -> S a | T\nT -> z";
  await user.open(site);
  await user.type(editor, grammar);
  await user.sees("text", current).toContain("T → z");
  await user.click(button("Next step"));
  await user.sees("text", page).toContain("step 1 of");

  await user.reload();
  await user.sees("text", editor).toBe(grammar);
  await user.sees("text", page).toContain("step 1 of");
  await user.click(button("Last step"));
  await user.sees("text", current).toContain("S → z | z BS");
});

test("an error is underlined, so that colour is not its only sign", async ({ user, site }) => {
  await user.open(site + link({ grammar: 'S -> "a' }));
  await user.sees("underlines", editor).toContain("wavy");
});

test("Share copies a link that opens where nothing is stored", async ({ user, site, otherSite }) => {
  const grammar = "S -> a S b | ε";
  await user.open(site + link({ grammar, tab: "parse", word: "b" }));
  await user.type(word, "aabb");
  await user.sees("text", page).toContain("Accepted.");
  await user.click(button("Share"));
  await user.sees("address").toContain("#v1.");
  const address = await user.ask("address");
  await expect.poll(() => user.paste(word)).toBe(address);

  await user.open(address.replace(site, otherSite));
  await user.sees("text", editor).toBe(grammar);
  await user.sees("text", word).toBe("aabb");
  await user.sees("text", page).toContain("Accepted.");
});

test("an address as long as the longest that Share writes opens", async ({ user, site }) => {
  const start = new URL(link({ grammar: "S -> far", padding: "" }), site).href;
  await user.open(start.padEnd(1_000_000, "x"));
  await user.sees("text", editor).toBe("S -> far");
});

test("the CYK table follows the word", async ({ user, site }) => {
  await user.open(site + link({ grammar: "S -> A B\nA -> a\nB -> b", word: "ba" }));
  await user.click(tab("Parse"));
  await user.sees("text", page).toContain("Rejected.");
  await user.type(word, "ab");
  await user.sees("text", page).toContain("Accepted.");
  await user.sees("cells", { role: "grid", name: "CYK table" }).toEqual(["A", "S", "B"]);
});

test("Analyse explains a conflict, and removes it", async ({ user, site }) => {
  await user.open(site + link({ grammar: "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | a" }));
  await user.click(tab("Analyse"));
  await user
    .sees("text", region("Verdict"))
    .toContain("is SLR(1), LALR(1) and LR(1), but not LL(1) or LR(0)");
  await user.click(button("See why"));
  await user.sees("text", region("Conflict")).toContain("Left recursion.");
  await user.click(button("Remove the left recursion"));
  await user.sees("text", page).toContain("No cell has two entries");
});

test("a tree is saved as SVG and as PNG, and a drag selects none of its labels", async ({ user, site }) => {
  await user.open(site + link({ grammar: "S -> A B\nA -> a\nB -> b", tab: "parse", word: "ab" }));
  await user.sees("selects", region("Parse tree")).toBe(false);
  for (const [format, ending, type, start] of [
    ["SVG", ".svg", "image/svg+xml", "<svg"],
    ["PNG", ".png", "image/png", "\x89PNG"],
  ] as const) {
    await user.click(button("Export it"));
    await user.click(button(format));
    await user.sees("picture", ending, type).toMatchObject({ start });
    expect((await user.ask("picture", ending, type))?.ink).toBeGreaterThan(50);
  }
});
