import { expect, test } from "vitest";
import { jsonLine } from "../../src/corpus/formats/jsonl.js";
import { csvRows } from "../../src/stream/answer.js";
import { rowParts } from "../../src/stream/long-output.js";
import { sentencesOf } from "../../src/text/layers.js";
import { inPieces, LONG_DOCUMENT, piecesOf } from "../../src/text/pieces.js";
import { expectRefusal, jsonl } from "../support/documents.js";
import { scratch, timex } from "../support/environment.js";

const long = (unit) => ({ id: "d", text: unit.repeat(1 + LONG_DOCUMENT / unit.length), spans: [] });
const marking = (pattern) => (document) => ({
  ...document,
  spans: Array.from(document.text.matchAll(pattern), ({ 0: { length }, index }) => ({
    start: index,
    end: index + length,
  })),
});
const heap = (megabytes) => ({ NODE_OPTIONS: `--max-old-space-size=${megabytes}` });

test.each([
  ["sentences", "Seen three days ago. ", /three days ago/g],
  ["words with no stops", "seen three days ago ", /three days ago seen/g],
  ["no spaces", "😀三日前😀x", /三日前😀/gu],
])("in pieces, a long document of %s gets the spans that it gets whole", (_, unit, pattern) => {
  const [document, tag] = [long(unit), marking(pattern)];
  let longest = 0;
  const found = inPieces((piece) => {
    longest = Math.max(longest, piece.text.length);
    return tag(piece);
  })(document);
  expect(JSON.stringify(found) === JSON.stringify(tag(document))).toBe(true);
  expect(longest).toBeLessThan(LONG_DOCUMENT / 8);
  const pieces = [...piecesOf(found)];
  expect(pieces.map(({ text }) => text).join("") === document.text).toBe(true);
  const quotes = pieces.flatMap(({ text, spans }) => spans.map(({ start, end }) => text.slice(start, end)));
  expect([quotes.length, new Set(quotes).size]).toEqual([found.spans.length, 1]);
});

test("pieces keep a document's sentences, and know the section that they lie in", () => {
  const plain = long("She left the clinic. ");
  const document = { ...plain, text: `PLAN:\n${plain.text}` };
  const sections = new Set();
  const { sentences } = inPieces((piece) => {
    sections.add(piece.sections[0].name);
    return { ...piece, sentences: sentencesOf(piece) };
  })(document);
  expect([JSON.stringify(sentences) === JSON.stringify(sentencesOf(document)), ...sections]).toEqual([true, "plan"]);
});

test("a long document's output is the same in parts", async () => {
  const document = { ...marking(/day/g)(long('😀 "spans":[ a day,\nand more ')), kept: { mrn: "7" } };
  const setup = { offsets: "codepoint", keepColumns: ["mrn"] };
  const wholes = { jsonl: `${jsonLine(document, setup)}\n`, csv: await csvRows([document], setup) };
  for (const [format, whole] of Object.entries(wholes)) {
    const parts = [];
    for await (const part of rowParts(document, { ...setup, format }, [])) parts.push(part);
    expect([parts.length > 2, parts.join("") === whole]).toEqual([true, true]);
  }
});

test("a long document is tagged in its place among others, and counted, in a small heap", () => {
  const document = long("The ward was quiet and she was seen in 2020. ");
  const cwd = scratch({ "n.jsonl": jsonl([{ text: "In 1999" }, document, { text: "In 2001" }]) });
  const tagged = timex(["tag", "n.jsonl", "--format", "jsonl"], { cwd, env: heap(100) });
  const values = tagged.stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line).spans.map(({ value }) => value));
  const sentences = document.text.split(".").length - 1;
  expect(values.map((some) => [some[0], some.length])).toEqual([
    ["1999", 1],
    ["2020", sentences],
    ["2001", 1],
  ]);
  const stats = timex(["corpus", "stats", "n.jsonl", "--format", "json"], { cwd, env: heap(100) });
  expect(JSON.parse(stats.stdout).corpora[0].words).toBe(11 * sentences + 4);
});

test("running out of memory is an error that says how to allow more", () => {
  const text = "a b c d. ".repeat(2 ** 20);
  const cwd = scratch({ "n.jsonl": jsonl([{ text, spans: [{ start: 0, end: 1 }] }]) });
  expectRefusal(
    timex(["corpus", "check", "n.jsonl"], { cwd, env: heap(100) }),
    /ran out of memory.*old-space-size=200/,
  );
});
