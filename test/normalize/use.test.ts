import { join } from "node:path";
import { expect, test } from "vitest";
import { normalize, readCorpus, runExperiment, tag } from "../../src/index.js";
import { needFolder, scratch, timex } from "../support/environment.js";
import { DCT, summary } from "./support.ts";

const TAG = ["tag", "--tagger", "syntime"];
const HOLIDAYS = `# Ours
Founders' Day | FD = 12 March
Sports Day = first Friday of June
Recovery Day = 2 days after Sports Day
Independence Day = 15 August
go-live = 2021-09-01
`;

const holidaysIn = (content) => join(scratch({ "days.txt": content }), "days.txt");

test.each([
  ["Founders’ Day 2020", "2020-03-12"],
  ["next FD", "2024-03-12"],
  ["Recovery Day last year", "2022-06-05"],
  ["Independence Day 1947", "1947-08-15"],
  ["two weeks after go-live", "2021-09-15"],
])("with a user's holidays, %s is %s", (text, value) => {
  expect(summary(text, { holidays: holidaysIn(HOLIDAYS) })).toBe(value);
  expect(summary(text)).not.toBe(value);
});

test.each([
  ["Day = 30 February", /days.txt:1: "30 February" is neither/],
  ["\nDay = next week", /days.txt:2: "next week" is neither/],
  ["Day = 04/03", /reads two ways/],
  ["Founders Day", /needs a name and a date/],
])("the holiday %j is refused", (content, message) => {
  expect(() => normalize("today", { holidays: holidaysIn(content) })).toThrow(message);
});

test.each(["soon", "2023-02-30", "2023-06-14T25:61"])(
  "the creation time %s is refused, with the forms to use",
  (dct) => {
    expect(() => normalize("today", { dct })).toThrow(/cannot read the creation time.*2024-05-10.*"today"/);
  },
);

test("only the creation time `today` uses the clock", () => {
  const day = () => new Date().toLocaleDateString("sv");
  const [before, { value }, after] = [day(), normalize("today", { dct: "today" }), day()];
  expect([before, after]).toContain(value);
  expect(normalize("today").value).toBe("XXXX-XX-XX");
});

test("the library's tag gives values, unless told not to", () => {
  const values = (options) => tag("Paid on 04/03/2019.", { tagger: "syntime", ...options }).map(({ value }) => value);
  expect([values(), values({ dayFirst: true }), values({ normalize: false })]).toEqual([
    ["2019-04-03"],
    ["2019-03-04"],
    [undefined],
  ]);
});

test("timex tag prints one hint without a creation time, and explains the operations", () => {
  const cwd = scratch({ "a.txt": "Seen 3 days ago.", "b.txt": "Seen yesterday." });
  const { stdout, stderr } = timex([...TAG, "a.txt", "b.txt", "--explain"], { cwd });
  expect(stderr.match(/hint:.*--dct/g)).toHaveLength(1);
  expect(stdout).toContain("operations: shift(now, -3 day)");
});

test("the normaliser's fields are written to CSV and read back", async () => {
  const cwd = scratch();
  const text = "It will close at 21:30 GMT Thursday.";
  expect(timex([...TAG, "--text", text, "--dct", DCT, "--format", "csv", "--out", "o.csv"], { cwd }).stderr).toBe("");
  expect((await readCorpus(join(cwd, "o.csv"))).documents[0].spans).toMatchObject([
    {
      value: "2023-06-15T21:30",
      anchor: DCT,
      anchorSource: "dct",
      earliest: "2023-06-15T21:30:00+00:00",
      timeZone: "GMT",
    },
  ]);
});

test("a run counts unread spans, and takes its holidays and order of dates from the spec", async () => {
  const spans = [
    { start: 0, end: 7, value: "2021-09-01" },
    { start: 9, end: 19, value: "2019-03-04" },
    { start: 21, end: 28, value: "2019-FA" },
  ];
  const document = { text: "go-live; 04/03/2019; harvest", spans };
  const folder = scratch({
    "days.txt": HOLIDAYS,
    "gold.jsonl": JSON.stringify(document),
    "bare.jsonl": JSON.stringify({ ...document, spans: spans.map(({ start, end }) => ({ start, end })) }),
    "gold.yaml": "test: gold.jsonl\ngoldSpans: true\ndayFirst: true\nholidays: days.txt\nresamples: 0",
    "other.yaml": `extend: gold.yaml\ngoldSpans: false\nsystems:
      - { name: as it is, tagger: predictions, path: bare.jsonl }
      - { name: normalised, tagger: predictions, path: bare.jsonl, normalize: true }`,
  });
  const rowsOf = async (spec) => (await runExperiment(join(folder, spec), { cache: false })).rows;
  const [gold, plain, normalised] = [...(await rowsOf("gold.yaml")), ...(await rowsOf("other.yaml"))];
  expect(gold).toMatchObject({ unread: 1, counts: { value: 2 }, settings: { holidays: { file: "days.txt" } } });
  expect(normalised).toMatchObject({ unread: 1, counts: { value: 2 } });
  expect([plain.unread, plain.counts.value]).toEqual([undefined, 0]);
});

test("accuracy on the training corpora stays above its floors", async (context) => {
  const dataDir = needFolder(context, "TIMEX_DATA", "timebank", "aquaint", "wikiwars");
  const spec = { test: ["timebank", "aquaint", "wikiwars:train"], goldSpans: true, resamples: 0 };
  const [timebank, aquaint, wikiwars] = (await runExperiment(spec, { dataDir, cache: false, warn() {} })).rows;
  expect(timebank.scores.value.accuracy).toBeGreaterThan(0.85);
  expect(aquaint.scores.value.accuracy).toBeGreaterThan(0.8);
  expect(wikiwars.scores.value.accuracy).toBeGreaterThan(0.82);
  expect(timebank.scores.type.accuracy).toBeGreaterThan(0.94);
  expect(aquaint.scores.type.accuracy).toBeGreaterThan(0.9);
});
