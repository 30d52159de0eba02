import { readFileSync } from "node:fs";
import { join } from "node:path";

import { DIST, serve } from "./server";
import { button, current, editor, expect, explanation, test } from "./support";

const RELEASE =
  /name="release" content="(\w+)"/.exec(readFileSync(join(DIST, "index.html"), "utf8"))?.[1] ?? "";

test("after one visit the page works offline, and a new release replaces the old one whole", async ({
  page,
}) => {
  let release = RELEASE;
  const { url, server } = await serve((name, content) =>
    ["index.html", "offline.js"].includes(name) ? String(content).replaceAll(RELEASE, release) : content,
  );
  const kept = () => page.evaluate(async () => (await caches.keys()).map((name) => name.split(" ").at(-1)));
  await page.goto(url);
  await editor(page).fill("S -> S mine | x");
  await page.evaluate(() => navigator.serviceWorker.ready);
  expect(await kept()).toEqual([RELEASE]);

  release = "0123456789abcdef";
  await page.reload();
  await expect(page.locator("meta[name=release]")).toHaveAttribute("content", release);
  await expect.poll(kept).toEqual([release]);

  server.closeAllConnections();
  await new Promise((closed) => server.close(closed));
  await page.reload();
  await expect(page.locator("meta[name=release]")).toHaveAttribute("content", release);
  await expect(current(page)).toContainText("S → S mine | x");
  await page.getByLabel("Method").selectOption("smallest");
  await button(page, "Last step").click();
  await expect(explanation(page)).toContainText("Done");
});
