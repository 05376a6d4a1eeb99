import { spawnSync } from "node:child_process";
import { appendFileSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { unpackModel } from "../../src/base/container.js";
import { jsonl } from "../support/documents.js";
import { isolatedEnv, ROOT } from "../support/environment.js";
import { f1, notes, project, systemsIn } from "./project.js";

/** No word comes twice, so only a word's length tells a drug. */
const unique = (length) => (index) => String.fromCharCode(97 + index).repeat(length);
const LENGTHS = { "notes.jsonl": jsonl(notes(24, unique(9), unique(4))) };

const feature = (extract, more = "") =>
  `export default ({ registerFeature }) => registerFeature({ name: "length", ${more} extract: ${extract} });`;
const LENGTH = feature("({ words }) => words.map((word) => String(word.length))");

const SYSTEMS = [
  { name: "Plain", tagger: "crf", features: ["word"], window: 0 },
  { name: "Own", tagger: "crf", features: ["word", "length"], window: 0 },
];
const study = (plugin = LENGTH, spec = {}, files = {}) =>
  project({ plugins: ["./plugin.mjs"], systems: SYSTEMS, ...spec }, { ...LENGTHS, "plugin.mjs": plugin, ...files });

/** Runs a program that imports timex-lab, and gives what it printed. */
function program({ cwd, path }, code) {
  mkdirSync(path("node_modules"));
  symlinkSync(ROOT, path("node_modules/timex-lab"));
  writeFileSync(path("program.mjs"), `import * as timex from "timex-lab";\n${code}`);
  const { stdout, stderr } = spawnSync("node", ["program.mjs"], { cwd, env: isolatedEnv(cwd), encoding: "utf8" });
  expect(stderr).toBe("");
  return stdout;
}

test("a plugin's feature is learned from on threads, and cached by its files' content", () => {
  const plugin = `import { isMainThread } from "node:worker_threads";
    import { size } from "./lib/size.mjs";
    ${feature('({ words }) => words.map((word) => (isMainThread ? "" : size(word)))')}`;
  const size = `import { readFileSync } from "node:fs";
    const unit = readFileSync(new URL("../unit.txt", import.meta.url), "utf8");
    export const size = (word) => word.length + unit;`;
  const { evaluate, path } = study(plugin, {}, { "lib/size.mjs": size, "unit.txt": "letters", "other.txt": "" });
  const first = evaluate();
  expect(first.rows.map(f1)).toEqual([0, 1]);
  expect(first.rows.map(({ settings }) => settings.plugins?.[0].file)).toEqual([undefined, "plugin.mjs"]);
  appendFileSync(path("study/other.txt"), "\n");
  expect(evaluate()).toMatchObject({ computed: [], rows: first.rows });
  for (const file of ["plugin.mjs", "lib/size.mjs", "unit.txt"]) {
    appendFileSync(path(`study/${file}`), "\n");
    expect(systemsIn(evaluate().computed), file).toEqual(["Own"]);
  }
});

test("a plugin's feature takes windows and conjunctions, serves other taggers, and can be ablated", () => {
  const shaped = { group: "length", window: 1, conjunctions: [[0, 1]] };
  const systems = [
    { tagger: "crf", features: ["section", shaped] },
    { tagger: "bio", features: ["word", "length"], window: 0 },
  ];
  const { evaluate, run, path } = study(LENGTH, { systems, without: ["length"] });
  expect(evaluate().rows.map((row) => [row.variant, f1(row)])).toEqual([
    [null, 1],
    ["without length", 0],
    [null, 1],
    ["without length", 0],
  ]);
  run("train", "study/spec.yaml", "--allow-code", "--out", "m");
  const stored = JSON.stringify(unpackModel(readFileSync(path("m")), "m").state);
  expect(stored.match(/own:length\[.*?\]/g).sort()).toEqual(
    ["[-1]", "[0,1]", "[0]", "[1]"].map((offsets) => `own:length${offsets}`),
  );
});

test("a feature may have the name of a built-in extractor, give lists, and is shown no annotation", () => {
  const plugin = `export default ({ registerFeature }) => registerFeature({ name: "suffix", extract(sentence) {
    if (/drug|spans/.test(JSON.stringify(sentence))) throw new Error("gold");
    return sentence.words.map((word) => (word.length > 8 ? ["long", "long", "\\n"] : []));
  } });`;
  const { evaluate } = study(plugin, { systems: [{ tagger: "crf", features: ["affix", "suffix"], window: 0 }] });
  expect(evaluate().rows.map(f1)).toEqual([1]);
});

test("a spec's plugin is refused without consent, before it runs, and --plugin is consent", () => {
  const plugin = `import { writeFileSync } from "node:fs"; writeFileSync("ran", ""); ${LENGTH}`;
  const { run, evalArgs, path } = study(plugin, {}, { "child.yaml": "extend: spec.yaml" });
  for (const args of [evalArgs, ["ablate", "study/spec.yaml"], ["train", "study/child.yaml"]]) {
    const { status, stderr } = run(...args);
    expect(status).toBe(2);
    expect(stderr).toMatch(/spec.yaml: this would run code:\n {2}plugin: study\/plugin.mjs\n.*--allow-code/);
  }
  expect(existsSync(path("ran"))).toBe(false);
  expect(run(...evalArgs, "--plugin", "study/plugin.mjs").status).toBe(0);
});

test("a model names its plugin and holds none of it", () => {
  const { run, path } = study();
  const { stdout } = run("train", "study/spec.yaml", "--allow-code", "--tagger", "Own", "--out", "m");
  expect(stdout).toContain("timex tag --model m --plugin study/plugin.mjs --text");
  expect(JSON.stringify(unpackModel(readFileSync(path("m")), "m"))).not.toMatch(/registerFeature|study/);
  const tag = (...flags) => run("tag", "--model", "m", "--text", "He had zzzzzzzzz today.", ...flags);
  for (const { status, stderr } of [tag(), run("inspect", "m")]) {
    expect(status).toBe(2);
    expect(stderr).toMatch(/m: the model needs the feature "length" of the plugin plugin.mjs.*--plugin/);
  }
  expect(run("inspect", "m", "--plugin", "study/plugin.mjs").status).toBe(0);
  expect(tag("--plugin", "study/plugin.mjs")).toMatchObject({
    stdout: expect.stringMatching(/drug +z{9}/),
    stderr: "",
  });
  appendFileSync(path("study/plugin.mjs"), "\n");
  expect(tag("--plugin", "study/plugin.mjs").stderr).toMatch(/plugin.mjs has changed since this model was trained/);
});

const BATCHED = `import { appendFileSync } from "node:fs";
  import { setTimeout } from "node:timers/promises";
  const find = (least) => async (documents) => {
    await setTimeout(1);
    appendFileSync("batches", documents.length + " ");
    if (documents.some(({ spans }) => spans.length > 0)) throw new Error("gold");
    return documents.map(({ text }) => ({
      spans: [...text.matchAll(/\\w+/g)].filter(([word]) => word.length >= least)
        .map(({ 0: word, index }) => ({ start: index, end: index + word.length, type: "drug" })),
    }));
  };
  export default ({ registerTagger, z }) => {
    const options = z.strictObject({ least: z.int().default(9) });
    registerTagger({ name: "api", tasks: ["entities"], options, batchSize: 10, loadBatch: async (_, { least }) => find(least) });
    registerTagger({ name: "learner", train: async ([{ spans: [{ start, end }] }]) => end - start, loadBatch: find });
  };`;

test("an async tagger takes batches, is cached though it learns nothing, and joins an ensemble", () => {
  const { evaluate, read } = study(BATCHED, { systems: ["api"] });
  expect(evaluate().rows.map(f1)).toEqual([1]);
  expect(evaluate().computed).toEqual([]);
  expect(read("batches")).toBe("10 10 4 ");
  const systems = ["learner", { tagger: "ensemble", components: ["api", "learner"], componentFolds: 2 }];
  expect(study(BATCHED, { systems }).evaluate().rows.map(f1)).toEqual([1, 1]);
});

test("timex tag runs an async tagger, with or without a model, and on threads", () => {
  const many = jsonl(Array.from({ length: 700 }, () => ({ text: `zzzzzzzzz${" x".repeat(500)}` })));
  const { run } = study(BATCHED, { systems: ["learner"] }, { "many.jsonl": many });
  const plugin = ["--plugin", "study/plugin.mjs"];
  expect(run("taggers", "api", ...plugin).stdout).toContain("least: 9");
  run("train", "study/spec.yaml", ...plugin, "--out", "m");
  for (const choice of [
    ["--model", "m"],
    ["--tagger", "api"],
  ]) {
    const { stdout, stderr } = run("tag", "study/many.jsonl", ...choice, ...plugin, "--format", "jsonl", "--jobs", "2");
    expect(stderr).toBe("");
    expect(stdout.match(/"end":9,"text":"z{9}","type":"drug"/g)).toHaveLength(700);
  }
  expect(run("tag", "--model", "m", "--text", "x").stderr).toMatch(/the tagger "learner" of the plugin plugin.mjs/);
});

test("the library loads plugins, loads an edited one again, and takes features directly", () => {
  const flat = feature('({ words }) => words.map(() => "same")');
  const printed = program(
    study(LENGTH, {}, { "flat.mjs": flat, "batched.mjs": BATCHED }),
    `import { copyFileSync } from "node:fs";
    const last = ({ rows }) => console.log(rows.at(-1).scores.strict.f1);
    await timex.runExperiment("study/spec.yaml").catch(({ message }) => console.log(/allowCode/.test(message)));
    last(await timex.runExperiment("study/spec.yaml", { allowCode: true }));
    copyFileSync("study/flat.mjs", "study/plugin.mjs");
    last(await timex.runExperiment("study/spec.yaml", { allowCode: true }));

    const data = { task: "entities", train: "study/notes.jsonl" };
    timex.registerFeature({ name: "size", extract: ({ words }) => words.map((word) => \`\${word.length}\`) });
    last(await timex.runExperiment({ ...data, folds: 2, features: ["size"] }));
    await timex.loadPlugin("study/batched.mjs");
    const model = await timex.trainModel({ ...data, systems: ["learner"] });
    const document = { id: "a", text: "Try zzzzzzzzz", spans: [] };
    console.log((await model.tagAll([document]))[0].spans[0].start);
    try { model.tag(document); } catch ({ message }) { console.log(/tagAll/.test(message)); }`,
  );
  expect(printed).toBe("true\n1\n0\n1\n4\ntrue\n");
});

test('a program\'s own tagger may still be called "command"', () => {
  const printed = program(
    study(),
    `timex.registerTagger({ name: "command", train: () => 1, load: () => (document) => document });
    const spec = { task: "entities", train: "study/notes.jsonl", folds: 2, systems: ["command"] };
    console.log((await timex.runExperiment(spec)).rows[0].scores.strict.recall);`,
  );
  expect(printed).toBe("0\n");
});

const tagger = (fields) => `export default ({ registerTagger }) => registerTagger({ name: "own", ${fields} });`;

test.each([
  ["export default (", /plugin.mjs: loading this plugin failed.*Unexpected end/],
  ['import "./absent.mjs";', /plugin.mjs: loading this plugin failed.*absent.mjs/],
  ["export const x = 1;", /plugin.mjs: this plugin registers no feature and no tagger/],
  [LENGTH.replace('"length"', '"lenght"'), /spec.yaml:\d+: unknown feature group "length". Did you mean "lenght"/],
  [LENGTH.replace('"length"', '"lee-3"'), /plugin.mjs: there is already a feature group called "lee-3"/],
  [LENGTH.replace('"length"', '"a,b"'), /a feature cannot be called "a,b"/],
  [feature("() => []", "window: 99,"), /"window" must be at most 10/],
  [feature("() => []", "windw: 1,"), /Did you mean "window"/],
  [feature("() => []"), /"length" must give .* in document "note \d+" it gave 0 for 6 tokens/],
  [feature("({ words }) => words.map((word) => word.length)"), /it gave 3 for "Bed". Wrap it in String/],
  [feature("({ words }) => words.map(() => {})"), /it gave undefined for "Bed". Give \[\]/],
  [feature("async ({ words }) => words"), /cannot be async/],
  [
    `\n${feature("({ word }) => word.length")}`,
    /feature "length", in document "note \d+", failed at plugin.mjs:2: Cannot/,
  ],
  [tagger("loadBatch: () => () => []"), /own was handed 24 documents, and gave back 0/],
  [tagger("loadBatch: () => (all) => all.reverse()"), /own must give back its documents in order/],
  [tagger("loadBatch: () => (all) => all.map(() => ({ spans: [{ start: 0, end: 999 }] }))"), /lie within its text/],
  [tagger("load: () => async (document) => document"), /needs loadBatch in place of load/],
  [tagger('loadBatch: () => () => Promise.reject(new Error("429"))'), /job "own" failed: .*at plugin.mjs:1: 429/],
])("a faulty plugin is reported: %s", (plugin, message) => {
  const { status, stderr } = study(plugin, plugin.includes('"own"') ? { systems: ["own"] } : {}).attempt();
  expect(stderr).toMatch(message);
  expect(status).toBe(2);
});

test("an absent plugin, and an unknown group to remove, are reported at their lines", () => {
  expect(study(LENGTH, { plugins: ["nope.mjs"] }).attempt().stderr).toMatch(
    /yaml:6: .*nope.mjs: there is no such file/,
  );
  expect(study(LENGTH, { without: ["lenth"] }).attempt().stderr).toMatch(/yaml:\d+: .*"lenth". Did you mean "length"/);
});
