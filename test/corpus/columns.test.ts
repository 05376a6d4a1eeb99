import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { quotes, readFiles, tagged } from "./samples.js";

async function read(text, options = {}, name = "a.conll") {
  const { documents, warnings } = await readFiles({ [name]: text }, { path: name, ...options });
  return { documents, warnings, spans: documents.flatMap(quotes), words: documents.flatMap(tagged) };
}
const entities = { task: "entities" };

describe("the task decides what a column is", () => {
  test.each([0, 1, 20, 6000])("bare labels beside %i other words", async (others) => {
    const text = `Acme\tfirm\nOslo\tplace\n${"and\tO\n".repeat(others)}`;
    for (const name of ["a.conll", "a.tsv", "a.txt"]) {
      expect((await read(text, entities, name)).spans).toEqual(["Acme|firm", "Oslo|place"]);
    }
  });

  test("a first label far down the file", async () => {
    expect((await read(`${"and O\n\n".repeat(6000)}Oslo PLACE\n`)).spans).toEqual(["Oslo|PLACE"]);
  });

  test("O is a part of speech where the task says so", async () => {
    const text = "I\tO\nlike\tV\nit\tO\nhere\tR\n!\t,\n";
    for (const options of [{ task: "pos" }, {}]) {
      expect(await read(text, options)).toMatchObject({ words: ["I/O like/V it/O here/R !/,"], spans: [] });
    }
  });

  test("with no task, an unknown column is a guess that is reported", async () => {
    expect((await read("Acme firm\nOslo place\n")).warnings).toEqual([
      expect.stringMatching(/column 2 .* --task entities/),
    ]);
  });

  test("a note whose lines have two words is still a note", async () => {
    const { documents } = await readFiles({ "a.txt": "Name Ann\nBlood O\nSeen today\n" }, { path: "a.txt" });
    expect(documents).toEqual([{ id: "a", text: "Name Ann\nBlood O\nSeen today\n", spans: [] }]);
  });
});

describe("layouts", () => {
  test.each([
    ["CoNLL-2003", "Acme NNP B-NP B-ORG\nleft VBD B-VP O\n", ["Acme|ORG"]],
    ["CoNLL-2003 with nothing found", "Acme NNP B-NP O\nleft VBD B-VP O\n", []],
    ["gold and then a system's tags", "Acme B-ORG B-ORG\nleft O O\nOslo B-LOC O\n", ["Acme|ORG"]],
    ["GermEval with nothing nested", "1\tAcme\tB-ORG\tO\n2\tgeht\tO\tO\n", ["Acme|ORG"]],
    ["nested tags with no numbers", "Bank B-ORG O\nOslo I-ORG B-LOC\nleft O O\n", ["Bank Oslo|ORG"]],
    ["tags in lower case", "Blue b-org\nBay i-org\nleft o\n", ["Blue Bay|org"]],
    ["the role after the label", "Blue ORG-B\nBay ORG-I\nleft O\n", ["Blue Bay|ORG"]],
    ["mostly labels with spaces", "Blue B-Firm Name\nBay I-Firm Name\nleft O\n", ["Blue Bay|Firm Name"]],
    ["only labels with spaces", "Blue B-Firm Name\nBay I-Firm Name\n", ["Blue Bay|Firm Name"]],
    ["a hash tag with such a label", "#bay B-Firm Name\nleft O\n", ["#bay|Firm Name"]],
    ["a blank token that starts a span", "Ann\tB-PER\n \tB-PER\nBo\tI-PER\n", ["Ann|PER", "Bo|PER"]],
    ["a blank token between spaces", "Ann B-PER\n  O\nleft O\n", ["Ann|PER"]],
    ["a blank numbered token", "1\tAnn\tB-PER\n2\t\tO\n3\tleft\tO\n", ["Ann|PER"]],
    ["a score after the tag", "Ann B-PER 0.9\nleft O 0.8\n", ["Ann|PER"]],
    ["bare labels after phrases", "Acme NNP B-NP ORG\nOslo NNP B-NP LOC\n", ["Acme|ORG", "Oslo|LOC"]],
    ["bare labels after a lemma that is O", "Acme acme ORG\nO O LOC\n", ["Acme|ORG", "O|LOC"]],
    ["labels of which some are parts of speech too", "5 NUM\nkg UNIT\n6 NUM\n", ["5|NUM", "kg|UNIT", "6|NUM"]],
    ["GermEval with one label at both levels", "1\tUni\tB-ORG\tB-ORG\n2\tKiel\tI-ORG\tO\n", ["Uni Kiel|ORG"]],
    ["token numbers that run on, with decimals", "1.0\tIn\tO\n\n2.0\tOslo\tB-LOC\n", ["Oslo|LOC"]],
    ["declared columns", "# global.columns = NER FORM\nB-PER Ann\nO left\n", ["Ann|PER"]],
  ])("%s", async (_name, text, spans) => {
    expect((await read(text, entities)).spans).toEqual(spans);
  });

  test("CoNLL-2012 varies in width, and its spans run over words", async () => {
    const text = `#begin document (d); part 001
d 1 0 New NNP (TOP(S(NP* - - - - (GPE* (ARG0* (3
d 1 1 Bay NNP *) - - - - *) *) 3)
d 1 2 won VBD (VP*))) win 01 - - * (V*) -

d 1 0 Today NN (TOP(NP*)) - - - - (DATE) -

#end document
#begin document (e); part 000
e 0 0 Yes UH (TOP*) - - - - * -
#end document
`;
    const { documents, spans, words, warnings } = await read(text, {}, "a.v4_gold_conll");
    expect(documents.map(({ id }) => id)).toEqual(["d-001", "e-000"]);
    expect([spans, words[0]]).toEqual([["New Bay|GPE", "Today|DATE"], "New/NNP Bay/NNP won/VBD"]);
    expect(warnings.join()).toMatch(/parse trees \(3\), predicates .* \(1\), coreference mentions \(1\)/);
    await expect(read(text.replace("*) *) 3)", "* *) 3)"))).rejects.toThrow(/:2: the span \(GPE is not closed/);
  });

  test("columns of sentence and document ids", async () => {
    const text = 'doc_id,Sentence #,Word,Tag\nd1,s1,Ann,B-PER\n,,left,O\n,s2,Bo,I-PER\nd2,s3,",",O\n';
    const { documents, spans } = await read(text, {}, "a.csv");
    expect(documents.map(({ id, text }) => [id, text])).toEqual([
      ["d1", "Ann left\nBo"],
      ["d2", ","],
    ]);
    expect(spans).toEqual(["Ann|PER", "Bo|PER"]);
  });

  test("a Penn sentence ends with its stop, not at a blank line", async () => {
    const text =
      "*x* header *x*\n======\n[ It/PRP ]\n\nrose/VBD\n[ 1\\/2/CD ]\n./. ''/''\n[ We/PRP ]\nwon/VBD\n======\nEnd/NN\n";
    expect((await read(text, {}, "a.pos")).words).toEqual([
      "It/PRP rose/VBD 1/2/CD ./. ''/''",
      "We/PRP won/VBD",
      "End/NN",
    ]);
  });

  test("WebAnno TSV is refused by name", async () => {
    await expect(read("#FORMAT=WebAnno TSV 3.3\n\n1-1\t0-3\tAnn\tPER\n", {}, "a.tsv")).rejects.toThrow(
      /WebAnno TSV.*XMI/,
    );
  });
});

describe("named columns", () => {
  const text = "B-DATE\tlast\t2024-05\nI-DATE\tMay\t2024-05\nO\twe\t\nO\tleft\n";

  test("by option or by manifest", async () => {
    const columns = { token: "2", label: "1", value: "3" };
    expect((await read(text, { columns }, "a.tsv")).spans).toEqual(["last May|DATE|2024-05"]);
    const files = { "a.tsv": text, "m.yaml": "files: a.tsv\ncolumns: { token: 2, label: 1, value: 3 }\n" };
    expect((await readFiles(files, { path: "m.yaml" })).documents.flatMap(quotes)).toEqual(["last May|DATE|2024-05"]);
  });

  test("by header", async () => {
    const columns = { token: "wort", label: "Zeit", value: "iso" };
    expect((await read(`Zeit\tWort\tISO\n${text}`, { columns }, "a.tsv")).spans).toEqual(["last May|DATE|2024-05"]);
  });

  test("a value is never taken for the rest of a label", async () => {
    const ragged = "May B-DATE 2024-05\nwe O\nleft O\n";
    await expect(read(ragged)).rejects.toThrow(/:1: this line has 3 columns/);
    expect((await read(ragged, { columns: { value: "3" } })).spans).toEqual(["May|DATE|2024-05"]);
  });

  test("values that were not asked for are named", async () => {
    expect((await read("May B-DATE 2024-05\nwe O _\n")).warnings.join()).toContain("read with --value-column 3");
  });

  test("one that is not there is an error", async () => {
    await expect(read("a O\n", { columns: { label: "5" } })).rejects.toThrow(
      /no column 5 for the label: the last is 2/,
    );
    await expect(read("a O\n", { columns: { label: "ner" } })).rejects.toThrow(/no row names a column "ner"/);
  });
});

describe("the same however the file is saved", () => {
  const text = "Renée\tB-PER\nLe\tI-PER\nleft\tO\n\nOslo\tB-Port Town\n!\tO\n";
  test.each([
    ["CRLF", text.replaceAll("\n", "\r\n")],
    ["UTF-16", iconv.encode(text, "utf-16le", { addBOM: true })],
    ["spaces", text.replaceAll("\t", " ")],
    ["commas", text.replaceAll("\t", ",").replace("\n\n", "\n,\n")],
    ["semicolons", text.replaceAll("\t", ";")],
    ["quotes", text.replace(/[^\t\n]+/g, '"$&"')],
    ["a tab at each end", text.replace(/.+/g, "\t$&\t")],
    ["a header", `TOKEN\tLabel\n${text}`],
    ["a title", `Ward notes, May\n\n${text}`],
    ["a title and a header", `Notes\t\n\t\nWord\tTag\n${text}`],
  ])("%s", async (_habit, saved) => {
    const expected = await read(text, {}, "a.tsv");
    expect(expected.spans).toEqual(["Renée Le|PER", "Oslo|Port Town"]);
    expect((await read(saved, {}, "a.tsv")).documents).toEqual(expected.documents);
  });
});
