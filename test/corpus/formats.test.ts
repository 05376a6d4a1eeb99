import { describe, expect, test } from "vitest";
import { readInput } from "../../src/corpus/read.js";
import { I2B2_XML, NOTE, quotes, readFiles, SAMPLES, THYME_NOTE, THYME_XML, tagged } from "./samples.js";

const first = async (files, options) => (await readFiles(files, options)).documents[0];

describe("time annotations", () => {
  test.each([
    ["timeml", "2024-05-10", "EVENT (1), TLINK (1), TIMEX3 outside TEXT (1)"],
    ["heideltime", undefined],
    ["xmi", "2024-05-10", "CLINENTITY (1), read with --task entities"],
    ["jsonl", "2024-05-10"],
    ["brat", undefined, "relations (2), notes (1)"],
  ])("%s", async (format, dct, unread) => {
    const { documents, warnings } = await readFiles(SAMPLES[format]);
    const spans = [
      { start: 25, end: 30, type: "DATE", value: "2024-05-03" },
      { start: 36, end: 44, type: "DURATION", value: "P2D" },
    ];
    expect(documents).toEqual([{ id: "note", text: NOTE, dct, spans }]);
    expect(warnings).toEqual(unread ? [expect.stringContaining(`not read: ${unread}.`)] : []);
  });

  test("entities are decoded once, and a null value is absent", async () => {
    const tml =
      '<TimeML><TEXT>&amp;lt; &#x1F600;&#13;\r\n<EVENT a="x>y">in</EVENT> <TIMEX3 type="DATE" value="null">May</TIMEX3></TEXT></TimeML>';
    expect(await first({ "a.tml": tml })).toEqual({
      id: "a",
      text: "&lt; 😀\r\nin May",
      spans: [{ start: 12, end: 15, type: "DATE" }],
    });
  });

  test("HeidelTime's text is taken as it stands", async () => {
    const xml = SAMPLES.heideltime["note.xml"].replace("visit", "<b> &amp; 1<2");
    expect((await first({ "a.xml": xml })).text).toBe(NOTE.replace("visit", "<b> &amp; 1<2"));
  });

  test("an empty TIMEX3 is reported", async () => {
    const { documents, warnings } = await readFiles({ "a.tml": '<TimeML><TEXT>a\n<TIMEX3 tid="t1"/></TEXT></TimeML>' });
    expect(documents[0].spans).toEqual([]);
    expect(warnings).toEqual([expect.stringMatching(/a\.tml: not read: TIMEX3 with no text \(1\)/)]);
  });

  test("XMI gives its entities for that task", async () => {
    expect(quotes(await first(SAMPLES.xmi, { task: "entities" }))).toEqual(["visit|CLINENTITY"]);
  });
});

describe("i2b2", () => {
  test("reads val, mod and the section time, despite a bare &", async () => {
    const document = await first(SAMPLES.i2b2, { task: "timex" });
    expect(quotes(document)).toEqual(["3 May|DATE|2024-05-03", "two days|DURATION|P2D"]);
    expect(document.spans.map(({ mod }) => mod)).toEqual([undefined, "APPROX"]);
    expect(document.dct).toBe("2024-05-03");
    expect(quotes(await first(SAMPLES.i2b2, { task: "entities" }))).toEqual(["R&D visit|OCCURRENCE"]);
  });

  test("offsets that leave out the first line break give the same spans", async () => {
    const lower = I2B2_XML.replace(/(start|end)="(\d+)"/g, (_, key, offset) => `${key}="${offset - 1}"`);
    expect(await first({ "note.xml": lower })).toEqual(await first(SAMPLES.i2b2));
  });

  test("the release's other files for a note are not documents", async () => {
    const files = { ...SAMPLES.i2b2, "note.xml.txt": NOTE, "note.xml.extent": 'EVENT="x" 1:0 1:1', "note.txt": NOTE };
    const { documents, warnings } = await readFiles(files, { task: "timex" });
    expect([documents.length, warnings]).toEqual([1, [expect.stringMatching(/not read: EVENT \(1\)/)]]);
  });
});

describe("Anafora", () => {
  test("reads classes, pieces, sections and the note's date", async () => {
    const document = await first(SAMPLES.anafora);
    expect(quotes(document)).toEqual(["3 May|DATE", "twice daily since|SET", "nightly|SET"]);
    expect(document.spans[1].parts.map((part) => THYME_NOTE.slice(...part))).toEqual(["twice", "since"]);
    expect(document.sections.map(({ name }) => name)).toEqual(["20112", "20104"]);
    expect([document.id, document.dct]).toEqual(["note", "2024-05-10"]);
    expect(quotes(await first(SAMPLES.anafora, { task: "entities" }))).toEqual(["seen|EVENT"]);
  });

  test("takes one file for each document, and finds texts that are kept apart", async () => {
    const none = "<data><annotations></annotations></data>";
    const { documents, warnings } = await readFiles(
      {
        "text/note": THYME_NOTE,
        "xml/note/note.Temporal-Relation.gold.completed.xml": THYME_XML,
        "xml/note/note.Temporal-Entity.gold.completed.xml": none,
        "xml/note/note.Temporal-Relation.other.completed.xml": none,
        "xml/note/note.UMLS-Entity.gold.completed.xml": none,
        "xml/lone/lone.UMLS-Entity.gold.completed.xml": none,
      },
      { task: "timex" },
    );
    expect(documents).toEqual([await first(SAMPLES.anafora)]);
    expect(warnings).toEqual([
      expect.stringMatching(/lone.*no annotations in a Temporal schema/),
      expect.stringMatching(/not read: .*files named \*.Temporal-Relation.other/),
    ]);
  });

  test("two annotators and no gold are ambiguous, and a missing text is an error", async () => {
    const files = { a: THYME_NOTE, "a.Temporal.x.completed.xml": THYME_XML, "a.Temporal.y.completed.xml": THYME_XML };
    await expect(readFiles(files)).rejects.toThrow(/annotates the same document/);
    await expect(readFiles({ "a.Temporal.gold.completed.xml": THYME_XML })).rejects.toThrow(/--text-dir/);
  });

  test("a text that has moved under its offsets is reported", async () => {
    const { warnings } = await readFiles({ ...SAMPLES.anafora, "note/note": `xx${THYME_NOTE}` }, { task: "timex" });
    expect(warnings).toEqual([
      expect.stringMatching(/spans cut through words/),
      expect.stringMatching(/not read: EVENT/),
    ]);
  });
});

describe("brat", () => {
  test("offsets are code points and count carriage returns", async () => {
    const document = await first({ "a.txt": "😀\r\nleft big arm", "a.ann": "T1\tPart 3 7;12 15\tleft arm\n" });
    expect(document.spans).toEqual([
      {
        start: 4,
        end: 16,
        type: "Part",
        parts: [
          [4, 8],
          [13, 16],
        ],
      },
    ]);
  });

  test("offsets may count a byte-order mark", async () => {
    expect(quotes(await first({ "a.txt": "\uFEFFin May", "a.ann": "T1\tDATE 4 7\tMay" }))).toEqual(["May|DATE"]);
  });

  test("empty files are documents, and a text with no annotations is reported", async () => {
    const files = {
      ...SAMPLES.brat,
      "empty.txt": "",
      "empty.ann": "",
      "bare.txt": "Hi",
      "annotation.conf": "[entities]",
    };
    const { documents, warnings } = await readFiles(files);
    expect(documents.map(({ id }) => id)).toEqual(["bare", "empty", "note"]);
    expect(warnings).toEqual([
      expect.stringMatching(/bare\.txt: it has no \.ann file/),
      expect.stringMatching(/not read: relations/),
    ]);
  });
});

describe("token formats", () => {
  test("CoNLL with no document marks has a document for each sentence", async () => {
    const { documents } = await readFiles(SAMPLES.conll);
    expect(documents.map(({ id }) => id)).toEqual(["notes-1", "notes-2"]);
    expect(documents.flatMap(tagged)).toEqual(['Renée/NNP Le/NNP said/VBD "/``', "#/# 1/CD in/IN Oslo/NNP"]);
    expect(documents.flatMap(quotes)).toEqual(["Renée Le|PER", "Oslo|LOC"]);
  });

  test.each([
    ["IOB1", "I-X I-X B-X O I-Y"],
    ["IOB2", "B-X I-X B-X O B-Y"],
    ["BIOES", "B-X E-X S-X O S-Y"],
    ["BILOU", "B-X L-X U-X O U-Y"],
  ])("%s", async (_scheme, tags) => {
    const rows = tags
      .split(" ")
      .map((tag, i) => `${"abcde"[i]}\tNN\tB-NP\t${tag}\n`)
      .join("");
    const { documents } = await readFiles({ data: `-DOCSTART- -X- O O\n\n${rows} \t\n${rows}` });
    expect(documents.map(quotes)).toEqual([["a b|X", "c|X", "e|Y", "a b|X", "c|X", "e|Y"]]);
  });

  test("CoNLL with comments, numbered tokens or bare labels", async () => {
    expect(quotes(await first({ "a.tsv": "# id = 7\n1\tin\tO\n2\tNew York\tB-LOC\n" }))).toEqual(["New York|LOC"]);
    expect(quotes(await first({ "a.tsv": "to\tO\nsee\tO\nAl\tPERSON\nLe\tPERSON\n.\tO\n" }))).toEqual(["Al Le|PERSON"]);
  });

  test("CoNLL-U keeps its spacing, and leaves out ranges and empty nodes", async () => {
    const document = await first(SAMPLES.conllu);
    expect([document.id, document.text]).toEqual(["first", "Renée didn't go."]);
    expect(tagged(document)).toEqual(["Renée/NNP did/VBD n't/RB go/VERB ./."]);
  });

  test("brackets lose their traces and markup, and keep their function tags", async () => {
    const document = await first(SAMPLES.ptb);
    const show = ({ label, from, to, children }) => `(${[label, `${from}-${to}`, ...children.map(show)].join(" ")})`;
    expect(tagged(document)).toEqual(["Renée/NNP left/VBD (/-LRB- 3/5/CD"]);
    expect(show(document.sentences[0].tree)).toBe(
      "(S 0-4 (NP-SBJ-1 0-1 (NNP 0-1)) (VP 1-4 (VBD 1-2) (NP-TMP 2-4 (-LRB- 2-3) (CD 3-4))))",
    );
  });

  test("no-break spaces may indent a tree", async () => {
    expect(tagged(await first({ "a.mrg": "(S (NN a)\n\u00a0\u00a0(NN b))" }))).toEqual(["a/NN b/NN"]);
  });

  test("word_TAG and word/TAG", async () => {
    expect(tagged(await first(SAMPLES.tagged))).toEqual(["Renée/NNP left/VBD on/IN a_b/NN ./.", "She/PRP ran/VBD"]);
    expect(tagged(await first({ "a.pos": "It/PRP is/VBZ 1/2/CD" }))).toEqual(["It/PRP is/VBZ 1/2/CD"]);
  });
});

describe("detection", () => {
  const bySingleFile = ["timeml", "heideltime", "xmi", "jsonl", "i2b2", "conll", "conllu", "ptb", "tagged", "csv"];
  test.each(bySingleFile)("%s is known without its extension", async (format) => {
    const [[name, content]] = Object.entries(SAMPLES[format]);
    expect(await readInput(Buffer.from(content), name.split(".")[0])).toEqual(
      (await readFiles(SAMPLES[format])).documents,
    );
  });

  test.each([
    "BP 120\nHR 80\nRR 16\n",
    "Type O\n",
    "Hepatitis B\nVitamin E\n",
    "(Seen (AM) today)",
    "<3 days of cough",
    "[1] Date, time and text, as noted\n",
    "Note\nSeen today, well.\n",
    "{patient} came on 3/4/2024",
    "s/p CABG w/ CT/MRI",
  ])("%j is plain text", async (text) => {
    expect(await readInput(Buffer.from(text), "stdin")).toEqual([{ id: "stdin", text, spans: [] }]);
  });
});
