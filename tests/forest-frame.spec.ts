import type { Page } from "@playwright/test";

import { button, editor, expect, link, region, tab, test } from "./support";

test.use({ viewport: { width: 1280, height: 720 } });

const GUIDED = [
  "%start A1",
  "A4 -> c",
  "A3 -> b",
  "A3 -> A3 A4",
  "A2 -> a",
  "A1 -> A3 c",
  "A1 -> A2 b",
  "A3 -> A1 A3",
];

/** How many nodes there are and how many are cut off, and the height of their text in pixels. */
async function measured(page: Page) {
  await expect(page.locator(".tab[aria-busy=true]")).toHaveCount(0);
  return page.locator(".forest .view").evaluate((view) => {
    const frame = view.getBoundingClientRect();
    const isCut = (node: Element) => {
      const { left, top, right, bottom } = node.getBoundingClientRect();
      return (
        left < frame.left ||
        top < frame.top ||
        right > frame.right ||
        bottom > Math.min(frame.bottom, innerHeight)
      );
    };
    const cut = (selector: string) => [...view.querySelectorAll(selector)].filter(isCut).length;
    const scale = view.querySelector("svg")?.getScreenCTM()?.a ?? 0;
    return {
      nodes: view.querySelectorAll(".node").length,
      cut: cut(".node"),
      focusCut: cut(".focus"),
      text: 18 * scale,
    };
  });
}

async function expectWhole(page: Page) {
  await expect(async () => {
    const { nodes, cut, text } = await measured(page);
    expect({ hasNodes: nodes > 0, cut, isReadable: text >= 11 }).toEqual({
      hasNodes: true,
      cut: 0,
      isReadable: true,
    });
  }).toPass({ timeout: 20_000 });
}

test("a lecturer edits the grammar in the presentation, and the forest stays whole", async ({ page }) => {
  await page.goto(link({ grammar: GUIDED.join("\n"), tab: "trees", layout: "present" }));
  await expectWhole(page);
  await expect(editor(page)).toBeHidden();
  await button(page, "Show the grammar").click();
  const added = GUIDED.map((line) => (line === "A2 -> a" ? "A2 -> a | A2 a" : line));
  for (const lines of [added, added.filter((line) => line !== "A3 -> A3 A4")]) {
    await editor(page).fill(lines.join("\n"));
    await expect(region(page, "Explanation")).toContainText(lines === added ? "+ A2 → A2 a" : "A3 → A3 A4");
    await expectWhole(page);
  }
  await button(page, "Hide the grammar").click();
  await expectWhole(page);
});

test("the largest example is whole, and seeded edits keep a forest of up to 70 nodes so", async ({
  page,
}) => {
  await page.goto(link({ grammar: "S -> a" }));
  await button(page, "Examples").click();
  await page.getByRole("button", { name: "Incremental against from scratch" }).click();
  await expect(region(page, "Forest")).toBeVisible();
  await expectWhole(page);

  let seed = 21;
  const pick = (all: string[]) => all[(seed = (seed * 48271) % 2147483647) % all.length];
  const [heads, lines] = [["A1", "A2", "A3", "A4"], GUIDED.slice(0, 5).concat("A1 -> A2 b")];
  let largest = 0;
  for (let edit = 0; edit < 12; edit++) {
    lines.push(`${pick(heads)} -> ${pick([...heads, "a", "b"])} ${pick(["a", "b", "c"])} t${edit}`);
    await editor(page).fill(lines.join("\n"));
    await expect(region(page, "Read as")).toContainText(`in ${lines.length - 1} rules`);
    const { nodes } = await measured(page);
    if (nodes > 70) break;
    await expectWhole(page);
    largest = Math.max(largest, nodes);
  }
  expect(largest).toBeGreaterThan(35);
});

test("a forest that is too large for its frame follows the step", async ({ page }) => {
  const rules = Array.from(
    { length: 90 },
    (_, at) => `N${at} -> t${at} u v w x y z u v w x y z u v w x y z N${(at + 1) % 90}`,
  );
  await page.goto(link({ grammar: [...rules, "N89 -> end"].join("\n"), tab: "trees" }));
  await expect.poll(async () => (await measured(page)).cut).toBeGreaterThan(0);
  for (const step of ["80", "3", "45"]) {
    await page.getByRole("slider", { name: "Step" }).fill(step);
    await expect(page.locator(".forest .focus")).toHaveCount(1);
    await expect.poll(async () => (await measured(page)).focusCut).toBe(0);
  }
});

test("on a phone the forest is on the screen that opens it", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 780 });
  await page.goto(link({ grammar: GUIDED.join("\n") }));
  await tab(page, "Production trees").click();
  await expect(page.locator(".forest .view")).toBeInViewport({ ratio: 0.75 });
});
