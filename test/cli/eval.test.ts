import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { expectRefusal, jsonl, marked, resultsOf, sample } from "../support/documents.js";
import { scratch, timex } from "../support/environment.js";

// Starting threads costs more than these runs do, and one test below shows that threads change no result.
const NEWS = ["eval", "--corpus", "sample-news", "--jobs", "1"];
const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());

describe("with no spec or corpus", () => {
  test("eval runs the quickstart, says so, and writes tables and predictions that score the same", () => {
    const cwd = scratch();
    const run = timex(["eval"], { cwd });
    expect(run.stderr).toMatch(/bundled quickstart/);
    expect(run.stdout.replace(/\s+/g, " ")).toMatch(/sample-news is invented and model-labelled/);
    const out = join(cwd, "results/quickstart");
    expect(readdirSync(out)).toEqual(expect.arrayContaining(["table.md", "table.csv", "report.html", "timings.json"]));
    const { rows } = JSON.parse(readFileSync(join(out, "results.json"), "utf8"));
    expect(rows).toHaveLength(6);
    for (const row of rows) expect(row.scores.strict.f1).toBeGreaterThan(0.6);
    const { files, counts } = rows[3];
    expect(resultsOf(["score", files.gold, files.predictions[0]], { cwd: out }).rows[0].counts).toEqual(counts);
  });

  test("./timex.yaml comes first", () => {
    const { name, stderr } = resultsOf(["eval"], {
      cwd: scratch({ "timex.yaml": "name: mine\ncorpora: sample-news" }),
    });
    expect([name, stderr.split("\n")[0]]).toEqual(["mine", "Using ./timex.yaml."]);
  });

  test("--cross-domain gives the whole matrix and a row trained on all", () => {
    const { rows } = resultsOf(["eval", "--cross-domain"]);
    const trains = ["sample-news:train", "sample-clinical:train", "sample-news:train+sample-clinical:train"];
    expect(rows.filter(({ system }) => system === "CRF").map(({ train, test }) => [train, test])).toEqual(
      trains.flatMap((train) => ["sample-news:test", "sample-clinical:test"].map((test) => [train, test])),
    );
  });

  test("ablate --without gazetteer compares each system with itself", () => {
    const { rows } = resultsOf(["ablate", "--without", "gazetteer"]);
    expect(rows).toHaveLength(12);
    expect(rows[2]).toMatchObject({
      variant: "without gazetteer",
      comparison: { baseline: { system: "CRF", variant: null } },
    });
    expect(rows[2].settings.features).toEqual(rows[0].settings.features.filter((group) => group !== "gazetteer"));
    expect(rows[2].comparison.difference).toBeLessThan(0);
  });
});

test("ablate adds a group that the baseline lacks, and by default removes each", () => {
  const ablate = ["ablate", "--corpus", "sample-news", "--features", "word", "shape"];
  const features = (args) => resultsOf(args).rows.map(({ settings }) => settings.features.join());
  expect(features([...ablate, "--without", "affix"])).toEqual(["word,shape,affix", "word,shape"]);
  expect(features(ablate)).toEqual(["word,shape", "shape", "word"]);
});

test("folds test each training document once a repeat, and add up to the row", () => {
  const [row] = resultsOf([...NEWS, "--folds", "3", "--repeats", "2"]).rows;
  expect([row.train, row.test, row.overlap]).toEqual(["sample-news:train", "sample-news:train", 0]);
  expect(row.counts.gold).toBe(2 * sample("sample-news", "train").flatMap(({ spans }) => spans).length);
  expect(row.folds.reduce((sum, { counts }) => sum + counts.strict, 0)).toBe(row.counts.strict);
  expect(row.folds.slice(0, 3).map(({ counts }) => counts)).not.toEqual(row.folds.slice(3).map(({ counts }) => counts));
});

test("cross-domain folds never train on the fold that is tested", () => {
  const { rows } = resultsOf(["eval", "--cross-domain", "--folds", "2", "--tagger", "bio"]);
  expect(rows.map(({ overlap, folds }) => [overlap, folds.length])).toEqual(Array(6).fill([0, 2]));
});

test("results depend on the seed, but not on threads, ids or the order of documents", () => {
  const documents = sample("sample-news", "train");
  const run = (given, ...flags) =>
    resultsOf(["eval", "--corpus", "c.jsonl", "--folds", "3", "--tagger", "bio", "crf", ...flags], {
      cwd: scratch({ "c.jsonl": jsonl(given) }),
    });
  const first = run(documents, "--jobs", "1");
  const renamed = documents.toReversed().map((document, index) => ({ ...document, id: `d${index}` }));
  expect(run(renamed, "--jobs", "3").stdout).toBe(first.stdout);
  expect(run(documents, "--seed", "1").rows[0].folds).not.toEqual(first.rows[0].folds);
});

test("a learning curve ends at the row's own score", () => {
  const [row] = resultsOf([...NEWS, "--set", "curve=[0.5, 0.1]"]).rows;
  expect(row.curve.map(({ fraction, documents }) => [fraction, documents])).toEqual([
    [0.1, 3],
    [0.5, 14],
    [1, 27],
  ]);
  expect(row.curve[2].counts).toEqual(row.counts);
  expect(row.curve[0].scores.strict.f1).toBeLessThan(row.scores.strict.f1);
});

describe("overlap", () => {
  const [a, b, c] = ["Seen [today].", "Back [next week].", "Gone [in May]."].map((text) => marked(text));

  test("between training and test data is counted and reported", () => {
    const cwd = scratch({ "train.jsonl": jsonl([a, b]), "test.jsonl": jsonl([marked(" Seen  [today]."), c]) });
    const { rows, stderr } = resultsOf(["eval", "--train", "train.jsonl", "--test", "test.jsonl"], { cwd });
    expect(rows[0].overlap).toBe(1);
    expect(stderr).toMatch(/warning: 1 of the 2 documents in test.jsonl are also in train.jsonl/);
  });

  test("cannot arise between folds", () => {
    const copies = [a, b, c].flatMap((document) => [document, { ...document, id: `${document.id} again` }]);
    const cwd = scratch({ "c.jsonl": jsonl(copies) });
    expect(resultsOf(["eval", "--corpus", "c.jsonl", "--folds", "3"], { cwd }).rows[0].overlap).toBe(0);
  });
});

test("gold entities that no tagging can hold still count against recall", () => {
  const documents = [1, 2, 3, 4, 5, 6].map((n) => {
    const document = marked(`Case ${n} had [chest pain|PROBLEM] at rest.`);
    return { ...document, spans: [{ start: 11, end: 16, type: "SITE" }, ...document.spans] };
  });
  const cwd = scratch({ "c.jsonl": jsonl(documents) });
  const [row] = resultsOf(["eval", "--corpus", "c.jsonl", "--task", "entities", "--folds", "3"], { cwd }).rows;
  expect(row.scores.strict).toMatchObject({ precision: 1, recall: 0.5 });
  expect(row.labels.map(({ label, counts }) => [label, counts.gold, counts.strict])).toEqual([
    ["PROBLEM", 6, 6],
    ["SITE", 6, 0],
  ]);
});

test("another tool's output stands in the same table, with the types and values that it gives", () => {
  const output = sample("sample-news", "test").map((document) => ({ ...document, spans: document.spans.slice(1) }));
  const spec = "corpora: [sample-news]\nsystems: [crf, { name: Other, tagger: predictions, path: out.jsonl }]";
  const cwd = scratch({ "specs/s.yaml": spec, "specs/out.jsonl": jsonl(output) });
  const [ours, theirs] = resultsOf(["eval", "specs/s.yaml"], { cwd }).rows;
  expect(theirs).toMatchObject({
    train: null,
    scores: { value: { accuracy: 1 } },
    comparison: { baseline: { system: "crf" } },
  });
  expect(theirs.counts.strict).toBe(ours.counts.gold - output.length);
  expect(theirs.unread).toBeUndefined();
  expect(ours.scores.value.accuracy).toBeGreaterThan(0.8);
});

describe("the results folder", () => {
  test("keeps nothing stale from an earlier run, and nothing of the user's is removed", () => {
    const cwd = scratch({ "out/predictions/mine/keep.jsonl": "" });
    timex([...NEWS, "--tagger", "bio", "--out", "out"], { cwd });
    resultsOf([...NEWS, "--out", "out"], { cwd });
    expect(
      filesIn(join(cwd, "out"))
        .map(({ name }) => name)
        .sort()
        .join(" "),
    ).toBe("crf.jsonl gold.jsonl keep.jsonl results.json table.csv table.md table.tex timings.json");
  });

  test("holds no corpus text after --no-text", () => {
    const cwd = scratch();
    const [word] = sample("sample-news", "test")[0].text.match(/\b[A-Z][a-z]{5,} [a-z]+ [a-z]+/);
    const quoting = (flags) => {
      expect(timex([...NEWS, "--out", "out", ...flags], { cwd }).status).toBe(0);
      return filesIn(join(cwd, "out")).filter(({ parentPath, name }) =>
        readFileSync(join(parentPath, name), "utf8").includes(word),
      );
    };
    expect(quoting([])).not.toEqual([]);
    expect(quoting(["--no-text"])).toEqual([]);
    expect(existsSync(join(cwd, "out/report.html"))).toBe(true);
  });

  test("is left as it was by a run that fails", () => {
    const cwd = scratch();
    const { stdout } = resultsOf(NEWS, { cwd });
    expectRefusal(timex([...NEWS, "--folds", "99"], { cwd }), /into 99 folds.*at most 27/);
    expect(readFileSync(join(cwd, "results/sample-news/results.json"), "utf8")).toBe(stdout);
  });

  test("is never written over the baseline that it is checked against", () => {
    const cwd = scratch();
    const { stdout } = resultsOf(NEWS, { cwd });
    const worse = [...NEWS, "--features", "shape", "--no-report", "--check", "results/sample-news/results.json"];
    expect(timex(worse, { cwd }).status).toBe(1);
    expectRefusal(timex([...worse, "--out", "results/sample-news"], { cwd }), /over its baseline/);
    expect(readFileSync(join(cwd, "results/sample-news/results.json"), "utf8")).toBe(stdout);
  });
});

test.each([
  ["--corpus sample-new", /unknown corpus "sample-new". Did you mean "sample-news"/],
  ["--corpus timebank --folds 2", /timex corpus fetch timebank/],
  ["--corpus nowhere/c.jsonl", /nowhere\/c.jsonl: there is no such file/],
  ["--train bare.jsonl --test sample-news", /training set bare.jsonl is empty/],
  ["--corpus bare.jsonl", /not split into training and test.*--folds 5/],
  ["--train sample-news", /nothing to test on/],
  ["--test sample-news", /no training set/],
  ["--corpus sample-news --train sample-news", /not both/],
  ["--corpus sample-news --cross-domain", /at least two corpora/],
  ["--repeats 2", /need --folds/],
  ["--folds 1", /"folds" must be at least 2/],
  ["--folds many", /must be a number/],
  ["--jobs 0", /"jobs" must be a whole number/],
  ["--tagger cfr", /Did you mean "crf"/],
  ["--features word gazeteer", /Did you mean "gazetteer"/],
  ["--set cots=1", /Did you mean "cost"/],
  ["--set cost", /key=value/],
  ["--set cost=-1", /"cost" must be more than 0/],
  ["--tagger crf --set cost=1", /no system in this run has the option "cost"/],
  ["--tagger bio --set kernel=rbf", /needs LIBSVM/],
  ["--tagger predictions", /"path" is missing/],
  ["--out bare.jsonl", /cannot write/],
  ["absent.yaml", /absent.yaml: cannot read/],
])("eval %s is refused", (flags, message) => {
  expectRefusal(
    timex(["eval", ...flags.split(" ")], { cwd: scratch({ "bare.jsonl": jsonl([marked("No spans.")]) }) }),
    message,
  );
});
