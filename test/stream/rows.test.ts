import { writeFileSync } from "node:fs";
import { join } from "node:path";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { findHeader } from "../../src/corpus/formats/csv-header.js";
import { readCorpus } from "../../src/corpus/read.js";
import { MAX_DOCUMENT } from "../../src/stream/batch.js";
import { blocksOf, streamDecoder } from "../../src/stream/decode.js";
import { lineReader } from "../../src/stream/lines.js";
import { tagStream } from "../../src/stream/run.js";
import { tableReader } from "../../src/stream/table.js";
import { scratch } from "../support/environment.js";

/** The items of bytes that arrive `size` at a time. */
async function itemsOf(bytes, size, reader) {
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
  }
  const items = [];
  for await (const block of blocksOf(chunks(), streamDecoder(bytes, "t.csv"), () => ({})))
    items.push(...reader.read(block));
  return [...items, ...reader.read()];
}

function tableItems(text, size, { encoding = "utf8", ...options } = {}) {
  const header = findHeader({ text: text.replace("\uFEFF", "").slice(0, 60), file: "t.csv" });
  return itemsOf(iconv.encode(text, encoding), size, tableReader("t.csv", header, { warn() {}, ...options }));
}

const TABLE =
  'Export\nid,date,text\na,25/03/2024,"café, ""two""\nlines\n\n"\n\nid,date,text\n,04/03/2024,naïve\nc,,"last"';

test.each([
  ["UTF-8", TABLE.replace("last", "😀"), "utf8"],
  ["a byte-order mark and CRLF", `\uFEFF${TABLE.replaceAll("\n", "\r\n")}`, "utf8"],
  ["carriage returns alone", TABLE.replaceAll("\n", "\r"), "utf8"],
  ["UTF-16", `\uFEFF${TABLE.replace("last", "😀")}`, "utf16le"],
  ["windows-1252", TABLE, "windows-1252"],
  ["tabs", TABLE.replaceAll(",", "\t").replace("naïve", '"quoted" word'), "utf8"],
])("a table with %s streams as it reads whole, however it is cut", async (_kind, text, encoding) => {
  const file = join(scratch({ "t.csv": iconv.encode(text, encoding) }), "t.csv");
  const { documents } = await readCorpus(file);
  expect(documents.map(({ dct }) => dct)).toEqual(["2024-03-25", "2024-03-04", undefined]);
  for (const size of [1, 2, 3, 7, 1000]) {
    const items = await tableItems(text, size, { encoding });
    expect(items.map(({ document }) => document)).toEqual(documents);
    expect(items.map(({ place }) => place.line)).toEqual([3, 9, 10]);
  }
});

test("each bad row of a table is named by its line, and the rows after it are read", async () => {
  const rows = [
    "id,date,text",
    'a,,"x" y',
    "b,soon,x",
    "c,,x,y",
    "d,13/01/2024,x",
    "e,01/13/2024,x",
    'f,,"open',
    "g,,x",
  ];
  const items = await tableItems(rows.join("\n"), 5);
  expect(items.map(({ fault, document }) => fault ?? document.id)).toEqual([
    expect.stringMatching(/^t.csv:2: a quoted cell has text after/),
    expect.stringMatching(/^t.csv:3: the creation time "soon"/),
    expect.stringMatching(/^t.csv:4: the header has 3 cells/),
    "d",
    expect.stringMatching(/^t.csv:6: .*line 5.* Write the dates one way/),
    expect.stringMatching(/^t.csv:7: a quoted cell is never closed/),
    "g",
  ]);
});

test("a late date that contradicts the order by which earlier rows were read stops the stream", async () => {
  const text = "id,date,text\na,04/03/2024,x\nb,25/03/2024,x\n";
  await expect(tableItems(text, 5, { dayFirst: false })).rejects.toThrow(/t.csv:3: .* contradicts --month-first/);
});

test("a stray byte in UTF-8 costs only its own line", async () => {
  const bytes = Buffer.concat([Buffer.from("né é à\n\uFFFD\nb"), Buffer.from([0xe9]), Buffer.from("d\nend")]);
  const items = await itemsOf(bytes, 1000, lineReader("t", "text", {}));
  const bad = expect.stringMatching(/^t:3: this row is not valid UTF-8/);
  expect(items.map(({ fault, document }) => fault ?? document.text)).toEqual(["né é à", "\uFFFD", bad, "end"]);
});

test("a document at the limit is tagged, and a longer one is refused by its line", async () => {
  const file = join(scratch(), "big.jsonl");
  writeFileSync(file, [0, 1].map((over) => `{"text":"${"x".repeat(MAX_DOCUMENT + over)}"}\n`).join(""));
  const lengths = [];
  const tag = (document) => lengths.push(document.text.length) && document;
  const setup = { options: {}, context: {}, format: "table" };
  const run = tagStream([file], { task: "timex", tag }, setup, { out: `${file}.out`, warn() {} });
  await expect(run).rejects.toThrow(
    /big.jsonl:2: the document "big-2" has 16777217 characters, and the limit is 16777216/,
  );
  expect(lengths).toEqual([MAX_DOCUMENT]);
});
