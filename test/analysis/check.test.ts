import { expect, test } from "vitest";
import { isWellFormedValue } from "../../src/analysis/values.js";
import { scratch, timex } from "../support/environment.js";

const lines = (...documents) => documents.map((document) => JSON.stringify(document)).join("\n");
const date = (start, end, more) => ({ start, end, type: "DATE", ...more });
const FAULTY = {
  id: "faulty",
  text: "She came on Monday. He left in early June.",
  spans: [
    date(12, 15, { text: "Tue" }),
    date(18, 22),
    date(31, 41, {
      parts: [
        [31, 36],
        [37, 41],
      ],
    }),
    date(37, 41, { value: "2024-13" }),
    date(0, 3, { type: "DAET" }),
  ],
};

test("check finds each kind of fault, and fails on errors", () => {
  const cwd = scratch({
    "train.jsonl": lines(
      FAULTY,
      { id: "a", text: "Same text." },
      { id: "b", text: "In May.", spans: [date(3, 6)] },
      { id: "c", text: "In  May." },
    ),
    "test.jsonl": lines({ id: "z", text: "Same text." }),
    "m.yaml": "splits: { train: train.jsonl, test: test.jsonl }",
  });
  const { status, stdout } = timex(["corpus", "check", "m.yaml", "--format", "json"], { cwd });
  expect(Object.fromEntries(JSON.parse(stdout).checks.map(({ name, findings }) => [name, findings]))).toEqual({
    offsets: [expect.stringMatching(/train\.jsonl:1: offsets 12-15 hold "Mon", but the span quotes "Tue"/)],
    "duplicates-across-splits": ["a in m:train; z in m:test"],
    duplicates: ["b, c in m:train"],
    "token-edges": ['faulty 12-15 "Mon"'],
    sentences: ['faulty 18-22 ". He"'],
    overlaps: ['faulty 31-41 "early June"', 'faulty 37-41 "June"'],
    discontinuous: ['faulty 31-41 "early June"'],
    "rare-labels": ["DAET has 1 span"],
    "non-time-labels": ["DAET has 1 span"],
    values: ['faulty 37-41 "June" has the value "2024-13"'],
  });
  expect(status).toBe(1);
});

test("warnings fail only under --strict", () => {
  const cwd = scratch({ "a.jsonl": lines({ text: "In May.", spans: [date(3, 6)] }) });
  expect(timex(["corpus", "check", "a.jsonl"], { cwd })).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/warning +1 +rare labels/),
  });
  expect(timex(["corpus", "check", "a.jsonl", "--strict"], { cwd }).status).toBe(1);
});

test("well-formed and malformed values", () => {
  const good =
    "2024 199 19XX BC0490 2024-Q1 2024-SU 2024-W05-WE XXXX-WXX-1TMO 2024-02-29T23:59:59Z T08:00 P1Y6M PT0.5H PXD P1DE R3PT8H PAST_REF FY1998";
  const bad = "2023-02-29 2024-13 2024-W54 2024-05-10T25:00 P PT P6HH 10/05/2024 2011-11-26-WXX-6 today";
  expect(good.split(" ").filter((value) => !isWellFormedValue(value))).toEqual([]);
  expect(bad.split(" ").filter(isWellFormedValue)).toEqual([]);
});
