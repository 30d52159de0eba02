/** Renders the first screen into index.html, so that it can be read before the page's program has come. */
import { execFileSync } from "node:child_process";

const PLACE = /<template id="?first-screen"?><\/template>/;

/** @param {string} html */
export function withFirstScreen(html) {
  if (!PLACE.test(html)) throw new Error("index.html has no place for the first screen.");
  const flags = ["--quiet", "--locked", "--package=greibach-web", "--features=prerender", "--profile=once"];
  const screen = execFileSync("cargo", ["run", ...flags], {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  });
  const status = '<p class="loading if-started" role="status">Loading Greibach…</p>';
  // Its controls do nothing yet, and a disabled fieldset says so of them all.
  return html.replace(PLACE, () => `<fieldset class="first-screen" disabled>${screen}${status}</fieldset>`);
}
