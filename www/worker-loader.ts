/**
 * Starts a worker: the whole one, or the starter that is in the page's own program. The page asks
 * for this file with the name of its release as the query, and that is passed on, so a cache cannot
 * mix two releases.
 */
type Start = (options: { module_or_path: string }) => Promise<unknown>;
declare function importScripts(url: string): void;
declare const wasm_bindgen: Start;
/** scripts/lib/finish-site.js puts this above the bundle. */
declare const PAGE_PROGRAM: string;

async function start(): Promise<unknown> {
  if (location.hash === "#starter") {
    const page = (await import(new URL(`${PAGE_PROGRAM}.js`, location.href).href)) as { default: Start };
    return page.default({ module_or_path: `./${PAGE_PROGRAM}_bg.wasm` });
  }
  importScripts(`./worker.js${location.search}`);
  return wasm_bindgen({ module_or_path: `./worker_bg.wasm${location.search}` });
}

// The page hears of an error, but not of a rejected promise.
start().catch(reportError);
