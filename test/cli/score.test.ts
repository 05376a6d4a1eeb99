import { join } from "node:path";
import { expect, test } from "vitest";
import { expectRefusal, jsonl, marked, resultsOf } from "../support/documents.js";
import { needFolder, scratch, timex } from "../support/environment.js";

test.for([
  ["toolkit-gold", "toolkit-system", { gold: 31, system: 33, strict: 28, relaxed: 30, value: 16, type: 30 }],
  ["te3-platinum", "syntime-on-platinum", { gold: 138, system: 140, strict: 128, relaxed: 132, value: 3, type: 94 }],
  [
    "te3-platinum",
    "heideltime-on-platinum",
    { gold: 138, system: 131, strict: 110, relaxed: 122, value: 105, type: 112 },
  ],
  [
    "wikiwars/testset/tml",
    "syntime-on-wikiwars",
    { gold: 497, system: 490, strict: 386, relaxed: 458, value: 0, type: 458 },
  ],
])("%s against %s gives the official TempEval-3 scorer's counts", ([gold, system, counts], context) => {
  const reference = needFolder(context, "TIMEX_SCORER_REFERENCE", system);
  const goldFolder = gold === "toolkit-gold" ? reference : needFolder(context, "TIMEX_DATA", gold);
  expect(resultsOf(["score", join(goldFolder, gold), join(reference, system)]).rows[0].counts).toEqual(counts);
});

const gold = [marked("Seen [last week].", "a"), marked("Back [today].", "b")];
const against = (system) => ({ cwd: scratch({ "gold.jsonl": jsonl(gold), "system.jsonl": jsonl(system) }) });
const SCORE = ["score", "gold.jsonl", "system.jsonl"];

test("texts that differ are refused, with the place", () => {
  const run = timex(SCORE, against([marked("Seen [last year].", "a"), gold[1]]));
  expectRefusal(run, /texts of document "a" differ from offset 10: the gold has "week\." and the system has "year\."/);
});

test("a missing document is refused, and an extra one is reported", () => {
  expectRefusal(timex(SCORE, against([gold[0]])), /no document here has the id "b"/);
  expect(resultsOf(SCORE, against([...gold, marked("More", "c")])).stderr).toMatch(/no gold version \(1, first "c"\)/);
});

test("output with other ids and other white space is aligned", () => {
  const { rows, stderr } = resultsOf(
    SCORE,
    against([marked("Back [today] .", "1"), marked("\nSeen  [last\nweek] .", "2")]),
  );
  expect(rows[0].counts).toMatchObject({ gold: 2, system: 2, strict: 2 });
  expect(stderr).toMatch(/differ in white space in 2 documents/);
});

test("entities get a tally for each label", () => {
  const cwd = scratch({
    "gold.conll": "Ana B-PER\nin O\nRome B-LOC\n",
    "system.conll": "Ana B-LOC\nin O\nRome B-LOC\n",
  });
  const [row] = resultsOf(["score", "gold.conll", "system.conll", "--task", "entities"], { cwd }).rows;
  expect(row.labels.map(({ label, scores }) => [label, scores.strict.precision, scores.strict.recall])).toEqual([
    ["LOC", 0.5, 1],
    ["PER", null, 0],
  ]);
});

test("entities that are scored as time expressions get a warning", () => {
  const cwd = scratch({ "c.conll": "Ana B-PER\nleft O\n" });
  expect(resultsOf(["score", "c.conll", "c.conll"], { cwd }).stderr).toMatch(/labels such as PER.*--task entities/);
  expect(resultsOf(["score", "c.conll", "c.conll", "--task", "timex"], { cwd }).stderr).toMatch(/labels such as PER/);
  expect(resultsOf(["score", "c.conll", "c.conll", "--task", "entities"], { cwd }).stderr).toBe("");
});
