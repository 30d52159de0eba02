import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

import { DIST, serve } from "./server";
import { button, current, editor, expect, explanation, link, opened, region, tab, test } from "./support";

test.use({ serviceWorkers: "block" });

const GRAMMAR = "S -> <b> S | ε";
const POLICY =
  /^Content-Security-Policy: (.+)$/m.exec(
    readFileSync(join(import.meta.dirname, "../docs/hosting.md"), "utf8"),
  )?.[1] ?? "";

async function serveUnder(policy: string) {
  const site = await serve();
  site.server.prependListener("request", (_, response) =>
    response.setHeader("Content-Security-Policy", policy),
  );
  return site;
}

test("the page works under the policy of the manual", async ({ page }) => {
  expect(POLICY).toContain("script-src 'self' 'wasm-unsafe-eval';");
  const { url, server } = await serveUnder(POLICY);
  const violations: string[] = [];
  page.on("console", (message) => /Security.Policy/.test(message.text()) && violations.push(message.text()));
  await page.goto(url + link({ grammar: "S -> S a | b", word: "ba" }));
  await button(page, "Last step").click();
  await expect(explanation(page)).toContainText("Done");
  await tab(page, "Parse").click();
  await button(page, "Export it").click();
  const saving = page.waitForEvent("download");
  await button(page, "PNG").click();
  expect((await saving).suggestedFilename()).toMatch(/\.png$/);
  expect(violations).toEqual([]);
  server.closeAllConnections();
  server.close();
});

test("a policy that forbids WebAssembly is named", async ({ page }) => {
  const { url, server } = await serveUnder("script-src 'self'");
  await page.goto(url);
  await expect(page.getByRole("alert")).toContainText("must add 'wasm-unsafe-eval'");
  server.closeAllConnections();
  server.close();
});

test("without WebAssembly the page says so, and shows the grammar of a shared link", async ({
  page,
  context,
}) => {
  await page.goto(link({ grammar: GRAMMAR }));
  await expect(editor(page)).toHaveText(GRAMMAR);
  await button(page, "Share").click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toContain("#v1.");
  const other = await context.newPage();
  await other.addInitScript(() => Reflect.deleteProperty(window, "WebAssembly"));
  await other.goto(await page.evaluate(() => navigator.clipboard.readText()));
  await expect(other.getByRole("alert")).toContainText("this browser has no WebAssembly");
  await expect(other.locator("pre")).toHaveText(GRAMMAR);
});

for (const [what, file, body, said] of [
  ["a failed download", /page-\w+_bg\.wasm/, undefined, "could not be downloaded"],
  ["a blocked editor", /main-\w+\.js/, undefined, "or was blocked"],
  ["a program that the browser refuses", /page-\w+_bg\.wasm/, "not a module", "cannot run its WebAssembly"],
] as const) {
  test(`${what} is told, with the link's grammar`, async ({ page }) => {
    await page.route(file, (route) => (body ? route.fulfill({ body }) : route.abort()));
    await page.goto(link({ grammar: GRAMMAR }));
    await expect(page.getByRole("alert")).toContainText(said);
    await expect(page.locator("pre")).toHaveText(GRAMMAR);
    await expect(page.getByText("Loading Greibach")).toHaveCount(0);
  });
}

test("a failure does not give a hidden solution away", async ({ page }) => {
  await page.route(/_bg\.wasm/, (route) => route.abort());
  await page.goto(link({ grammar: GRAMMAR, task: "write" }));
  await expect(page.getByRole("alert")).toBeVisible();
  await expect(page.locator("pre")).toHaveCount(0);
});

test("with every script blocked, the page says what it is and what it needs", async ({ page }) => {
  await page.route(/\.js/, (route) => route.abort());
  await page.goto("./");
  await expect(page.getByText("its script did not run")).toBeVisible();
  await expect(page.getByText("Convert, parse and check context-free grammars")).toBeVisible();
  await expect(page.getByText("Loading Greibach").filter({ visible: true })).toHaveCount(0);
});

test("the other tabs come later, and a failed download can be tried again", async ({ page }) => {
  let requests = 0;
  await page.route(/_later\.wasm/, (route) => (++requests === 1 ? route.abort() : route.continue()));
  await page.goto(link({ grammar: "S -> a" }));
  await expect(current(page)).toContainText("S → a");
  expect(requests).toBe(0);
  await tab(page, "Analyse").click();
  await button(page, "Try again").click();
  await expect(region(page, "Verdict")).toContainText("The grammar is LL(1)");
});

test("the first view weighs at most 770 KB", async ({ page, site }) => {
  const names = new Set<string>();
  page.context().on("request", (request) =>
    names.add(
      request
        .url()
        .slice(site.length)
        .replace(/[?#].*/, ""),
    ),
  );
  await opened(page);
  await expect.poll(() => page.workers().length).toBe(2);
  await page.waitForLoadState("networkidle");
  const sizes = [...names].map((name) => gzipSync(readFileSync(join(DIST, name || "index.html"))).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(770_000);
});
