// `npm run results -- [--check] [prefix…]` makes results/ and the shipped models again, or checks that today's code
// gives them byte for byte. A prefix, such as results/zhong-2017 or models, picks some of them.
import { execFileSync, spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { once } from "../src/base/memo.js";

interface Product {
  /** A file or folder of the repository. */
  readonly path: string;
  /** The arguments of timex that write it to `out`. Arguments that do not name `out` print it. */
  args(out: string): string[];
}

const PRETRAINED = "results/pretrained";

const MODELS: Product[] = ["pos", "parser", "default"].map((name) => ({
  path: `models/${name}.model`,
  args: (out) => [...(name === "parser" ? ["parser"] : []), "train", `models/${name}.yaml`, "--out", out],
}));

const OTHER_TABLES: Product[] = [
  {
    path: "results/miller-2015/table2",
    args: (out) => [..."corpus stats e3c-en:train tempeval3:train wikiwars:train tweets:train --out".split(" "), out],
  },
  {
    path: "results/zhong-2017/corpus-stats",
    args: (out) => [..."corpus stats timebank te3-silver wikiwars tweets e3c-en --out".split(" "), out],
  },
  {
    path: "results/zhong-2017/table5/table.md",
    args: () => "lexicon list news wikiwars tweets clinical --format markdown".split(" "),
  },
];

/** results/X/ comes from experiments/X.yaml, or from the spec of the same name inside experiments/X/. */
function experiment(path: string): Product {
  const stem = path.replace(/^results/, "experiments");
  const spec = existsSync(`${stem}.yaml`) ? `${stem}.yaml` : `${stem}/${basename(stem)}.yaml`;
  const plotted = existsSync(join(path, "plots"));
  return { path, args: (out) => ["eval", spec, "--no-text", ...(plotted ? [] : ["--no-report"]), "--out", out] };
}

/** The files that the repository keeps of a product, relative to it. */
function keptFiles(path: string): string[] {
  if (statSync(path).isFile()) return [""];
  const names = readdirSync(path, { recursive: true, encoding: "utf8" });
  return names.filter((name) => /(?:^results\.json|^table\.\w+|\.svg)$/.test(name));
}

/** Makes a product at `out`, and gives the names of the files in which it differs from the repository's. */
function differences({ path, args }: Product, out: string): string[] {
  const run = spawnSync(process.execPath, ["bin/timex.js", ...args(out)], { encoding: "utf8", maxBuffer: 2 ** 28 });
  if (run.status !== 0) throw new Error(`timex ${args(out).join(" ")} failed:\n${run.stderr}`);
  if (!args(out).includes(out)) writeFileSync(out, run.stdout);
  const content = (folder: string, name: string): Buffer =>
    existsSync(join(folder, name)) ? readFileSync(join(folder, name)) : Buffer.alloc(0);
  const names = new Set([...keptFiles(path), ...keptFiles(out)]);
  return [...names].filter((name) => !content(path, name).equals(content(out, name)));
}

const winkOutput = once(() =>
  execFileSync(process.execPath, ["--import", "tsx", "bench/wink.ts"], { stdio: "inherit" }),
);

const { values, positionals } = parseArgs({ options: { check: { type: "boolean" } }, allowPositionals: true });
const folders = readdirSync("results", { recursive: true, encoding: "utf8" })
  .filter((name) => basename(name) === "results.json")
  .map((name) => join("results", dirname(name)).replaceAll("\\", "/"))
  .filter((path) => path !== "results/quickstart");
const products = [...MODELS, ...folders.sort().map(experiment), ...OTHER_TABLES];
const unmatched = positionals.find((prefix) => !products.some(({ path }) => path.startsWith(prefix)));
if (unmatched !== undefined) throw new Error(`no result or model starts with "${unmatched}"`);

const work = mkdtempSync(join(tmpdir(), "timex-results-"));
try {
  for (const product of products) {
    const { path } = product;
    // These need Python and half an hour of their own, and their bytes depend on the processor.
    if (path.startsWith(PRETRAINED) && !positionals.some((prefix) => prefix.startsWith(PRETRAINED))) continue;
    if (positionals.length > 0 && !positionals.some((prefix) => path.startsWith(prefix))) continue;
    const [out, started] = [join(work, path), performance.now()];
    mkdirSync(dirname(out), { recursive: true });
    // These tables score another tool's output, which holds corpus text and so is not in the repository.
    if (path.startsWith("results/ferraro-2013/table-3")) winkOutput();
    const changed = differences(product, out);
    const verdict = changed.length === 0 ? "matches" : `${values.check ? "DIFFERS" : "updated"} ${changed.join(" ")}`;
    console.log(`${path}: ${verdict} (${Math.round((performance.now() - started) / 1000)} s)`);
    if (values.check && changed.length > 0) process.exitCode = 1;
    for (const name of values.check ? [] : changed) {
      if (existsSync(join(out, name))) cpSync(join(out, name), join(path, name));
      else rmSync(join(path, name));
    }
  }
} finally {
  rmSync(work, { recursive: true, force: true });
}
