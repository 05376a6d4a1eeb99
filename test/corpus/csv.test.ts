import { expect, test } from "vitest";
import { isoDate } from "../../src/corpus/formats/dates.js";
import { readFiles, SAMPLES } from "./samples.js";

const read = (csv, options) => readFiles({ "notes.csv": csv }, options);
const CLEAN = SAMPLES.csv["notes.csv"];
const NOTES = [
  { id: "n1", text: 'Renée said "no", twice', dct: "2024-05-13", spans: [] },
  { id: "n2", text: "Seen today", dct: "2024-06-02", spans: [] },
  { id: "n3", text: "Well", dct: "2024-07-01", spans: [] },
];
const delimited = (delimiter) => CLEAN.replace(/,(?! )/g, delimiter);

test.each([
  ["commas", CLEAN],
  ["semicolons", delimited(";")],
  ["Excel's sep line", `sep=;\n${delimited(";")}`],
  ["bars", delimited("|")],
  ["spaces after commas", delimited(", ")],
  ["tabs and bare quotes", delimited("\t").replace('"Renée said ""no"", twice"', 'Renée said "no", twice')],
  ["blank rows", CLEAN.replaceAll("\n", "\n\n,,\n")],
  ["a title", `Notes\nExported 1 May, by ward\n\n${CLEAN}`],
  ["a padded title", `Report,,\n${CLEAN}`],
  ["other headers", CLEAN.replace("note_id,note_date,text", "Note ID , CHARTDATE,Note-Text")],
  ["a repeated header", CLEAN.replace("n3", "note_id,note_date,text\nn3")],
  ["day-first dates", CLEAN.replace(/(\d{4})-(\d\d)-(\d\d)/g, "$3.$2.$1")],
  ["month-first dates", CLEAN.replace(/(\d{4})-(\d\d)-(\d\d)/g, "$2/$3/$1")],
])("an export with %s", async (_name, csv) => {
  expect(await read(csv)).toMatchObject({ documents: NOTES, warnings: [] });
});

test.each([
  ["20240510", "2024-05-10"],
  ["2024/5/10 9:05", "2024-05-10T09:05"],
  ["Friday, May 10th, 2024 12:30 AM", "2024-05-10T00:30"],
  ["10-MAY-24", "2024-05-10"],
  ["2024-05-10 14:00:07.000 UTC", "2024-05-10T14:00:07Z"],
  ["2024-02-30", undefined],
  ["10 Foo 2024", undefined],
])("the date %s", (written, date) => {
  expect(isoDate(written, false)).toBe(date);
});

test("an ambiguous date needs a flag", async () => {
  const csv = "text,date\nfine,NULL\nwell,04/03/2024\n";
  await expect(read(csv)).rejects.toThrow(/notes\.csv:3: the date "04\/03\/2024" may be 2024-04-03 or 2024-03-04/);
  const dates = async (dayFirst) => (await read(csv, { dayFirst })).documents.map(({ dct }) => dct);
  expect([await dates(true), await dates(false)]).toEqual([
    [undefined, "2024-03-04"],
    [undefined, "2024-04-03"],
  ]);
});

test("columns are chosen by header or by number", async () => {
  const csv = "Befund,Nr,Tag,Art\ngut,7,2024-05-10,Clinical\n";
  const columns = { text: "befund", id: "2", dct: "Tag", domain: "Art" };
  expect((await read(csv, { columns })).documents).toEqual([
    { id: "7", text: "gut", dct: "2024-05-10", domain: "clinical", spans: [] },
  ]);
  const headless = await read("1,first\n2,second\n", { columns: { text: "2" } });
  expect(headless.documents.map(({ text }) => text)).toEqual(["first", "second"]);
  expect(headless.warnings).toEqual([expect.stringMatching(/no header was recognised/)]);
});

test("a date column that is not used, and a repeated id, are reported", async () => {
  const { documents, warnings } = await read("id,text,birth_date\na,x,1950-01-01\na,y,1950-01-01\n");
  expect(documents.map(({ id, dct }) => [id, dct])).toEqual([
    ["a", undefined],
    ["a~2", undefined],
  ]);
  expect(warnings).toEqual([
    expect.stringMatching(/"birth_date".*--dct-column/),
    expect.stringMatching(/repeat an id/),
  ]);
});

test("offsets that pandas wrote as decimals", async () => {
  const { documents } = await read("id,start,end,text,document_text\na,3.0,6.0,May,in May\n");
  expect(documents[0].spans).toEqual([{ start: 3, end: 6 }]);
});

test.each([
  ['id,text\n1,"two\nlines"\n2,seen, well\n', {}, /:4: the header has 2 cells, but this row has 3/],
  ['id,text\n1,ok\n2,"never closed\n', {}, /:3: a quoted cell is never closed/],
  ["id,text,note_text\n1,a,b\n", {}, /:1: the text may be in "text".*"note_text".*--text-column/],
  ["a,b\n1,2\n", {}, /:1: cannot tell which column holds the text/],
  [CLEAN, { columns: { text: "txet" } }, /Did you mean "text"/],
  ["text,date\na,13/01/2024\nb,01/13/2024\n", {}, /:3: .* on line 2 has the day first/],
  ["text,date\na,45422\n", {}, /:2: .*spreadsheet's day number/],
])("%j is refused", async (csv, options, message) => {
  await expect(read(csv, options)).rejects.toThrow(message);
});
