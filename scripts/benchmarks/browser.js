/** The benchmarks of the release site in dist/, each in a Chromium of its own. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

import { chromium } from "@playwright/test";

import { DIST, serve } from "../../tests/server.ts";
import { largePath, largeText, ours, quantile, rounded, row } from "./support.js";

/** @typedef {import("@playwright/test").Page} Page */

/** That of a quick typist. */
const KEY_PAUSE_MS = 100;
/** Chromium holds back the workers' answers for a frame after each key event, so the release matters too. */
const KEY_HOLDS_MS = [0, 60];
const TABS = ["Convert", "Parse", "Compare", "Practice", "Analyse", "Methods", "Production trees"];

/**
 * @template T
 * @param {Record<string, string>} link
 * @param {(page: Page, loaded: string[]) => Promise<T>} measure
 */
async function visit(link, measure) {
  const { url, server } = await serve();
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
  try {
    const page = await browser.newPage({
      viewport: { width: 1400, height: 900 },
      serviceWorkers: "block",
      permissions: ["clipboard-read", "clipboard-write"],
    });
    page.setDefaultTimeout(300_000);
    /** @type {string[]} */
    const loaded = [];
    page.context().on("request", (request) =>
      loaded.push(
        request
          .url()
          .slice(url.length)
          .replace(/[?#].*/, "") || "index.html",
      ),
    );
    await page.goto(
      `${url}#${Object.entries(link)
        .map(([key, value]) => `${key}=${encodeURIComponent(value)}`)
        .join("&")}`,
    );
    await settled(page);
    return await measure(page, loaded);
  } finally {
    await browser.close();
    server.close();
  }
}

/** @param {Page} page */
async function settled(page) {
  for (let look = 0; look < 3; look++) {
    await page.waitForTimeout(100);
    await page.waitForFunction(
      () =>
        document.querySelector(".tab") && !document.querySelector("[aria-busy=true], .busy, .first-screen"),
      null,
      { polling: 50 },
    );
  }
}

/**
 * The time from a key to the paint of a frame in which the grammar has changed and nothing is busy.
 * @param {Page} page
 * @param {string} key
 * @param {number} hold
 * @returns {Promise<number>}
 */
async function keyToPaint(page, key, hold = 0) {
  const watch = await page.evaluateHandle(() => {
    const facts = () => document.querySelector(".read-as dl")?.textContent;
    const before = facts();
    const time = new Promise((resolve) => {
      /** @param {KeyboardEvent} event */
      const look = (event) =>
        requestAnimationFrame(() => {
          if (facts() === before || document.querySelector("[aria-busy=true]")) look(event);
          else setTimeout(() => resolve(performance.now() - event.timeStamp));
        });
      /** @param {KeyboardEvent} event */
      const onKey = (event) => {
        if (event.key === "Control") return;
        // Left in place, it would poll the page at every later key, and that would count as the page's time.
        removeEventListener("keydown", onKey, { capture: true });
        look(event);
      };
      addEventListener("keydown", onKey, { capture: true });
    });
    return { time };
  });
  await page.keyboard.press(key, { delay: hold });
  return watch.evaluate(({ time }) => time);
}

/**
 * @param {Page} page
 * @param {string} text
 */
async function readyToPaste(page, text) {
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await page.getByRole("textbox", { name: "Grammar" }).press("Control+a");
}

export async function weight() {
  const names = await visit({}, async (_, loaded) => new Set(loaded));
  const bytes = [...names].reduce((sum, name) => sum + gzipSync(readFileSync(join(DIST, name))).length, 0);
  row("Everything that the first view loads, gzipped", `${rounded(bytes / 1000)} KB in ${names.size} files`);
}

export async function verdict() {
  const times = [];
  for (let run = 0; run < 5; run++) {
    const time = await visit({ grammar: "S -> a", tab: "analyse" }, async (page) => {
      await readyToPaste(page, largeText("c11.txt"));
      return keyToPaint(page, "Control+v");
    });
    times.push(time);
  }
  row("c11 pasted, to its classes and its ambiguous word on screen", `${rounded(quantile(times, 0.5))} ms`);
}

export async function worker() {
  const native = ours("worker");
  const times = await visit({}, (page) =>
    page.evaluate(async (messages) => {
      const worker = new Worker("worker-loader.js");
      /** @param {number} count */
      const replies = (count) => new Promise((done) => (worker.onmessage = () => --count || done(undefined)));
      await replies(1);
      const times = [];
      const requests = messages.map((message) => new Uint8Array(message));
      for (let run = 0; run < 15; run++) {
        const began = performance.now();
        // The worker says that a request has arrived, and then answers it.
        const answered = replies(2 * requests.length);
        requests.forEach((request) => worker.postMessage(request));
        await answered;
        times.push(performance.now() - began);
      }
      return times;
    }, native.messages),
  );
  const time = quantile(times, 0.5);
  row(
    "ATIS in the page's worker, against the same natively",
    `${rounded(time / native.time)}× the time (${rounded(time)} ms against ${rounded(native.time)} ms; ${rounded(times[0] ?? NaN)} ms in a new worker)`,
  );
}

/**
 * @param {Page} page
 * @param {string} name
 */
async function openTab(page, name) {
  // Two are views of a conversion.
  for (const tab of ["Convert", name]) await page.getByRole("tab", { name: tab }).click();
}

/** @param {string | undefined} tab */
async function typingIn(tab) {
  return visit({}, async (page) => {
    const times = [];
    const menu = page.getByRole("button", { name: "Examples" });
    const examples = page.getByRole("group", { name: "Examples" }).getByRole("button");
    await menu.click();
    await examples.first().waitFor();
    for (const example of await examples.all()) {
      await example.click();
      if (tab) await openTab(page, tab);
      await page.getByRole("textbox", { name: "Grammar", exact: true }).press("Control+End");
      await page.keyboard.press("ArrowLeft");
      await page.keyboard.type(" ");
      await settled(page);
      for (const hold of [...KEY_HOLDS_MS, ...KEY_HOLDS_MS]) {
        for (const key of ["a", "Backspace"]) {
          times.push(await keyToPaint(page, key, hold));
          await page.waitForTimeout(KEY_PAUSE_MS);
        }
      }
      await menu.click();
    }
    return times;
  });
}

export async function typing() {
  for (const tab of [undefined, ...TABS]) {
    const times = await typingIn(tab);
    const work = `A key to the painted result, each example in ${tab ?? "its own tab"}: median, 95th percentile`;
    row(work, `${rounded(quantile(times, 0.5))} ms, ${rounded(quantile(times, 0.95))} ms`);
  }
}

/** Each edit gives a text that the page has not seen. After every 25 it turns to the next tab. */
export async function editing() {
  await visit({ grammar: "S -> S a | A b\nA -> c | t0", word: "cba" }, async (page) => {
    const session = await page.context().newCDPSession(page);
    await session.send("Performance.enable");
    for (let edit = 0; edit < 2000; edit++) {
      if (edit % 25 === 0) await openTab(page, TABS[(edit / 25) % TABS.length] ?? "");
      const text = `S -> S a | A b\nA -> c | t${edit}${edit % 2 ? " | A A" : ""}`;
      await page.getByRole("textbox", { name: "Grammar", exact: true }).fill(text);
      await page.waitForFunction(() => !document.querySelector("[aria-busy=true]"));
      if (edit + 1 !== 200 && edit + 1 !== 2000) continue;
      await openTab(page, "Convert");
      await settled(page);
      await session.send("HeapProfiler.collectGarbage");
      const { metrics } = await session.send("Performance.getMetrics");
      const [nodes, listeners, heap = NaN] = ["Nodes", "JSEventListeners", "JSHeapUsedSize"].map(
        (wanted) => metrics.find(({ name }) => name === wanted)?.value,
      );
      const wasm = await page.evaluate(async () => {
        const name = document.querySelector("meta[name=program]")?.getAttribute("content") ?? "";
        const program = await import(new URL(name, location.href).href);
        return Number((await program.default()).memory.buffer.byteLength);
      });
      row(
        `After ${rounded(edit + 1)} edits: nodes, listeners, JavaScript's heap, the page's WebAssembly, resident memory`,
        `${nodes}, ${listeners}, ${rounded(heap / 1e6)} MB, ${rounded(wasm / 1e6)} MB, ${rounded(await megabytes(page, "VmRSS"))} MB`,
      );
    }
  });
}

export async function pasting() {
  for (const [method, end] of /** @type {const} */ ([
    ["smallest", "Done"],
    ["classic", "Stopped at the budget"],
  ])) {
    const times = [];
    for (let run = 0; run < 5; run++) {
      times.push(
        await visit({ grammar: "S -> a", method, step: "last" }, async (page) => {
          await readyToPaste(page, largeText("c11.txt"));
          const time = await keyToPaint(page, "Control+v");
          assert.ok((await page.evaluate(() => document.body.textContent)).includes(end), end);
          return time;
        }),
      );
    }
    row(`c11.txt pasted, to the end of \`${method}\` on screen`, `${rounded(quantile(times, 0.5))} ms`);
  }
}

/**
 * Steps, scrolls over `view` and types into `field`. Says how long the longest task was.
 * @param {Page} page
 * @param {string} view
 * @param {string} field
 */
async function tasks(page, view, field) {
  const browser = page.context().browser();
  const [over, into] = [await page.locator(view).boundingBox(), await page.locator(field).boundingBox()];
  if (!browser || !over || !into) throw new Error("The page has changed.");
  /** @param {() => Promise<void>} act */
  const often = async (act) => {
    for (let round = 0; round < 20; round++) await act().then(() => page.waitForTimeout(KEY_PAUSE_MS));
  };
  await browser.startTracing(page, { categories: ["disabled-by-default-devtools.timeline"] });
  await often(() => page.keyboard.press("ArrowLeft"));
  await page.mouse.move(over.x + over.width / 2, over.y + 60);
  await often(() => page.mouse.wheel(-150, 300));
  await page.mouse.click(into.x + into.width - 30, into.y + 12);
  await often(() => page.keyboard.press("a"));
  /** @type {{ name: string, pid: number, tid: number, dur?: number, tdur?: number, args: { name?: string } }[]} */
  const events = JSON.parse(String(await browser.stopTracing())).traceEvents;
  const main = new Set(
    events.filter(({ args }) => args.name === "CrRendererMain").map(({ pid, tid }) => `${pid} ${tid}`),
  );
  const tasks = events.filter(({ name, pid, tid }) => name === "RunTask" && main.has(`${pid} ${tid}`));
  const [clock, processor] = [tasks.map(({ dur = 0 }) => dur), tasks.map(({ tdur = 0 }) => tdur)].map(
    (lengths) => rounded(quantile(lengths, 1) / 1000),
  );
  return `${clock} ms by the clock, ${processor} ms of processor time`;
}

export async function smoothness() {
  const c11 = await visit({ grammar: largeText("c11.txt"), method: "smallest", step: "last" }, (page) =>
    tasks(page, ".rule-list .rows", ".cm-scroller"),
  );
  row("Longest main-thread task, with c11.txt", c11);
  const table = await visit({ grammar: "S -> S S | a", tab: "parse", word: "a".repeat(300) }, (page) =>
    tasks(page, ".cyk .view", ".word-field input"),
  );
  row("Longest main-thread task, with a table of 300 tokens", table);
}

/**
 * The high-water mark of the tab's process, in which its workers run too, or another figure. This needs Linux.
 * @param {Page} page
 */
async function megabytes(page, figure = "VmHWM") {
  const session = await page.context().browser()?.newBrowserCDPSession();
  const tabs =
    (await session?.send("SystemInfo.getProcessInfo"))?.processInfo.filter(
      ({ type }) => type === "renderer",
    ) ?? [];
  return Math.max(
    ...tabs.map(
      ({ id }) =>
        Number(RegExp(`${figure}:\\s*(\\d+)`).exec(readFileSync(`/proc/${id}/status`, "utf8"))?.[1]) / 1024,
    ),
  );
}

export async function memory() {
  row(
    "Peak memory of the tab, on the first example",
    `${rounded(await visit({}, (page) => megabytes(page)))} MB`,
  );
  for (const file of ["lua.txt", "sql.txt", "pascal.txt", "c11.txt", "atis.cfg", "commandtalk.cfg"]) {
    const peaks = await visit({ grammar: "S -> a" }, async (page) => {
      // By its path, because Playwright would decode a buffer in the tab that is measured.
      await page.locator("input[type=file]").setInputFiles(largePath(file));
      await page.waitForFunction(() => document.querySelectorAll(".cm-line").length > 1);
      const peaks = [];
      for (const name of ["Convert", "Parse", "Methods", "Production trees"]) {
        await openTab(page, name);
        await settled(page);
        peaks.push(await megabytes(page));
      }
      return peaks;
    });
    row(
      `Peak memory with ${file}: after Convert, Parse, Methods, Production trees`,
      `${peaks.map(rounded).join(", ")} MB`,
    );
  }
}
