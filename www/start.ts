/** The first script. It starts the page's program, or says why that failed. It is small, and asks little of a browser. */

import { grammarOfLink } from "./link";

type Program = { default: (options: { module_or_path: Response }) => Promise<unknown> };

/** A download that takes longer is slow, or has stalled. */
const PATIENCE_MS = 15_000;
const DOWNLOAD =
  "a part of it could not be downloaded, or was blocked. Check the connection and any script blocker, and reload the page.";

/** Its message is a sentence for the user. */
class Failure extends Error {}

function storedTheme(): string | null {
  try {
    return localStorage.getItem("greibach.theme");
  } catch {
    return null;
  }
}

function add(parent: Element, tag: string, className: string, textContent = ""): HTMLElement {
  return parent.appendChild(Object.assign(document.createElement(tag), { className, textContent }));
}

/** Deferred scripts have run by then. */
const isParsed = new Promise((resolve) => addEventListener("DOMContentLoaded", resolve));

/** Plain HTTP and some private windows have no service workers. The page then needs the network. */
async function keepForOffline(): Promise<void> {
  try {
    await navigator.serviceWorker.register("./offline.js");
  } catch {
    return;
  }
}

/** Anything else would open in place of the first screen that index.html has. */
function isFirstVisit(): boolean {
  if (location.hash || history.state) return false;
  try {
    return !Object.keys(localStorage).some((key) => /^greibach\.(draft|book)/.test(key));
  } catch {
    return true;
  }
}

async function start(): Promise<void> {
  if (location.protocol === "file:") {
    throw new Failure("it does not run from a file. Put its folder on a web server, and open it there.");
  }
  if (typeof WebAssembly !== "object") {
    throw new Failure(
      "this browser has no WebAssembly, or has it turned off, as Lockdown Mode does. Turn it on for this site, or use another browser.",
    );
  }
  const name = document.querySelector<HTMLMetaElement>("meta[name=program]")?.content ?? "";
  const script = new URL(name, location.href).href;
  const [program, response] = await Promise.all([
    import(script) as Promise<Program>,
    fetch(script.replace(/\.js$/, "_bg.wasm")),
    isParsed,
  ]).catch(() => Promise.reject(new Failure(DOWNLOAD)));
  if (!response.ok || !("greibach" in window)) throw new Failure(DOWNLOAD);
  await program.default({ module_or_path: response });
  // The first view has the network to itself.
  setTimeout(keepForOffline, 1500);
}

function reason(error: unknown): string {
  if (error instanceof Failure) return error.message;
  const detail = String(error);
  if (/security.policy|CSP|unsafe-eval/i.test(detail)) {
    return "this site’s Content-Security-Policy forbids WebAssembly. Its owner must add 'wasm-unsafe-eval' to script-src.";
  }
  const cause =
    error instanceof WebAssembly.CompileError
      ? "this browser cannot run its WebAssembly. The browser may be too old, or the download damaged."
      : "its program stopped while loading, perhaps because the download broke off.";
  return `${cause} Reload the page, or use a newer browser. (${detail.slice(0, 200)})`;
}

async function explain(error: unknown): Promise<void> {
  await isParsed;
  const app = document.getElementById("app") ?? document.body;
  app.textContent = "";
  add(add(app, "header", "top"), "h1", "", "Greibach");
  const main = add(app, "main", "opening");
  add(main, "p", "callout problem", `Greibach could not start: ${reason(error)}`).setAttribute(
    "role",
    "alert",
  );
  const grammar = await grammarOfLink(location.hash).catch(() => "");
  if (grammar) {
    add(main, "p", "", "This is the grammar of your link:");
    Object.assign(add(main, "pre", "", grammar), { tabIndex: 0, translate: false });
  }
}

const root = document.documentElement;
root.dataset.started = "";
if (!isFirstVisit()) {
  root.dataset.returning = "";
  void isParsed.then(() => document.querySelector(".first-screen")?.remove());
}
root.dataset.theme = storedTheme() ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");
setTimeout(() => {
  for (const status of document.querySelectorAll(".if-started"))
    status.textContent =
      "Still loading. The connection is slow or has stalled; if nothing comes, reload the page.";
}, PATIENCE_MS);
start().catch(explain);
