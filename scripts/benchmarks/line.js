/** The first view over a slow line: 1.6 Mbit/s for all files together, and 150 ms before each answer. */
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { gzipSync } from "node:zlib";

import { chromium } from "@playwright/test";

import { DIST, TYPES } from "../../tests/server.ts";
import { rounded, row } from "./support.js";

const BYTES_A_MS = 200;
const LATENCY_MS = 150;
const PIECE = 2000;

/** The browser's own throttling leaves out its workers, so the server does it. */
function slowServer() {
  let freeAt = 0;
  return createServer(async (request, response) => {
    const name = new URL(request.url ?? "/", "http://127.0.0.1").pathname.slice(1) || "index.html";
    const waited = pause(LATENCY_MS);
    const body = gzipSync(readFileSync(join(DIST, name)));
    await waited;
    response.writeHead(200, {
      "content-type": TYPES[extname(name)],
      "content-encoding": "gzip",
      "cache-control": "max-age=600",
    });
    for (let at = 0; at < body.length; at += PIECE) {
      const piece = body.subarray(at, at + PIECE);
      freeAt = Math.max(freeAt, performance.now() - 5) + piece.length / BYTES_A_MS;
      await pause(freeAt - performance.now());
      response.write(piece);
    }
    response.end();
  });
}

export async function line() {
  const server = slowServer();
  await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(undefined)));
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
  const page = await browser.newPage({ serviceWorkers: "block" });
  await page.goto(`http://127.0.0.1:${port}/`, { waitUntil: "commit" });
  /** @param {string} selector */
  const timeOf = async (selector) => {
    const found = await page.waitForFunction(
      (it) => document.querySelector(it) && performance.now(),
      selector,
    );
    return Number(await found.jsonValue());
  };
  const shown = await timeOf(".result .row");
  const usable = await timeOf(".cm-editor");
  await page.getByRole("button", { name: "Next step" }).click();
  const stepped = await timeOf(".rail");
  const painted = await page.evaluate(
    () => performance.getEntriesByName("first-contentful-paint")[0]?.startTime ?? NaN,
  );
  row(
    "On a line of 1.6 Mbit/s: the result can be read, the page takes input, the first step is shown",
    [Math.max(shown, painted), usable, stepped].map((time) => `${rounded(time)} ms`).join(", "),
  );
  await browser.close();
  server.closeAllConnections();
  server.close();
}
