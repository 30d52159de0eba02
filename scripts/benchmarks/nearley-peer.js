/** Times nearley on `abab…` in `S -> S S | a S b | a b`, and prints the figures as JSON. */
import { createRequire } from "node:module";
import { resolve } from "node:path";

const nearley = createRequire(resolve("target/bench/peer.js"))("nearley");
const [a, b] = [{ literal: "a" }, { literal: "b" }];
const rules = [
  ["S", "S"],
  [a, "S", b],
  [a, b],
].map((symbols) => ({ name: "S", symbols }));

const began = performance.now();
const parser = new nearley.Parser(nearley.Grammar.fromCompiled({ ParserRules: rules, ParserStart: "S" }));
parser.feed("ab".repeat(Number(process.argv[2]) / 2));
console.log(
  JSON.stringify({ time: performance.now() - began, accepted: Math.min(parser.results.length, 1) }),
);
