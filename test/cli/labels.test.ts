import { expect, test } from "vitest";
import { nonTimeLabels } from "../../src/corpus/time-labels.js";
import { scratch, timex } from "../support/environment.js";

const FILES = {
  "n/a.txt": "Aspirin today or Monday.",
  "n/a.ann": "T1\tDrug 0 7\tAspirin\nT2\tDATE 8 13\ttoday\nT3\tDATE 17 23\tMonday\n",
  "m.yaml": "files: n\nlabels: [DATE]\n",
};

test.each([
  "eval --test @ --tagger syntime --no-report",
  "eval --train @ --test sample-news --task timex --tagger bio --no-report",
  "train --train @ --tagger bio",
  "score @ n",
  "corpus check @",
])("timex %s warns of a label that is no time class, until a manifest selects", (command) => {
  const cwd = scratch(FILES);
  const said = (corpus) => {
    const { status, stdout, stderr } = timex(command.replace("@", corpus).split(" "), { cwd });
    expect(status).toBe(0);
    return stdout + stderr;
  };
  expect(said("n")).toMatch(/Drug (\(1\)|has 1 span).*in a manifest, as in "labels: /s);
  expect(said("m.yaml")).not.toContain("in a manifest");
});

test("time classes are known by their first word", () => {
  const types = [
    "TIMEX3",
    "Date",
    "TimeOfDay",
    "DATE_RANGE",
    "PrePostExp",
    "SET",
    "Setting",
    "Drug",
    "Drug",
    undefined,
  ];
  expect(nonTimeLabels([{ spans: types.map((type) => ({ type })) }])).toEqual([
    ["Drug", 2],
    ["Setting", 1],
  ]);
});

test("untyped and unread spans are counted in notes that name the system", () => {
  const text = "Seen today at the clinic.";
  const today = { start: 5, end: 10, type: "DATE", value: "2024-05-10" };
  const line = (...spans) => JSON.stringify({ id: "a", text, dct: "2024-05-10", spans });
  const cwd = scratch({
    "gold.jsonl": line(today),
    "found.jsonl": line(today, { start: 18, end: 24 }),
    "s.yaml":
      "test: gold.jsonl\nsystems:\n  - { name: Mine, tagger: predictions, path: found.jsonl, normalize: true }\n",
  });
  const { stdout, stderr } = timex(["eval", "s.yaml", "--no-report", "--format", "markdown"], { cwd });
  expect(stdout, stderr).toContain("Predicted spans with no type are in no row. Mine: 1 of 2.");
  expect(stdout).toContain("Spans in gold.jsonl that the normaliser could not read. Mine: 1 of 2.");
  expect(stdout).not.toContain("(no label)");
  expect(timex(["score", "found.jsonl", "found.jsonl"], { cwd }).stdout).toMatch(/\(no label\) +1 +100/);
});
