import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import sax from "sax";
import { describe, expect, test } from "vitest";
import { rowsOf } from "../../src/corpus/formats/csv-rows.js";
import { readCorpus } from "../../src/corpus/read.js";
import { renderDocuments, writeDocuments } from "../../src/corpus/write.js";
import { byPosition } from "../../src/text/document.js";
import { scratch } from "../support/environment.js";
import { quotes, readFiles, SAMPLES, tagged } from "./samples.js";

const PIECES = [
  "May",
  "3",
  "é",
  "😀",
  "👩‍⚕️",
  " ",
  "\t",
  "\n",
  "\r\n",
  "\r",
  "&",
  "&amp;",
  "<",
  "<b>",
  "]]>",
  '"',
  "'",
  ",",
  ";",
  "=",
  "-",
  "#",
  "</TEXT>",
  "</TimeML>",
];
const TIMEML = ["DATE", "TIME", "DURATION", "SET"];
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });

/** What each format can hold. */
const HOLDS = {
  jsonl: { types: [...TIMEML, "Drug", undefined], dct: true, parts: true, overlaps: true },
  csv: { types: [...TIMEML, "Drug", undefined], dct: true, parts: true, overlaps: true },
  timeml: { types: TIMEML, dct: true },
  brat: { types: [...TIMEML, "Drug", undefined], parts: true, overlaps: true },
  anafora: { types: [...TIMEML, "PREPOSTEXP", "Drug"], parts: true, overlaps: true },
  i2b2: { types: ["DATE", "TIME", "DURATION", "FREQUENCY"], dct: true, overlaps: true },
};

function documents({ types, dct, parts, overlaps }) {
  const span = fc.record({
    cuts: fc.uniqueArray(fc.nat(30), { minLength: 2, maxLength: parts ? 4 : 2 }),
    type: fc.constantFrom(...types),
    value: maybe(fc.constantFrom("2024-05", "P1D", '<&">', "-1")),
    mod: maybe(fc.constant("APPROX")),
  });
  const document = fc.record({
    pieces: fc.array(fc.constantFrom(...PIECES), { maxLength: 30, size: "max" }),
    spans: fc.array(span, { maxLength: 6 }),
    dct: dct ? maybe(fc.constantFrom("2024-05-10", "1999-12-31T23:59")) : fc.constant(undefined),
  });
  const build = ({ pieces, spans, dct }, index) => {
    const kept = [];
    for (const { cuts, ...attributes } of spans) {
      const at = cuts
        .filter((cut) => cut <= pieces.length)
        .sort((a, b) => a - b)
        .map((cut) => pieces.slice(0, cut).join("").length);
      // i2b2 has only repetitions as the values of a frequency.
      if (attributes.type === "FREQUENCY") attributes.value &&= "RPT6H";
      const next = {
        start: at[0],
        end: at.at(-1),
        ...attributes,
        parts: at.length === 4 ? [at.slice(0, 2), at.slice(2)] : undefined,
      };
      if (at.length > 1 && (overlaps || kept.every(({ start, end }) => end <= next.start || next.end <= start)))
        kept.push(next);
    }
    return { id: `note é${index}`, text: pieces.join(""), dct, spans: kept.sort(byPosition) };
  };
  return fc.array(document, { minLength: 1, maxLength: 3 }).map((list) => list.map(build));
}

async function throughFiles(given, format, folder, options = {}) {
  const out = join(folder, "out");
  rmSync(out, { recursive: true, force: true });
  await writeDocuments(given, format, { out, warn: () => {}, ...options });
  return (await readCorpus(out, options)).documents;
}

async function render(given, format, options = {}) {
  const warnings = [];
  const files = await renderDocuments(given, format, { ...options, warn: (message) => warnings.push(message) });
  return { content: files.at(-1)[1], warning: warnings.join("\n") };
}

describe("writing then reading gives the documents back", () => {
  const cases = [
    ...Object.keys(HOLDS).map((format) => [format, "utf16"]),
    ["jsonl", "codepoint"],
    ["csv", "codepoint"],
  ];
  test.each(cases)("%s, %s", async (format, offsets) => {
    const folder = scratch();
    const property = fc.asyncProperty(documents(HOLDS[format]), async (given) => {
      expect(await throughFiles(given, format, folder, { offsets })).toEqual(given);
    });
    await fc.assert(property, { seed: 490, numRuns: 300 });
  });

  test("conll, for tokenised documents", async () => {
    const folder = scratch();
    const word = fc.constantFrom(...PIECES.filter((piece) => piece.trim() !== ""), "O", "B-X");
    const row = fc.tuple(word, fc.constantFrom("NN", "VBD", "#"), fc.constantFrom("O", "B-X", "I-X", "I-Y"));
    const sentence = fc
      .array(row, { minLength: 1 })
      .map((rows) => rows.map((cells) => `${cells.join("\t")}\n`).join(""));
    const property = fc.asyncProperty(fc.array(sentence, { minLength: 1 }), async (sentences) => {
      const given = (await readFiles({ "out.conll": sentences.join("\n") })).documents;
      expect(given).toHaveLength(sentences.length);
      expect(await throughFiles(given, "conll", folder)).toEqual(given);
    });
    await fc.assert(property, { seed: 490, numRuns: 100 });
  });

  test.each(["ptb", "conllu", "anafora"])("jsonl, for the tokens, trees and sections of %s", async (format) => {
    const given = (await readFiles(SAMPLES[format])).documents;
    expect(await throughFiles(given, "jsonl", scratch())).toEqual(given);
  });

  test("conll, for parts of speech alone", async () => {
    const given = (await readFiles(SAMPLES.tagged)).documents;
    expect((await throughFiles(given, "conll", scratch(), { task: "pos" })).map(tagged)).toEqual(given.map(tagged));
  });
});

test.each(["timeml", "anafora", "i2b2"])("%s is well-formed to an independent parser", async (format) => {
  const property = fc.asyncProperty(documents(HOLDS.jsonl), async (given) => {
    const { content } = await render(given, format);
    expect(() => sax.parser(true).write(content).close()).not.toThrow();
  });
  await fc.assert(property, { seed: 490 });
});

describe("what a format cannot hold is mapped and reported", () => {
  const note = {
    id: "a",
    text: "twice postop, a week\f",
    spans: [
      { start: 0, end: 5, type: "QUANTIFIER" },
      { start: 6, end: 12, type: "PREPOSTEXP" },
      { start: 14, end: 20, value: "P1W", mod: "MORE_THAN" },
      { start: 16, end: 20, type: "SET" },
    ],
  };

  test("TimeML", async () => {
    const { content, warning } = await render([note], "timeml");
    expect(quotes((await readFiles({ "a.tml": content })).documents[0])).toEqual([
      "twice|SET",
      "postop|DATE",
      "a week|DURATION|P1W",
    ]);
    for (const part of [
      "QUANTIFIER written as SET (1)",
      "no type written as DURATION (1)",
      "overlap another left out (1)",
      "control characters",
      "creation times",
    ]) {
      expect(warning).toContain(part);
    }
  });

  test("i2b2, in the layout that its scorer reads", async () => {
    const { content, warning } = await render([note], "i2b2");
    expect(content).toContain(
      '\n<TIMEX3 id="T2" start="14" end="20" text="a week" type="DURATION" val="P1W" mod="MORE" />\n',
    );
    expect(warning).toMatch(/MORE_THAN written as MORE.*SET written as FREQUENCY/);
  });

  test("CoNLL", async () => {
    const { content, warning } = await render([note], "conll");
    expect(content).toBe("-DOCSTART-\tO\n\ntwice\tB-QUANTIFIER\npostop\tB-PREPOSTEXP\n,\tO\na\tB\nweek\tI\n");
    expect(warning).toMatch(/"value" attributes left out \(1\).*overlapping \(1\)/);
  });

  test("brat cuts a span at a line break", async () => {
    const { content, warning } = await render(
      [{ id: "a", text: "3\nMay", dct: "2024-05-10", spans: [{ start: 0, end: 5, type: "DATE" }] }],
      "brat",
    );
    expect(content).toBe("T1\tDATE 0 1;2 5\t3 May\nA1\tWrapped T1\n");
    expect(warning).toBe("");
  });
});

test("no CSV cell can become a formula", async () => {
  const given = ["=1+1", "+1", "-1", "@SUM(A1)", "\t=1", " =1", "'=1"].map((text) => ({
    id: text,
    text,
    spans: [{ start: 0, end: 2, type: "=x" }],
  }));
  const { content } = await render(given, "csv");
  const cells = [...rowsOf({ text: content }, ",")].flatMap((row) => row.cells);
  expect(cells.filter((cell) => /^\s*[=+\-@]|^\t/.test(cell))).toEqual([]);
  expect(await throughFiles(given, "csv", scratch())).toEqual(given);
});

test.each(["timeml", "brat", "anafora", "i2b2"])("%s keeps every id inside its folder", async (format) => {
  const folder = scratch();
  const ids = [
    "../up",
    "..",
    join(folder, "absolute"),
    "a\\b",
    ".hidden",
    "a_b",
    "A_B",
    "nul",
    "x".repeat(400),
    "README",
  ];
  const given = ids.map((id, i) => ({ id, text: `text ${i}`, spans: [] }));
  const warnings = [];
  await writeDocuments(given, format, { out: join(folder, "out"), warn: (message) => warnings.push(message) });
  expect(readdirSync(folder)).toEqual(["out"]);
  expect((await readCorpus(join(folder, "out"))).documents.map(({ text }) => text).sort()).toEqual(
    given.map(({ text }) => text),
  );
  expect(warnings[0]).toMatch(/ids that cannot be file names were changed/);
});

test("a failed write leaves earlier files as they were", async () => {
  const out = scratch({ "a/a": "old", b: "a file where a folder is needed" });
  const given = ["a", "b"].map((id) => ({ id, text: "new", spans: [] }));
  await expect(writeDocuments(given, "anafora", { out, warn: () => {} })).rejects.toThrow(/cannot write/);
  expect([readdirSync(join(out, "a")), readFileSync(join(out, "a/a"), "utf8")]).toEqual([["a"], "old"]);
});
