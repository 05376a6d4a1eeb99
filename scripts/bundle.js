// The last step of the build: the bundles that are made from the compiled modules in dist/.
import { readFileSync, writeFileSync } from "node:fs";
import { buildSync } from "esbuild";

// timex-lab/core for require(), which cannot load an ES module in Node 20.
buildSync({
  entryPoints: ["dist/library/portable.js"],
  outfile: "dist/library/portable.cjs",
  bundle: true,
  format: "cjs",
  platform: "neutral",
  mainFields: ["module", "main"],
  logLevel: "warning",
});
const functions = readFileSync("dist/library/portable.d.ts", "utf8").replace(
  /^(?:import|export type \*|export \{).*\n/gm,
  "",
);
const types = readFileSync("dist/library/portable-types.d.ts", "utf8");
writeFileSync("dist/library/portable.d.cts", `${types}export declare class InputError extends Error {}\n${functions}`);

// The command again, in a few files where it has hundreds, for "timex tag" to start quickly. bin/timex.js picks it.
buildSync({
  entryPoints: ["dist/cli/main.js"],
  outdir: "dist/bundle",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  packages: "external",
  external: ["#languages/*"],
  logLevel: "warning",
});
