/** Trunk's first hook. It fetches the packages that are missing, and fills target/www for index.html. */
import "./install-packages.js";

import { execSync } from "node:child_process";
import { writeFileSync } from "node:fs";

import { notices } from "./licences.js";
import { bundledPackages, linkedCrates } from "./shipped-packages.js";
import { standardLibrary } from "./standard-library.js";

try {
  // It needs a package, so it cannot be imported before those are installed.
  const { bundle } = await import("./bundle.js");
  const bundled = await bundle();
  // Trunk fetches the crates only after this hook. With all of them there, this asks no server.
  execSync("cargo fetch --locked", { stdio: "inherit" });
  const text = notices({
    "Fonts and JavaScript libraries": bundledPackages(bundled),
    "Rust crates": linkedCrates(),
    "Rust's standard library": standardLibrary(),
  });
  // Hosts seldom name the encoding of a text file, so a byte order mark does.
  writeFileSync("target/www/licences.txt", `\uFEFF${text}`);
} catch (error) {
  console.error(`error: ${error instanceof Error ? error.message : error}`);
  process.exit(1);
}
