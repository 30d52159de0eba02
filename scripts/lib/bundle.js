/** Bundles the page's scripts, styles and fonts into target/www. */
import { build } from "esbuild";

/**
 * CodeMirror's commands import this package for syntax trees, which our keys do not use. It does not
 * declare that it has no side effects, so it would stay in the first download.
 * @type {import("esbuild").Plugin}
 */
const onlyIfUsed = {
  name: "only-if-used",
  setup({ onResolve, resolve }) {
    onResolve({ filter: /^@lezer\/common$/ }, async ({ path, kind, resolveDir, pluginData }) =>
      pluginData
        ? null
        : { ...(await resolve(path, { kind, resolveDir, pluginData: true })), sideEffects: false },
    );
  },
};

/** Returns what was read. */
export async function bundle() {
  const { metafile } = await build({
    entryPoints: ["www/start.ts", "www/main.ts", "www/worker-loader.ts", "www/style.css"],
    outdir: "target/www",
    bundle: true,
    minify: true,
    target: ["es2022", "safari15", "ios15"],
    loader: { ".woff2": "file" },
    assetNames: "fonts/[name]-[hash]",
    plugins: [onlyIfUsed],
    metafile: true,
    logLevel: "warning",
  });
  return metafile;
}
