/**
 * Trunk's last hook. It splits and shrinks the wasm of a release, and renders its first screen. It names
 * the site by its content, and writes the service worker that keeps its files.
 */
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { buildSync } from "esbuild";

import { withFirstScreen } from "./first-screen.js";
import { namedInOrder } from "./order-functions.js";
import { splitPage } from "./split-page.js";

/** The usual -Oz takes much longer, and its inlining leaves more after gzip. */
const SHRINK = [
  "duplicate-function-elimination",
  "remove-unused-module-elements",
  "remove-unused-names",
  "merge-blocks",
  "remove-unused-brs",
  "optimize-instructions",
  "simplify-locals",
  "coalesce-locals",
  "reorder-locals",
  "vacuum",
  "reorder-functions-by-name",
  "strip-debug",
  "strip-producers",
];

/**
 * @param {string} file
 * @param {string[]} passes
 */
function optimise(file, passes) {
  execFileSync("wasm-opt", [...passes.map((pass) => `--${pass}`), file, "-o", file], { stdio: "inherit" });
}

const site = process.env.TRUNK_STAGING_DIR;
if (!site) throw new Error("Trunk runs this. Use scripts/package or scripts/serve.");

const program =
  readdirSync(site)
    .find((name) => /^page-\w+\.js$/.test(name))
    ?.replace(".js", "") ?? "";
if (process.env.GREIBACH_SHRINK) splitPage(site, program);

const files = readdirSync(site, { recursive: true, encoding: "utf8" })
  .filter((name) => statSync(join(site, name)).isFile())
  .sort();

if (process.env.GREIBACH_SHRINK) {
  for (const file of files.filter((name) => name.endsWith(".wasm")).map((name) => join(site, name))) {
    optimise(file, SHRINK);
  }
  const first = join(site, `${program}_bg.wasm`);
  writeFileSync(first, namedInOrder(readFileSync(first)));
  optimise(first, ["reorder-functions-by-name", "strip-debug"]);
}

const loader = join(site, "worker-loader.js");
writeFileSync(loader, `const PAGE_PROGRAM = "${program}";\n${readFileSync(loader, "utf8")}`);

const page = join(site, "index.html");
if (process.env.GREIBACH_SHRINK) writeFileSync(page, withFirstScreen(readFileSync(page, "utf8")));

const hash = createHash("sha256");
for (const name of files) hash.update(name).update(readFileSync(join(site, name)));
const release = hash.digest("hex").slice(0, 16);

writeFileSync(page, readFileSync(page, "utf8").replace("RELEASE", release));

// Trunk puts a hash into the name of every file but the worker's.
const addresses = files
  .filter((name) => name !== "index.html")
  .map((name) => (name.startsWith("worker") ? `${name}?release=${release}` : name));

buildSync({
  entryPoints: ["www/offline/offline.ts"],
  outfile: join(site, "offline.js"),
  bundle: true,
  minify: true,
  banner: { js: `const RELEASE = "${release}", FILES = ${JSON.stringify(addresses)};` },
});
