import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { alignOutput } from "../../src/corpus/output/align.js";
import { OUTPUT_FORMATS } from "../../src/corpus/write.js";
import { readCorpus, runExperiment, score } from "../../src/index.js";
import { expectRefusal, jsonl, marked, resultsOf } from "../support/documents.js";
import { needFolder, scratch, timex } from "../support/environment.js";

const LOOSE = { align: "loose", task: "entities", warn() {} };
const counted = (gold, system, options = {}) => {
  const { counts, alignment } = score(
    [gold].flat().map((text, i) => marked(text, `d${i}`)),
    [system].flat(),
    { ...LOOSE, ...options },
  );
  return { system: counts.system, strict: counts.strict, unplaced: alignment?.unplaced ?? 0 };
};
const right = (count) => ({ system: count, strict: count, unplaced: 0 });

describe("spans given as strings", () => {
  test.for([
    ["Seen [today] and [today].", ["today", "today"]],
    ["The annual visit of [Ann].", ["Ann"]],
    ["[Today] or [today]", ["today", "today"]],
    ["may be in [May]", ["May"]],
    ["[New York Times] in [New York]", ["New York", "New York Times"]],
    ["a day ago, [Bo] came for [a day]", ["Bo", "a day"]],
    ["[St.  Mary’s\nWard] is shut", ["st. mary's ward"]],
    ["cc @[ana] now", ["ana"]],
    ["他[昨天]来了", ["昨天"]],
    ["May and [May]", [{ text: "May", start: 7, end: 10 }]],
    ["May and [May]", [{ start: 8, end: 11 }]],
    ["[Ana|PER] left", [{ text: "Ana", label: "PER" }]],
  ])("%j is marked by %j", ([gold, spans]) => {
    expect(counted(gold, { id: "d0", spans })).toEqual(right(spans.length));
    expect(counted(gold, { text: marked(gold).text, spans })).toEqual(right(spans.length));
  });

  test("a string that is not there, or is there less often, is spurious", () => {
    const spans = ["Ana", "Ana", "Rome", "", { start: 50, end: 60 }];
    expect(counted("[Ana] left", { id: "d0", spans })).toEqual({ system: 5, strict: 1, unplaced: 4 });
    expect(
      score([marked("[today] it is", "a")], [{ id: "a", spans: ["never"] }], { align: "loose" }).counts.relaxed,
    ).toBe(0);
  });

  test("the gold spans do not decide where a string lands", () => {
    expect(counted("May and [May]", { id: "d0", spans: ["May"] })).toEqual({ system: 1, strict: 0, unplaced: 0 });
  });

  test("output with neither ids nor text is matched by position, but only if all of it is there", () => {
    expect(counted(["[Ana] left", "[Bo] came"], [{ spans: ["Ana"] }, { spans: ["Bo"] }])).toEqual(right(2));
    expect(() => counted(["[Ana] left", "[Bo] came"], [{ spans: ["Bo"] }], { missing: "empty" })).toThrow(
      /1 documents for 2/,
    );
  });
});

describe("a rewritten text", () => {
  test.for([
    ["[Ana|PER] saw [Rome|LOC] .", "<PER>Ana</PER> saw <LOC> Rome </LOC>.", 2],
    ["[Ana|PER] saw [Rme|LOC] on teh way", 'Sure: <entity type="PER">Ana</entity> saw <LOC>Rome</LOC> on the way', 2],
    ["Ana told [Ana|PER] of it", "Here it is.\n<output>Ana told <PER>Ana</PER> of it!</output>", 1],
    ["take it for [2wks|D] and then stop it", "Take it for <D>two weeks</D> and then stop it.", 1],
    ["[AT&T|ORG] sold <b>it</b> to us", "<ORG>AT&amp;T</ORG> sold <b>it</b> to us", 1],
    ["On [Monday|D] he left the ward", "He left the ward on <D>Monday</D>", 1],
  ])("%j is marked by %j", ([gold, text, count]) => {
    expect(counted(gold, { id: "d0", text })).toEqual(right(count));
  });

  test("a span on words that the system added is spurious", () => {
    const text = "<PER>Ana</PER> left the ward for <LOC>old Rome</LOC> with <PER>Bo</PER>";
    expect(counted("[Ana|PER] left the ward for [Rome|LOC]", { id: "d0", text })).toEqual({
      system: 3,
      strict: 1,
      unplaced: 2,
    });
  });

  test("TIMEX3 tags keep their values, and other tags mark nothing", () => {
    const text = 'He <EVENT>left</EVENT> <TIMEX3 type="DATE" value="2024-05-10">today</TIMEX3>!';
    const [{ spans }] = alignOutput([marked("he left today", "a")], [{ id: "a", text, spans: [] }], {
      ...LOOSE,
      task: "timex",
    });
    expect(spans).toEqual([{ start: 8, end: 13, type: "DATE", value: "2024-05-10" }]);
  });

  test("ids made from positions do not mislead once a document is dropped", () => {
    const gold = ["[Ana] left the ward", "Nothing was said at all", "We met [Bo] in teh hall"];
    const system = [marked("[Ana] left the ward.", "d0"), marked("We met [Bo] in the hall", "d1")];
    expect(counted(gold, system, { missing: "empty" })).toEqual(right(2));
  });
});

describe("the command line", () => {
  const gold = [marked("Seen [last week].", "a"), marked("Back [today].", "b"), marked("Gone [now].", "c")];
  const folder = (output) => ({ cwd: scratch({ "gold.jsonl": jsonl(gold), "out.jsonl": output }) });
  const SCORE = ["score", "gold.jsonl", "out.jsonl"];
  const BOTH = ["--align", "loose", "--missing", "empty"];
  const ragged = `${jsonl([
    { id: "a", spans: ["last week", "noon"] },
    { id: "b", error: "timed out" },
  ])}{"id": "c", "spa`;

  test.for([
    [jsonl(gold.map(({ id }) => ({ id, spans: [] }))), [], /"text" is missing.*--align loose/],
    [jsonl(gold.map((one) => ({ ...one, spans: [{ text: "x" }] }))), [], /"start" is missing.*--align loose/],
    [jsonl(gold.map((one) => ({ ...one, spans: [{ start: 0, end: 2, text: "x" }] }))), [], /differ.*--align loose/],
    [jsonl(gold.map((one) => ({ ...one, spans: ["x"] }))), ["--missing", "empty"], /--align loose/],
    [jsonl([gold[0], gold[1], marked("Went [now].", "c")]), [], /differ from offset 0.*--align loose/],
    [jsonl([gold[0]]), ["--align", "loose"], /id "b".*--missing empty/],
    [ragged, ["--align", "loose"], /out.jsonl:3: this is not valid JSON.*--missing empty/],
    [
      jsonl([gold[0], { id: "b", error: "busy" }, gold[2]]),
      ["--align", "loose"],
      /failed on document "b".*busy.*--missing/,
    ],
    [jsonl([{ id: "x", spans: [] }]), BOTH, /none of this output matches/],
  ])("refusal %# names what would let the output pass", ([output, flags, message]) => {
    expectRefusal(timex([...SCORE, ...flags], folder(output)), message);
  });

  test("what did not fit is counted under the table", () => {
    const { stdout } = timex([...SCORE, ...BOTH], folder(ragged));
    expect(stdout.replace(/\s+/g, " ")).toContain(
      "1 document aligned loosely; 1 span not found in the text, counted as spurious; 2 documents missing or failed",
    );
  });

  test("an experiment counts the same, reports the lost string, and its predictions score alike", () => {
    const options = folder(ragged);
    const args = [
      "--test",
      "gold.jsonl",
      "--tagger",
      "predictions",
      "--set",
      "path=out.jsonl",
      "align=loose",
      "missing=empty",
      "normalize=true",
    ];
    const run = timex(["eval", ...args, "--out", "run", "--format", "json"], options);
    const [row] = JSON.parse(run.stdout).rows;
    expect(row).toMatchObject({
      counts: { gold: 3, system: 2, strict: 1 },
      alignment: { loose: 1, missing: 2, unplaced: 1 },
    });
    expect(readFileSync(join(options.cwd, "run/errors.csv"), "utf8")).toMatch(/spurious.*noon/);
    const again = resultsOf(["score", "gold.jsonl", join("run", row.files.predictions[0])], options);
    expect(again.rows[0].counts).toEqual(row.counts);
  });

  test("a broken file among a folder of TimeML is one failed document", () => {
    const timeml = (text) => `<TimeML><TEXT>${text}</TEXT></TimeML>`;
    const cwd = scratch({
      "gold.jsonl": jsonl(gold),
      "out/a.tml": timeml("Seen <TIMEX3>last week</TIMEX3>."),
      "out/b.tml": "<TimeML><TEXT>Back <TIM",
      "out/c.tml": timeml("Gone <TIMEX3>now</TIMEX3>."),
    });
    expectRefusal(timex(["score", "gold.jsonl", "out"], { cwd }), /cut short.*--missing empty/);
    const [row] = resultsOf(["score", "gold.jsonl", "out", "--missing", "empty"], { cwd }).rows;
    expect(row).toMatchObject({ counts: { strict: 2 }, alignment: { missing: 1 } });
  });

  test("columns are matched by position, wherever their documents end", () => {
    const cwd = scratch({
      "gold.conll": "-DOCSTART- O\n\nAna B-PER\nleft O\n\nfor O\nRome B-LOC\n",
      "out.conll": "_ B-PER\n_ O\n\n_ O\n_ B-LOC\n",
    });
    const args = ["score", "gold.conll", "out.conll", "--task", "entities"];
    expectRefusal(timex(args, { cwd }), /--align loose/);
    expect(resultsOf([...args, "--align", "loose"], { cwd }).rows[0].scores.strict.f1).toBe(1);
  });
});

test.for(OUTPUT_FORMATS)("the folds that corpus split writes as %s score as predictions", async (format) => {
  const texts = [
    "Seen [today|DATE].",
    " \n",
    "Back in [two days|DURATION].",
    "",
    "Nothing here.",
    "Seen [today|DATE].",
  ];
  const cwd = scratch({ "c.jsonl": jsonl(texts.map((text, i) => marked(text, `d${i}`))) });
  expect(timex(["corpus", "split", "c.jsonl", "--folds", "4", "--format", format], { cwd }).status).toBe(0);
  const path = [1, 2, 3, 4].map((fold) => {
    const folder = join(cwd, "folds", `fold-${fold}`);
    return join(
      folder,
      readdirSync(folder).find((name) => name.startsWith("test")),
    );
  });
  const spec = { corpora: [join(cwd, "c.jsonl")], folds: 4, systems: [{ tagger: "predictions", path }] };
  const [row] = (await runExperiment(spec, { warn() {} })).rows;
  expect(row).toMatchObject({ documents: 6, counts: { gold: 3, system: 3, strict: 3 }, alignment: undefined });
});

test.for([
  ["uh_ritual", "41.86"],
  ["spinningbytes.txt", "40.78"],
  ["sjtu_adapt.txt", "40.42"],
  ["arcada", "39.98"],
  ["flytxt", "38.35"],
  ["mic-cis.txt", "37.06"],
  ["drexel_cci", "26.30"],
])("the WNUT 2017 submission %s gets the shared task's %s", async ([name, f1], context) => {
  const dataDir = needFolder(context, "TIMEX_DATA", "wnut17/submissions");
  const system = await readCorpus(join(dataDir, "wnut17/submissions", name), { task: "entities" });
  const row = score(await readCorpus("wnut17:test", { dataDir }), system, LOOSE);
  expect((100 * row.scores.strict.f1).toFixed(2)).toBe(f1);
});
