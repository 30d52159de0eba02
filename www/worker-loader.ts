/**
 * Starts the worker that the fragment names. The page asks for this file with the name of its
 * release as the query, and that is passed on, so a cache cannot mix two releases.
 */
declare function importScripts(url: string): void;
declare function wasm_bindgen(options: { module_or_path: string }): Promise<unknown>;

const program = location.hash === "#starter" ? "starter" : "worker";
importScripts(`./${program}.js${location.search}`);
// The page hears of an error, but not of a rejected promise.
wasm_bindgen({ module_or_path: `./${program}_bg.wasm${location.search}` }).catch(reportError);
