import { appendFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { unpackModel } from "../../src/base/container.js";
import { loadModel, trainModel } from "../../src/index.js";
import { jsonl } from "../support/documents.js";
import { DRUGS, f1, MEMORIZER, notes, project, systemsIn } from "./project.js";

const TUNED = { ...MEMORIZER, train: [...MEMORIZER.train, "{least}"], params: { least: [99, 1] } };
const ENSEMBLE = { tagger: "ensemble", components: [{ ...MEMORIZER, name: undefined }], componentFolds: 2 };

/** A command that learns nothing. `body` makes the text of its output from `documents` and `args`. */
const script = (body) => `import * as fs from "node:fs";
  const [input, output, ...args] = process.argv.slice(2);
  const documents = fs.readFileSync(input, "utf8").trim().split("\\n").map((line) => JSON.parse(line));
  const lines = (all) => all.map((one) => JSON.stringify(one)).join("\\n");
  fs.appendFileSync("calls.jsonl", JSON.stringify({ args, documents }) + "\\n");
  fs.writeFileSync(output, ${body});`;
const RULE = { name: "Rule", tagger: "command", tag: ["node", "rule.mjs", "{input}", "{output}"] };
const QUOTING = script(
  `lines(documents.map(({ id, text }) => ({ id, spans: [{ text: text.match(args[0] ?? /aspirin|iron/)?.[0] ?? "none", type: "drug" }] })))`,
);

test("a command trains, is tuned and is compared; a second run starts nothing, and an edit reruns its rows", () => {
  const { evaluate, calls, path, read } = project({ systems: ["crf", TUNED], resamples: 100, innerFolds: 2 });
  const first = evaluate();
  expect(f1(first.rows[1])).toBe(1);
  expect(first.rows[1].folds.map(({ tuned }) => tuned)).toEqual([{ "params.least": 1 }, { "params.least": 1 }]);
  expect(first.rows[1].comparison).toBeDefined();
  expect(calls()).toHaveLength(2 * (2 * 2 + 1) * 2);
  expect(read("out/commands.log")).toMatch(/==> Mine on .* <==\ntrain: 6 documents\ntag: 6 documents\n/);
  expect(readdirSync(path("tmp"))).toEqual([".keep"]);

  expect(evaluate("--set", "timeout=500", "parallel=1").computed).toEqual([]);
  expect(calls()).toEqual([]);
  appendFileSync(path("study/mine.mjs"), "\n");
  expect(systemsIn(evaluate().computed)).toEqual(["Mine"]);
});

test("the cache sees files in words, after =, in parameters and in files, and the documents' ids", () => {
  const train = [...MEMORIZER.train, "1", "--config=a.txt", "{list}", "./folder"];
  const system = { ...MEMORIZER, train, params: { list: "b.txt" }, files: ["lib"] };
  const named = ["a.txt", "b.txt", "folder/c.txt", "lib/deep/d.txt"];
  const unnamed = ["other.txt", "train/e.txt", "lib/__pycache__/d.pyc"];
  const files = Object.fromEntries([...named, ...unnamed].map((name) => [name, ""]));
  const { evaluate, path } = project({ systems: [system], folds: null, test: "notes.jsonl" }, files);
  evaluate();
  for (const name of unnamed) appendFileSync(path(`study/${name}`), "x");
  expect(evaluate().computed).toEqual([]);
  for (const name of named) {
    appendFileSync(path(`study/${name}`), "x");
    expect(evaluate().computed, name).toHaveLength(1);
  }
  writeFileSync(path("study/notes.jsonl"), jsonl(DRUGS.map((note) => ({ ...note, id: `new ${note.id}` }))));
  expect(evaluate().computed).toHaveLength(1);
});

test("a job is not cached if a file that it names changes while it runs", () => {
  const system = { ...MEMORIZER, files: ["calls.jsonl"] };
  const { evaluate, path } = project({ systems: [system] }, { "calls.jsonl": "" });
  expect(evaluate().stderr).toMatch(/calls.jsonl changed during the run/);
  writeFileSync(path("study/calls.jsonl"), "");
  expect(evaluate().computed).toHaveLength(2);
});

test.each([
  ["folds, tuning and a curve", { systems: [TUNED], curve: [0.5], innerFolds: 2 }],
  ["an ensemble", { systems: [ENSEMBLE] }],
  [
    "a cross-domain run",
    { systems: [MEMORIZER], train: undefined, corpora: ["notes.jsonl", "b.jsonl"], crossDomain: true },
  ],
])("a command is never shown the gold of what it tags, in %s", (_name, spec) => {
  const other = notes(
    8,
    () => "insulin",
    () => "tea",
  );
  const { evaluate, calls } = project(spec, { "b.jsonl": jsonl(other) });
  expect(Math.max(...evaluate("--jobs", "1").rows.map(f1))).toBe(1);
  const all = calls();
  // With one job at a time, each start of `tag` uses the model of the `train` before it. An ensemble's last is apart.
  const trainings = [];
  for (const { step, args, documents, beside } of all) {
    if (step === "train") {
      expect(documents.every(({ spans }) => spans.length === 1)).toBe(true);
      trainings.push(new Set(documents.map(({ text }) => text)));
      continue;
    }
    expect(JSON.stringify(documents)).not.toContain("drug");
    expect(documents.flatMap(({ spans }) => spans)).toEqual([]);
    expect(documents.filter(({ text }) => trainings.at(-1).has(text))).toEqual([]);
    expect(beside.filter((name) => name !== "pid").sort()).toEqual(["input.jsonl", "model"]);
    expect(args.join()).not.toContain("train");
  }
  expect(all.filter(({ step }) => step === "tag").length).toBeGreaterThan(2);
});

test("under seeds, a command runs once for each, whether or not it learns", () => {
  // It finds the drugs only under seed 2.
  const lucky = script(`lines(documents.map(({ id, text }) => {
    const { 0: word, index } = text.match(args[0] === "2" ? /aspirin|iron/ : /lunch/);
    return { id, text, spans: [{ start: index, end: index + word.length, type: "drug" }] };
  }))`);
  const systems = [
    { ...MEMORIZER, train: [...MEMORIZER.train, "{seed}"] },
    { ...RULE, tag: [...RULE.tag, "{seed}"] },
  ];
  const { evaluate } = project({ systems, seeds: [99, 2], folds: null, test: "notes.jsonl" }, { "rule.mjs": lucky });
  const { rows, computed } = evaluate();
  expect(computed).toHaveLength(4);
  for (const { seeds } of rows) {
    expect(seeds.map((one) => [one.seed, f1(one) ?? 0])).toEqual([
      [99, 0],
      [2, 1],
    ]);
  }
  expect(evaluate("--seeds", "99", "2", "3").computed).toHaveLength(2);
});

test("for POS, a command gets the words without their tags or trees", () => {
  const trees = "(S (NP (NN rain)) (VP (VBD fell)))\n(S (NP (NNS dogs)) (VP (VBD ran)))\n";
  const nouns = script(
    `lines(documents.map((one) => ({ ...one, sentences: one.sentences.map(({ tokens }) => ({ tokens: tokens.map((token) => ({ ...token, pos: "VBD" })) })) })))`,
  );
  const spec = { task: "pos", train: undefined, folds: null, test: "a.mrg", systems: [RULE] };
  const { evaluate, calls } = project(spec, { "a.mrg": trees, "rule.mjs": nouns });
  expect(evaluate().rows[0].scores.accuracy.all).toBe(0.5);
  const given = JSON.stringify(calls()[0].documents);
  expect(given).toContain("tokens");
  expect(given).not.toMatch(/NN|VBD|NP|"pos"|tree/);
});

test("ids, labels and parameters never become more words, and no shell reads them", () => {
  const odd = 'a b; touch hacked $(touch hacked) "{seed}" *\n-x';
  const documents = DRUGS.map((note) => ({
    ...note,
    id: `../${odd}${note.id}`,
    spans: [{ ...note.spans[0], type: odd }],
  }));
  const system = {
    ...MEMORIZER,
    tag: [...MEMORIZER.tag, "{odd}", "--x={odd}", "{seed}", "{{seed}}", "", 7],
    params: { odd },
  };
  const { evaluate, calls, path } = project({ systems: [system], seed: 5 }, { "notes.jsonl": jsonl(documents) });
  expect(evaluate().rows.map(f1)).toEqual([1]);
  expect(
    calls()
      .find(({ step }) => step === "tag")
      .args.slice(3),
  ).toEqual([odd, `--x=${odd}`, "5", "{seed}", "", "7"]);
  expect(existsSync(path("study/hacked"))).toBe(false);
});

test("a command with nothing to learn runs once, is cached, and may answer loosely", () => {
  const { evaluate, attempt, calls } = project({ systems: [RULE] }, { "rule.mjs": QUOTING });
  expect(attempt().stderr).toMatch(/align: loose/);
  calls();
  for (const computed of [["Rule"], []]) {
    const run = evaluate("--set", "align=loose");
    expect(run.computed).toEqual(computed);
    expect(run.rows[0]).toMatchObject({ train: null, alignment: { loose: 12, missing: 0, unplaced: 0 } });
    expect(f1(run.rows[0])).toBe(1);
  }
  expect(calls()).toHaveLength(1);
});

test("with missing: empty, the documents that a command leaves out are counted", () => {
  const files = { "rule.mjs": script("lines(documents.slice(2))") };
  const { evaluate, attempt } = project({ systems: [RULE] }, files);
  expect(attempt().stderr).toMatch(/no document here has the id .*missing: empty/);
  expect(evaluate("--set", "missing=empty").rows[0].alignment).toEqual({ loose: 0, missing: 2, unplaced: 0 });
});

test("the parameters of a command that learns nothing are tuned on the training folds", () => {
  const system = {
    ...RULE,
    tag: [...RULE.tag, "{pattern}"],
    params: { pattern: ["lunch", "aspirin|iron"] },
    align: "loose",
  };
  const [row] = project({ systems: [system], innerFolds: 2 }, { "rule.mjs": QUOTING }).evaluate().rows;
  expect([f1(row), row.folds[0].tuned, row.alignment.loose]).toEqual([1, { "params.pattern": "aspirin|iron" }, 12]);
});

test("offsets may be code points, and a command that counts in the wrong unit is caught", () => {
  const documents = DRUGS.map(({ id, text, spans: [span] }) => ({
    id,
    text: `😀 ${text}`,
    spans: [{ ...span, start: span.start + 3, end: span.end + 3 }],
  }));
  const counting = script(`lines(documents.map(({ id, text }) => {
    const { 0: word, index } = text.match(/aspirin|iron/);
    return { id, text, spans: [{ start: index - 1, end: index - 1 + word.length, text: word, type: "drug" }] };
  }))`);
  const { evaluate, attempt } = project({ systems: [RULE] }, { "notes.jsonl": jsonl(documents), "rule.mjs": counting });
  expect(attempt().stderr).toMatch(/\{output\}:1: offsets .* "offsets: codepoint"/);
  expect(evaluate("--set", "offsets=codepoint").rows.map(f1)).toEqual([1]);
});

test.each([
  ["conll", `fs.writeFileSync(output, fs.readFileSync(input, "utf8").replace(/^(aspirin|iron)\\tO/gm, "$1\\tB-drug"))`],
  [
    "brat",
    `for (const name of fs.readdirSync(input).filter((one) => one.endsWith(".txt"))) {
      const { 0: word, index, input: text } = fs.readFileSync(input + "/" + name, "utf8").match(/aspirin|iron/);
      fs.writeFileSync(output + "/" + name, text);
      fs.writeFileSync(output + "/" + name.replace(/txt$/, "ann"), \`T1\\tdrug \${index} \${index + word.length}\\t\${word}\\n\`);
    }`,
  ],
])("a command may read and write %s", (format, body) => {
  const rule = `import * as fs from "node:fs"; const [input, output] = process.argv.slice(2); ${body}`;
  expect(
    project({ systems: [{ ...RULE, format }] }, { "rule.mjs": rule })
      .evaluate()
      .rows.map(f1),
  ).toEqual([1]);
});

test("a command's time expressions get values, unless normalize is false", () => {
  const text = "Seen yesterday.";
  const gold = { text, dct: "2024-05-10", spans: [{ start: 5, end: 14, type: "DATE", value: "2024-05-09" }] };
  const rule = script("lines(documents.map((one) => ({ ...one, spans: [{ start: 5, end: 14 }] })))");
  const systems = [RULE, { ...RULE, name: "Bare", normalize: false }];
  const spec = { task: "timex", train: undefined, folds: null, test: "notes.jsonl", systems };
  const { rows } = project(spec, { "notes.jsonl": jsonl([gold]), "rule.mjs": rule }).evaluate();
  expect(rows.map(({ scores }) => scores.value?.f1 ?? 0)).toEqual([1, 0]);
});

test("parallel limits how many of a command's jobs run at once", () => {
  const alone = `import * as fs from "node:fs";
    const [, model, wait] = process.argv.slice(2);
    fs.mkdirSync("busy");
    setTimeout(() => { fs.rmdirSync("busy"); fs.writeFileSync(model + "/words.json", "[]"); }, Number(wait));`;
  function run(parallel, wait) {
    const system = { ...MEMORIZER, train: ["node", "alone.mjs", "{train}", "{model}", wait], parallel };
    return project({ systems: [system] }, { "alone.mjs": alone }).attempt("--jobs", "2");
  }
  expect(run(1, 2000).status).toBe(0);
  // The second job fails while the first still waits, which ends the run.
  expect(run(2, 100_000).stderr).toContain("EEXIST");
});

test.each([
  ["a command", TUNED],
  ["an ensemble with a command", { ...ENSEMBLE, name: "Mine" }],
])("timex train and timex tag work with %s, whose model holds no words", (_name, system) => {
  const { run, path, read, calls, evaluate } = project({ systems: [system], innerFolds: 2 });
  const code = ["--spec", "study/spec.yaml", "--allow-code"];
  expect(run("train", "study/spec.yaml", "--allow-code", "--out", "m").stdout).toContain(`--model m ${code.join(" ")}`);
  expect(read("m.log")).toContain("train: 12 documents");
  expect(JSON.stringify(unpackModel(readFileSync(path("m")), "m"))).not.toMatch(/mine\.mjs|node|study/);
  expect(run("inspect", "m").status).toBe(0);
  calls();

  const tag = (...flags) => run("tag", "--model", "m", "--text", "He had iron today.", ...flags);
  expect(tag("--allow-code").stderr).toMatch(/m: the model needs the command of the system "Mine".*--spec/);
  expect(tag(...code.slice(0, 2)).stderr).toMatch(/this would run code:\n {2}command: node mine.mjs train/);
  expect(calls()).toEqual([]);
  expect(tag(...code)).toMatchObject({ stdout: expect.stringMatching(/drug +iron/), stderr: "tag: 1 documents\n" });
  expect(evaluate("--model", "m").rows.map(f1)).toEqual([1]);
  appendFileSync(path("study/mine.mjs"), "\n");
  expect(tag(...code).stderr).toMatch(/have changed since this model was trained/);
});

test("timex tag runs a spec's command that learns nothing", () => {
  const { run } = project({ systems: [{ ...RULE, align: "loose" }] }, { "rule.mjs": QUOTING });
  const tag = (...flags) => run("tag", "--text", "He had iron.", ...flags);
  expect(tag("--spec", "study/spec.yaml", "--tagger", "Rule", "--allow-code").stdout).toMatch(/drug +iron/);
  expect(tag("--spec", "study/spec.yaml", "--tagger", "Rule").stderr).toContain("this would run code");
  expect(tag("--tagger", "command").stderr).toContain("--spec");
});

test("a span that is not in the text counts in a score, and is left out of tagging with a warning", async () => {
  const inventing = script(
    `lines(documents.map(({ id }) => ({ id, spans: [{ text: "iron", type: "drug" }, { text: "zinc", type: "drug" }] })))`,
  );
  const system = { ...RULE, train: MEMORIZER.train, align: "loose" };
  const { run, path } = project({ systems: [system] }, { "rule.mjs": inventing });
  const [spec, warnings] = [path("study/spec.yaml"), []];
  const settings = { allowCode: true, warn: (message) => warnings.push(message) };
  const trained = await trainModel(spec, { ...settings, cache: false, out: path("m") });
  const iron = [{ start: 0, end: 4, type: "drug" }];
  for (const model of [trained, loadModel(path("m"), { ...settings, spec })]) {
    expect((await model.tagAll([{ id: "a", text: "iron", spans: [] }]))[0].spans).toEqual(iron);
    expect(warnings.splice(0)).toEqual([expect.stringContaining('not in the text of "a"')]);
  }
  const code = ["--model", "m", "--allow-code"];
  const tagged = run("tag", ...code, "--spec", spec, "--text", "iron", "--format", "jsonl");
  expect(JSON.parse(tagged.stdout).spans).toMatchObject(iron);
  expect(tagged.stderr).toContain("not in the text");
  expect(run("eval", spec, ...code, "--no-report").stdout).toMatch(/spans not found in the\s+text/);
});

test("the library trains a command and tags with it", async () => {
  const { path } = project({ systems: [MEMORIZER] });
  const [spec, documents] = [path("study/spec.yaml"), [{ id: "a", text: "iron", spans: [] }]];
  await expect(trainModel(spec, { cache: false })).rejects.toThrow(/allowCode: true/);
  const trained = await trainModel(spec, { cache: false, allowCode: true, out: path("m") });
  for (const model of [trained, loadModel(path("m"), { spec, allowCode: true })]) {
    expect((await model.tagAll(documents))[0].spans).toEqual([{ start: 0, end: 4, type: "drug" }]);
  }
  expect(() => loadModel(path("m"), { spec })).toThrow(/would run code/);
  await expect(loadModel(path("m")).tagAll(documents)).rejects.toThrow(/needs the command of the system "Mine"/);
});

test("stored predictions are an ensemble's component, and are cached by their content", () => {
  const only = (word) => jsonl(DRUGS.map((note) => ({ ...note, spans: note.text.includes(word) ? note.spans : [] })));
  const components = ["a.jsonl", "b.jsonl"].map((file) => ({ tagger: "predictions", path: file }));
  const files = { "a.jsonl": only("aspirin"), "b.jsonl": only("iron") };
  const { evaluate, attempt, run, path } = project({ systems: [{ tagger: "ensemble", components, l2: 0.01 }] }, files);
  const first = evaluate();
  expect(f1(first.rows[0])).toBe(1);
  expect(JSON.stringify(first.rows[0].settings)).not.toContain("replay");
  expect(evaluate().computed).toEqual([]);
  writeFileSync(path("study/b.jsonl"), only("nothing"));
  expect(evaluate().rows[0].scores.strict.recall).toBe(0.5);
  writeFileSync(path("study/b.jsonl"), jsonl(DRUGS.slice(1)));
  expect(attempt().stderr).toMatch(/b.jsonl: no document here has the id "note 0"/);
  expect(run("train", "study/spec.yaml").stderr).toMatch(/can be evaluated but not saved/);
});

test("tuning chooses among stored outputs, loose ones too, and the results hold none of their answers", () => {
  const quoting = (word) =>
    jsonl(DRUGS.map(({ id, text }) => ({ id, spans: [{ text: text.match(word)?.[0] ?? "absent", type: "drug" }] })));
  const components = ["a.jsonl", "b.jsonl"].map((path) => [{ tagger: "predictions", path, align: "loose" }]);
  const files = { "a.jsonl": quoting(/nothing/), "b.jsonl": quoting(/aspirin|iron/) };
  const [row] = project({ systems: [{ tagger: "ensemble", components, l2: 0.01 }], innerFolds: 2 }, files).evaluate()
    .rows;
  expect([f1(row), row.alignment.loose, row.folds[0].tuned]).toEqual([1, 12, { components: components[1] }]);
});
