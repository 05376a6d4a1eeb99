// Node takes about a millisecond to load a module, however small, and esbuild gives each set of modules that the same
// entry points reach a chunk of its own. So every entry point is made to reach all that "timex tag" starts with, which
// turns sixty chunks into a few.
import { readFileSync } from "node:fs";
import { relative, resolve } from "node:path";
import { build } from "esbuild";

const ROOTS = ["dist/cli/main.js", "dist/cli/run-tag.js"];

/** @param {string} path */
const nameOf = (path) => relative(".", path).replaceAll("\\", "/");
/** @param {string} file */
const isCommand = (file) => file.startsWith("dist/cli/");
/**
 * The library and the threads have no use for the command's own modules.
 * @param {string} file
 */
const importFor = (file) => `import "quick-start:${isCommand(file) ? "command" : "other"}";`;

/**
 * The modules in dist/ that the roots import, directly or not, but for those that they load on demand.
 * @returns {Promise<string[]>}
 */
async function startingModules() {
  const { metafile } = await build({
    entryPoints: ROOTS,
    outdir: "dist/bundle",
    bundle: true,
    write: false,
    metafile: true,
    format: "esm",
    plugins: [
      {
        name: "static-imports",
        setup: (bundler) =>
          bundler.onResolve({ filter: /./ }, ({ kind, path }) =>
            kind === "entry-point" || (kind === "import-statement" && path[0] === ".") ? undefined : { external: true },
          ),
      },
    ],
  });
  return Object.keys(metafile.inputs).filter((file) => !ROOTS.includes(file));
}

/** @returns {Promise<import("esbuild").Plugin>} */
export async function quickStart() {
  const all = await startingModules();
  const groups = { command: all, other: all.filter((file) => !isCommand(file)) };
  return {
    name: "quick-start",
    setup(bundler) {
      bundler.onResolve({ filter: /^quick-start:/ }, ({ path }) => ({ path, namespace: "quick-start" }));
      bundler.onLoad({ filter: /./, namespace: "quick-start" }, ({ path }) => ({
        contents: groups[path.endsWith("command") ? "command" : "other"]
          .map((file) => `import "./${file}";`)
          .join("\n"),
        resolveDir: resolve("."),
      }));
      // A module that is also loaded on demand would be an entry point that reaches too little.
      bundler.onResolve({ filter: /^\./ }, ({ kind, resolveDir, path }) => {
        const file = nameOf(resolve(resolveDir, path));
        return kind === "dynamic-import" && all.includes(file) ? { path: file, namespace: "on-demand" } : undefined;
      });
      bundler.onLoad({ filter: /./, namespace: "on-demand" }, ({ path }) => ({
        contents: `export * from "./${path}";\n${importFor(path)}`,
        resolveDir: resolve("."),
      }));
      bundler.onLoad({ filter: /\.js$/, namespace: "file" }, ({ path }) => {
        const file = nameOf(path);
        if (!file.startsWith("dist/") || all.includes(file)) return undefined;
        return { contents: `${readFileSync(path, "utf8")}\n${importFor(file)}` };
      });
    },
  };
}
