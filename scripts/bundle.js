// The last step of the build: the bundles that are made from the compiled modules in dist/.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { build, buildSync } from "esbuild";
import { quickStart } from "./quick-start.js";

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

// Node spends longer loading a thousand modules than a small experiment takes, and each thread does it again. So the
// command, the library and the threads are bundled, and together: a plugin that imports timex-lab must get the very
// modules that are running it. Of the packages, only those of many files are taken in.
const BUNDLED = [
  "@observablehq/plot",
  "cli-table3",
  "commander",
  "fastest-levenshtein",
  "htmlparser2",
  "linkedom",
  "yaml",
  "zod",
];
const { dependencies, peerDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const packages = Object.keys({ ...dependencies, ...peerDependencies });

/**
 * Leaves out the module of InputError, so that timex-lab and timex-lab/core throw one class.
 * @type {import("esbuild").Plugin}
 */
const sharedErrors = {
  name: "shared-errors",
  setup: (bundler) =>
    bundler.onResolve({ filter: /\/errors\.js$/ }, ({ resolveDir, path }) =>
      resolve(resolveDir, path) === resolve("dist/base/errors.js")
        ? { path: "../base/errors.js", external: true }
        : undefined,
    ),
};

// timex-lab/core for import. A bundler that is given no options keeps every name and comment, which is 23 kB gzipped.
await build({
  entryPoints: { core: "dist/library/portable.js" },
  outdir: "dist/bundle",
  bundle: true,
  minify: true,
  sourcemap: "linked",
  sourcesContent: false,
  format: "esm",
  platform: "neutral",
  mainFields: ["module", "main"],
  external: ["#languages/*", "fastest-levenshtein"],
  plugins: [sharedErrors],
  logLevel: "warning",
});

// Every file lies directly in dist/bundle/, as deep as dist/base/, since packagePath() counts on that.
const { metafile } = await build({
  entryPoints: {
    main: "dist/cli/main.js",
    index: "dist/index.js",
    "job-thread": "dist/experiment/jobs/worker.js",
    "tag-thread": "dist/stream/worker.js",
  },
  outdir: "dist/bundle",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  // linkedom tries to load canvas, and does without it.
  external: ["#languages/*", "canvas", ...packages.filter((name) => !BUNDLED.includes(name))],
  plugins: [sharedErrors, await quickStart()],
  // Bundled CommonJS calls require(), which an ES module lacks.
  banner: {
    js: 'const require = (name) => process.getBuiltinModule("node:module").createRequire(import.meta.url)(name);',
  },
  metafile: true,
  logLevel: "warning",
});

/**
 * A bundled package's name and licence, which must travel with its code.
 * @param {string} folder
 * @returns {string}
 */
function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const files = readdirSync(folder).filter((file) => /^(?:licen[cs]e|copying|notice)/i.test(file));
  const texts = files.map((file) => readFileSync(join(folder, file), "utf8").trim());
  return [`== ${name} ${version} (${license}) ==`, ...texts].join("\n\n");
}

const folders = Object.keys(metafile.inputs).flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []);
writeFileSync("dist/bundle/LICENSES.txt", `${[...new Set(folders)].sort().map(noticeOf).join("\n\n")}\n`);
