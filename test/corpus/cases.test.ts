// Small files that were once misread, each run as a user would run it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { resultsOf } from "../support/documents.js";
import { ROOT, timex } from "../support/environment.js";
import { quotes, tagged } from "./samples.js";

const at = (path) => join(ROOT, "test/fixtures/cases", path);
const ENTITIES = ["--task", "entities"];

function convert(path, ...flags) {
  const { status, stdout, stderr } = timex(["corpus", "convert", at(path), "--format", "jsonl", ...flags]);
  expect(status, stderr).toBe(0);
  const documents = stdout.trim().split("\n").map(JSON.parse);
  return { documents, spans: documents.flatMap(quotes), stderr };
}

function score(gold, system, ...flags) {
  const { rows, stderr } = resultsOf(["score", at(gold), at(system), ...flags]);
  return { ...rows[0], stderr };
}

describe("columns", () => {
  test.each([
    ["bare-labels", ["LOCATION", "ORGANIZATION"]],
    ["label-with-space", ["City", "Company Name"]],
  ])("%s", (folder, labels) => {
    const row = score(`${folder}/gold.conll`, `${folder}/system.conll`, ...ENTITIES);
    expect(row.counts).toMatchObject({ gold: 2, system: 1, strict: 1 });
    expect(row.scores.strict.f1).toBeCloseTo(2 / 3);
    expect(row.labels.map(({ label }) => label)).toEqual(labels);
  });

  test("bare labels in a .tsv", () => {
    const { spans } = convert("conll-bare-labels-tsv/dense.tsv", ...ENTITIES);
    expect(spans).toEqual(["Mossfield|place", "The old ferry|object", "the north quay|place"]);
  });

  test("GermEval's outer column, or the one named", () => {
    const { spans, stderr } = convert("conll-nested-columns/nested.tsv", ...ENTITIES);
    expect(spans).toEqual(["Werft Nebelhafen|ORG", "Moosfelde|LOC", "Kieselau|LOC"]);
    expect(stderr).toMatch(/not read: tags such as B-LOC in column 4 \(1\), read with --label-column 4/);
    expect(convert("conll-nested-columns/nested.tsv", "--label-column", "4").spans).toEqual(["Nebelhafen|LOC"]);
  });

  test("blank tokens", () => {
    const { documents, spans, stderr } = convert("conll-blank-token/posts.conll", ...ENTITIES);
    expect(documents.map(({ text }) => text)).toEqual(["Lovely day in Mossfield !", "Back soon"]);
    expect(spans).toEqual(["Mossfield|LOC"]);
    expect(stderr).toMatch(/posts.conll:5: tokens that are blank were left out \(2\)/);
  });

  test("CoNLL-2012", () => {
    const { documents, spans } = convert("conll-2012/onto.conll", ...ENTITIES);
    expect(documents).toMatchObject([{ id: "wire/d1-000", text: "Ferries left Mossfield yesterday ." }]);
    expect(spans).toEqual(["Mossfield|GPE", "yesterday|DATE"]);
  });

  test("a Penn .pos file", () => {
    expect(convert("ptb-pos-chunks/wire.pos").documents.flatMap(tagged)).toEqual([
      "The/DT old/JJ ferry/NN sailed/VBD from/IN the/DT north/JJ quay/NN and/CC then/RB turned/VBD back/RB ./.",
    ]);
  });
});

describe("Anafora and XMI", () => {
  test("offsets that count CRLF", () => {
    const { documents, spans } = convert("anafora-crlf-offsets");
    expect(spans).toEqual(["last Monday|DATE", "two days|DURATION", "next month|DATE"]);
    expect(documents[0].text).toBe(readFileSync(at("anafora-crlf-offsets/note1/note1"), "utf8"));
  });

  test("the TimeML schema", () => {
    const { documents, spans, stderr } = convert("anafora-timeml-schema", "--task", "timex");
    expect([documents[0].dct, spans]).toEqual(["2024-05-10", ["yesterday|DATE|2024-05-09"]]);
    expect(stderr).toMatch(/not read: EVENT \(1\)/);
  });

  test("a stray file of annotations", () => {
    const { documents, spans, stderr } = convert("anafora-own-text");
    expect([documents.length, spans]).toEqual([1, ["last Monday|DATE"]]);
    expect(stderr).toMatch(/skipped .*note1.timeline.xml.txt/);
  });

  test.each([
    ["ctakes", [], "3 May 2024|DATE", ENTITIES, "TimeMention"],
    ["heideltime", [], "3 May 2024|DATE|2024-05-03", ENTITIES, "Timex3"],
    ["webanno-custom", ENTITIES, "ferry|VEHICLE", [], "Span"],
  ])("XMI from %s", (name, flags, span, otherFlags, type) => {
    expect(convert(`xmi-other-types/${name}.xmi`, ...flags)).toMatchObject({ spans: [span], stderr: "" });
    expect(convert(`xmi-other-types/${name}.xmi`, ...otherFlags).stderr).toContain(`not read: ${type} (1)`);
  });

  test("a span of no width", () => {
    const { spans, stderr } = convert("xmi-zero-width/doc.xmi", ...ENTITIES);
    expect(spans).toEqual(["ferry|VEHICLE"]);
    expect(stderr).toMatch(/doc.xmi:5: empty spans/);
  });
});

describe("annotation tools", () => {
  test.each(["doccano-labels/gold.jsonl", "label-studio-json/gold.json"])("%s", (gold) => {
    const row = score(gold, gold.replace(/gold.*/, "system.jsonl"), ...ENTITIES);
    expect([row.counts.gold, row.scores.strict.f1]).toEqual([2, 1]);
  });

  test.each([
    ["label-studio.csv", "three days ago|DATE"],
    ["span-columns.csv", "today|DATE"],
    ["prodigy.jsonl", "three days ago|DATE"],
    ["prodigy-emoji.jsonl", "three days ago|DATE"],
  ])("%s", (file, span) => {
    const { documents, spans } = convert(file);
    expect([documents.length, documents[0].dct, spans]).toEqual([1, undefined, [span]]);
  });

  test("a value that a spreadsheet respelt", () => {
    const { scores, stderr } = score("spans.csv", "spans-resaved.csv");
    expect(scores.value.f1).toBe(1);
    expect(stderr).toMatch(/spans-resaved.csv:2: .*"5\/7\/2024".* 2024-05-07/);
  });
});

describe("output for other tools", () => {
  test("i2b2 frequencies are written and scored in i2b2's notation", () => {
    const gold = at("i2b2-frequency/gold.xml");
    const { stdout } = timex(["tag", gold, "--domain", "clinical", "--format", "i2b2"]);
    expect(stdout.match(/<TIMEX3.*/g)).toEqual(readFileSync(gold, "utf8").match(/<TIMEX3.*/g));
    const [{ scores, labels }] = resultsOf(["eval", "--test", gold, "--tagger", "default"]).rows;
    expect([scores.type.f1, scores.value.f1]).toEqual([1, 1]);
    expect(labels).toMatchObject([{ label: "FREQUENCY", counts: { gold: 2, system: 2 } }]);
  });

  test("every TIMEX3 in TimeML has a value", () => {
    const flags = ["--dct", "2024-05-10", "--domain", "clinical", "--format", "timeml"];
    const tags = timex(["tag", at("timeml-no-value/note.txt"), ...flags]).stdout.match(/<TIMEX3[^>]*>/g);
    expect(tags.map((tag) => / value="[^"]+"/.test(tag))).toEqual([true, true, true]);
  });

  test("i2b2's modifiers take TimeML's names", () => {
    const { stdout } = timex(["corpus", "convert", at("timeml-i2b2-mod/note.xml"), "--format", "timeml"]);
    expect(stdout).toContain('value="P2W" mod="MORE_THAN">over two weeks');
  });
});
