import { describe, expect, test } from "vitest";
import { tag as coreTag } from "../../src/library/portable.js";
import { readCorpus } from "../../src/library/read.js";
import { tag } from "../../src/library/tag.js";
import { scratch, timex } from "../support/environment.js";

const NOTE = { dct: "2024-05-10", domain: "clinical" };

describe.each([
  ["the library", tag],
  ["timex-lab/core", coreTag],
])("%s", (_name, tagWith) => {
  const read = (text, options) => tagWith(text, { ...NOTE, ...options }).map((span) => `${span.text}=${span.value}`);

  test("counts from the dates that are given", () => {
    const dates = { admission: "2024-05-01", surgery: "2024-05-03", discharge: "2024-05-09", birth: "2024-04-29" };
    expect(read("HD 2. POD 4. DOL 3. Well on the day of discharge.", dates)).toEqual([
      "HD 2=2024-05-02",
      "POD 4=2024-05-07",
      "DOL 3=2024-05-01",
      "the day of discharge=2024-05-09",
    ]);
  });

  test("a given date yields only to the operation that the count itself names or dates", () => {
    const options = { surgery: "2024-05-01" };
    expect(read("Washout 5/7/24. POD 9.", options).at(-1)).toBe("POD 9=2024-05-10");
    expect(read("Washout 5/7/24. POD 3 from washout.", options).at(-1)).toBe("POD 3=2024-05-10");
    expect(read("s/p washout 5/7/24, POD 3.", options).at(-1)).toBe("POD 3=2024-05-10");
  });

  test("types and valued drop spans after they have served as anchors", () => {
    const text = "Surgery on 5/7/24. Postoperative fever at 0300 on POD 2, so cefazolin q8h for 3 days.";
    expect(read(text, { types: ["TIME", "set"] })).toEqual(["0300=2024-05-09T03:00", "q8h=PT8H"]);
    expect(read(text)).toContain("Postoperative=undefined");
    expect(read(text, { valued: true })).toEqual(read(text).filter((span) => !span.endsWith("undefined")));
  });

  test("ages are found only on request", () => {
    const text = "A 67-year-old man, a 45 yo woman, a boy aged 6, a girl 5-1/2 years old and a 3 wk old.";
    expect(read(text)).toEqual([]);
    expect(read(text, { ages: true })).toEqual([
      "67-year-old=P67Y",
      "45 yo=P45Y",
      "aged 6=P6Y",
      "5-1/2 years old=P5Y6M",
      "3 wk old=P3W",
    ]);
    expect(read("Age: 18 months. Seen 2 days ago.", { ages: true, rules: "zzz = today" })).toEqual([
      "Age: 18 months=P18M",
      "2 days ago=2024-05-08",
    ]);
  });

  test("bad options are refused", () => {
    expect(() => read("x", { types: ["DAET"] })).toThrow(/DATE/);
    expect(() => read("x", { types: "DATE" })).toThrow(/must be a list/);
    expect(() => read("x", { valued: "yes" })).toThrow(/true or false/);
    expect(() => read("x", { surgery: "2024-02-30" })).toThrow(/surgery date "2024-02-30"/);
  });
});

test("with no creation time, a note's own date serves and its history does not", () => {
  const text = "Date of service: 5/8/2024\nDOB: 3/4/41\nPMH: MI 2/3/09.\nPlan: ECG at 18:00.";
  expect(tag(text, { domain: "clinical" }).map(({ value }) => value)).toEqual([
    "2024-05-08",
    "1941-03-04",
    "2009-02-03",
    "2024-05-08T18:00",
  ]);
});

test("timex tag takes the dates from columns, then from flags", () => {
  const cwd = scratch({
    "a.csv": "text,date,op_date\nPostoperative fever on POD 2,2024-05-10,7 May 2024\nPOD 2,2024-05-10,\n",
  });
  const flags =
    "--domain clinical --surgery-column op_date --surgery 2024-05-01 --valued --format jsonl --types DATE,TIME";
  const { stdout, stderr } = timex(["tag", "a.csv", ...flags.split(" ")], { cwd });
  const rows = stdout.trim().split("\n").map(JSON.parse);
  expect(stderr).toBe("");
  expect(rows.map(({ spans }) => spans.map(({ value }) => value))).toEqual([["2024-05-09"], ["2024-05-03"]]);
  expect(rows[0].eventDates).toEqual({ surgery: "2024-05-07" });
});

test("JSON keys give the dates too, and a cell that is no date is an error", async () => {
  const lines = [
    '{"text":"a","dct":"2024-05-10","dob":"3/14/41"}',
    '{"text":"b","eventDates":{"admission":"2024-05-01"}}',
  ];
  const cwd = scratch({ "a.jsonl": lines.join("\n"), "bad.csv": "text,adm\na,soon\n" });
  const { documents } = await readCorpus(`${cwd}/a.jsonl`, { columns: { birth: "dob" }, warn() {} });
  expect(documents.map(({ eventDates }) => eventDates)).toEqual([{ birth: "1941-03-14" }, { admission: "2024-05-01" }]);
  await expect(readCorpus(`${cwd}/bad.csv`, { columns: { admission: "adm" } })).rejects.toThrow(
    /admission date "soon" is not a date/,
  );
});
