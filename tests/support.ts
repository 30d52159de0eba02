import { readFileSync } from "node:fs";
import { join } from "node:path";

import { type Locator, type Page, test as base, expect } from "@playwright/test";

import { serve } from "./server";

export { expect };

/** Every test also fails on an error in the page, or a request to another origin. */
export const test = base.extend<{ wellBehaved: undefined }, { site: string }>({
  site: [
    async ({ browserName: _ }, use) => {
      const { url, server } = await serve();
      await use(url);
      server.closeAllConnections();
      server.close();
    },
    { scope: "worker" },
  ],
  baseURL: ({ site }, use) => use(site),
  wellBehaved: [
    async ({ page }, use) => {
      const faults: string[] = [];
      page.on("pageerror", (error) => error.message.includes("on purpose") || faults.push(error.message));
      page.on(
        "request",
        (request) =>
          /^(http:\/\/127\.0\.0\.1:|blob:|data:)/.test(request.url()) || faults.push(request.url()),
      );
      await use(undefined);
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],
});

export const editor = (page: Page, name = "Grammar") => page.getByRole("textbox", { name, exact: true });
export const word = (page: Page) => page.getByRole("textbox", { name: "Word" });
export const button = (within: Page | Locator, name: string) =>
  within.getByRole("button", { name, exact: true });
export const region = (page: Page, name: string) => page.getByRole("region", { name, exact: true });
export const tab = (page: Page, name: string) => page.getByRole("tab", { name, exact: true });
export const choose = (page: Page, label: string, value: string) =>
  page.getByLabel(label, { exact: true }).selectOption(value);
export const current = (page: Page) => region(page, "Current grammar");
export const explanation = (page: Page) => region(page, "Explanation");

export function link(parts: Record<string, string>): string {
  return `./#${Object.entries(parts)
    .map(([key, value]) => `${key}=${encodeURIComponent(value)}`)
    .join("&")}`;
}

export async function paste(page: Page, text: string, name = "Grammar") {
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await editor(page, name).click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.press("ControlOrMeta+v");
}

/** Reads one of other people's grammars, or skips the test where there are none. */
export function shared(name: string): string {
  const folder = process.env.GREIBACH_GRAMMARS;
  test.skip(!folder, "needs GREIBACH_GRAMMARS");
  return readFileSync(join(folder ?? "", name), "utf8");
}

/** A first visit, once the program has taken over from the screen that index.html has. */
export async function opened(page: Page) {
  await page.goto("./");
  await expect(editor(page)).toBeVisible();
}

/** Bals's example, which has a step in each of the three passes. */
export const THREE_PASSES = "A1 -> A2 b | A3 c\nA2 -> a\nA3 -> A1 A3 | A3 A4 | b\nA4 -> c\n";
