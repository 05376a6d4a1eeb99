import { truncateSync } from "node:fs";
import { join } from "node:path";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { readCorpus } from "../../src/corpus/read.js";
import { decodeText, MAX_FILE_BYTES } from "../../src/text/decode.js";
import { scratch } from "../support/environment.js";
import { quotes, readFiles, SAMPLES } from "./samples.js";

const changed = (change) => (files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => change(name, text)));
const saved = (encode) => changed((name, text) => [name, encode(text)]);

const HABITS = {
  "a byte-order mark": saved((text) => `\uFEFF${text}`),
  "UTF-16LE": saved((text) => iconv.encode(text, "utf-16le", { addBOM: true })),
  "UTF-16BE with no mark": saved((text) => iconv.encode(text, "utf-16be")),
  "windows-1252": saved((text) => iconv.encode(text, "windows-1252")),
  CRLF: saved((text) => text.replaceAll("\n", "\r\n")),
  "no final newline": saved((text) => text.replace(/\n+$/, "")),
  "upper-case extensions": changed((name, text) => [name.replace(/\.\w+$/, (end) => end.toUpperCase()), text]),
  "spaces and accents in the path": changed((name, text) => [`Mes données (1)/${name}`, text]),
  "hidden macOS files": (files) => ({ ...files, ".DS_Store": "\0\0", "._note.tml": "\0\x05", "__MACOSX/a.tml": "\0" }),
};

describe.each(Object.keys(SAMPLES))("%s is read the same with", (format) => {
  test.each(Object.keys(HABITS))("%s", async (habit) => {
    const { documents } = await readFiles(HABITS[habit](SAMPLES[format]));
    // Where the file is the text, the text is kept as it was saved.
    const keepsEnds = (format === "text" && habit === "CRLF") || habit === "no final newline";
    const plain = (document) =>
      keepsEnds ? { ...document, text: document.text.replaceAll("\r", "").trimEnd() } : document;
    expect(documents.map(plain)).toEqual((await readFiles(SAMPLES[format])).documents.map(plain));
  });
});

test.each(["timeml", "xmi"])("%s is read the same with a bare &", async (format) => {
  const bare = saved((text) => text.replace("&amp;", "&"))(SAMPLES[format]);
  expect((await readFiles(bare)).documents).toEqual((await readFiles(SAMPLES[format])).documents);
});

describe("decoding", () => {
  test("a named or declared encoding is used, and a guess is reported", () => {
    const warnings = [];
    const declared = '<?xml version="1.0" encoding="windows-1251"?>вчера';
    expect(decodeText(iconv.encode("вчера", "cp1251"), "a", "cp1251")).toBe("вчера");
    expect(decodeText(iconv.encode(declared, "cp1251"), "a")).toBe(declared);
    expect(decodeText(Uint8Array.of(0x80, 0x35), "a", undefined, (message) => warnings.push(message))).toBe("€5");
    expect(warnings).toEqual([expect.stringMatching(/read as windows-1252/)]);
  });

  test.each([
    [Buffer.concat([Buffer.from("déjà vu\n"), Buffer.of(0xff)]), /a:2: this is not valid UTF-8/],
    [Buffer.from("PK\x03\x04"), /zip archive or an Office file/],
    [Buffer.from(`${"text ".repeat(40)}\n\0`), /a:2: this line holds a NUL/],
    [Buffer.of(0xff, 0xfe, 0x41), /middle of a character/],
  ])("refuses what it would misread (%#)", (bytes, message) => {
    expect(() => decodeText(bytes, "a")).toThrow(message);
  });
});

describe("spans that differ from their quotes", () => {
  const brat = (text, shift, count = 40) => ({
    "a.txt": text.repeat(count),
    "a.ann": Array.from(
      { length: count },
      (_, i) => `T${i}\tDATE ${7 * i + 3 + shift(i)} ${7 * i + 6 + shift(i)}\tMay\n`,
    ).join(""),
  });

  test("a few are a warning", async () => {
    const { documents, warnings } = await readFiles(brat("in May\n", (i) => (i === 4 ? -1 : 0)));
    expect(documents[0].spans).toHaveLength(40);
    expect(warnings).toEqual([expect.stringMatching(/a\.ann:5: 1 of 40 spans .*30-33 hold " Ma"/)]);
  });

  test.each([
    [brat("in May\r\n", () => 0), /CRLF line ends, but the offsets count each as one/],
    [brat("in May\r\n", () => 0, 5), /4 of 5 spans.*CRLF/],
    [brat("in May\n", (i) => i), /count CRLF line ends, but the text has LF/],
    [brat("in May\n", () => 1), /1 too high/],
    [brat("én May\n", (i) => i + 1), /UTF-8 bytes/],
    [brat("on Jun\n", () => 0), /edited after it was annotated/],
  ])("many are an error that suggests the cause (%#)", async (files, cause) => {
    await expect(readFiles(files)).rejects.toThrow(cause);
  });

  test("so are code points that --offsets calls UTF-16 units", async () => {
    const files = { "a.jsonl": '{"text":"😀 May","spans":[{"start":2,"end":5,"text":"May"}]}\n'.repeat(3) };
    await expect(readFiles(files, { offsets: "utf16" })).rejects.toThrow(/--offsets codepoint/);
  });
});

test.each([
  ["a.jsonl", '{"text":"a"}\n{"text":', /:2: this is not valid JSON/],
  ["a.jsonl", '\n{"txet":"a"}', /:2: "text" is missing. Should "txet" be "text"/],
  ["a.jsonl", '{"text":"a","spans":[{"start":0,"end":9}]}', /:1: offsets 0-9 lie outside the text/],
  ["a.jsonl", '{"text":"a","dct":"soon"}', /:1: "dct" must be a date/],
  ["a.jsonl", '{"text":"a","domain":"clinic"}', /Did you mean "clinical"/],
  ["a.tml", "<TimeML>\n<TEXT>cut", /:2: the file ends before <\/TimeML>/],
  ["a.tml", "<TimeML><TEXT>\n<TIMEX3>a\n</TEXT></TimeML>", /:2: <TIMEX3> is not closed/],
  ["a.tml", '<TimeML><TEXT>\n<TIMEX3 type="DATE>a</TIMEX3></TEXT></TimeML>', /:2: this tag is malformed/],
  ["a.tml", "<TimeML><TEXT>a</TEXT></TimeML>\n<TimeML><TEXT>b</TEXT></TimeML>", /another document follows/],
  ["a.xml", "<html></html>", /this XML is not TimeML/],
  ["a.ann", "T1\tDATE 0 3\tMay", /need their text beside them, in a\.txt/],
  ["a.conll", "a O\nb O\nc\nd O\n", /:3: this line has 1 column, but most lines have 2/],
  ["a.conll", "a O\nb B-X\nc O\nd 0\n", /:4: "0" is not a tag/],
  ["a.conllu", "1\ta\n", /:1: a CoNLL-U line has 10 columns/],
  ["a.mrg", "(S (NN a))\n(S (NN b)\n", /:2: the tree that starts here is never closed/],
  ["a.mrg", "(S (NN a)))", /:1: "\)" is outside any tree/],
])("%s holding %j names its fault", async (path, content, message) => {
  await expect(readFiles({ [path]: content }, { path })).rejects.toThrow(message);
});

test("files that are skipped are named", async () => {
  const files = { ...SAMPLES.timeml, "scan.pdf": "%PDF-1.4", "todo.txt": "Later", "README.md": "Hello" };
  const { documents, warnings } = await readFiles(files);
  expect(documents).toHaveLength(1);
  expect(warnings).toEqual([
    expect.stringMatching(/scan\.pdf: .*pdftotext.* It was skipped/),
    expect.stringMatching(/skipped .*: todo\.txt\./),
    expect.stringMatching(/note\.tml: not read/),
  ]);
});

describe("limits", () => {
  test("entities are never loaded or expanded", async () => {
    const body = "<TimeML><TEXT>&e; <TIMEX3>May</TIMEX3></TEXT></TimeML>";
    for (const declaration of ['<!ENTITY e SYSTEM "other.txt">', '<!ENTITY d "aa"><!ENTITY e "&d;&d;">']) {
      const files = { "a.tml": `<!DOCTYPE TimeML [${declaration}]>${body}`, "other.txt": "private" };
      await expect(readFiles(files, { path: "a.tml" })).rejects.toThrow(/does not expand entities/);
    }
    const files = { "a.tml": `<!DOCTYPE TimeML SYSTEM "a.dtd">${body}`, "a.dtd": '<!ENTITY e "private">' };
    const [document] = (await readFiles(files)).documents;
    expect([document.text, quotes(document)]).toEqual(["&e; May", ["May"]]);
  });

  test.each([
    ["a.tml", `<TimeML><TEXT>${"<a>".repeat(100_000)}</TEXT></TimeML>`],
    ["a.mrg", "(S ".repeat(100_000)],
    [
      "a.jsonl",
      `{"text":"a","sentences":[{"tokens":[{"start":0,"end":1}],"tree":${'{"from":0,"to":1,"children":['.repeat(9000)}${"]}".repeat(9000)}}]}`,
    ],
  ])("deep nesting in %s is refused", async (path, content) => {
    await expect(readFiles({ [path]: content })).rejects.toThrow(/more than 500 deep/);
  });

  test("a file over the limit is refused", async () => {
    const file = join(scratch({ "big.txt": "" }), "big.txt");
    truncateSync(file, MAX_FILE_BYTES + 1);
    await expect(readCorpus(file)).rejects.toThrow(/over the limit of 256 MB/);
  });
});
