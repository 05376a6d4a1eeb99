import { describe, expect, test } from "vitest";
import { expectRefusal } from "../support/documents.js";
import { scratch, timex } from "../support/environment.js";
import { quotes, readFiles } from "./samples.js";

const xmi = (body, sofas = '<cas:Sofa xmi:id="1" sofaID="_InitialView" sofaString="Acme left today."/>') =>
  `<xmi:XMI xmlns:c="http:///webanno/custom.ecore">${body}${sofas}</xmi:XMI>`;
const entity = (span, type) => `<entity><span>${span}</span><type>${type}</type></entity>`;
const anafora = (text, body) => ({
  "n/n": text,
  "n/n.Temporal-Relation.gold.completed.xml": `<data><annotations>${body}</annotations></data>`,
});

/** Files with no time expression that timex reads, and what each holds instead. */
const OTHERS = {
  timeml: [
    { "a.tml": '<TimeML><TEXT>Acme <EVENT eid="e1">left</EVENT></TEXT><TLINK lid="l1"/></TimeML>' },
    /EVENT \(1\), TLINK \(1\)/,
  ],
  xmi: [{ "a.xmi": xmi('<t:DateAnnotation begin="10" end="15"/>') }, /DateAnnotation \(1\), read with --layer/],
  brat: [{ "a.txt": "Acme left.", "a.ann": "E1\tLeave:T1\nA1\tNegated E1\n" }, /events \(1\), the attribute Negated/],
  anafora: [
    anafora("Acme left.", `${entity("5,9", "EVENT")}<relation><type>TLINK</type></relation>`),
    /EVENT \(1\), read with --task entities; TLINK relations \(1\)/,
  ],
  i2b2: [
    {
      "a.xml":
        '<ClinicalNarrativeTemporalAnnotation><TEXT>Acme left.</TEXT><TAGS><EVENT id="E0" start="5" end="9"/></TAGS></ClinicalNarrativeTemporalAnnotation>',
    },
    /EVENT \(1\), read with --task entities/,
  ],
  conllu: [{ "a.conllu": "1\tAcme\t_\tPROPN\t_\t_\t_\t_\t_\tNER=B-ORG\n" }, /entity tags in MISC \(1\)/],
  jsonl: [{ "a.jsonl": '{"text":"Acme left.","mentions":[{"begin":0,"end":4}]}\n' }, /the key "mentions" \(1\)/],
  csv: [{ "a.csv": "id,text,entities\n1,Acme left.,Acme:ORG\n" }, /the column "entities" \(1\)/],
  prodigy: [{ "a.jsonl": '{"text":"Acme left.","answer":"reject"}\n' }, /documents answered "reject" \(1\)/],
};

describe.each(Object.keys(OTHERS))("annotations that the %s reader does not read", (format) => {
  const [files, holdings] = OTHERS[format];

  test("are named in a warning", async () => {
    expect((await readFiles(files)).warnings).toContainEqual(expect.stringMatching(holdings));
  });

  test("are named in an error where there is nothing else to score", () => {
    const run = timex(["score", ".", "."], { cwd: scratch(files) });
    expectRefusal(
      run,
      new RegExp(`error: .* has no gold spans for the timex task. What it does hold: .*${holdings.source}`),
    );
  });
});

test.each([
  ["train", "--train", "a.conll", "--task", "entities", "--out", "m"],
  ["eval", "--test", "a.conll", "--tagger", "default"],
])("%s says that a corpus has only parts of speech", (...args) => {
  const cwd = scratch({ "a.conll": "Acme NNP\nleft VBD\n" });
  expectRefusal(timex(args, { cwd }), /no gold spans .* parts of speech in column 2/);
});

test("gold with nothing to find can be scored, and tagging says nothing of annotations", () => {
  const cwd = scratch({ "a.jsonl": '{"text":"Acme left.","spans":[]}\n', ...OTHERS.timeml[0] });
  expect(timex(["score", "a.jsonl", "a.jsonl"], { cwd })).toMatchObject({ status: 0, stderr: "" });
  expect(timex(["tag", "a.tml"], { cwd }).stderr).not.toContain("not read");
});

test("a manifest's labels that leave nothing say what there was", () => {
  const files = { "a.conll": "Acme B-ORG\n", "m.yaml": "files: a.conll\nlabels: [DATE]\n" };
  expectRefusal(timex(["score", "m.yaml", "a.conll"], { cwd: scratch(files) }), /does hold: spans labelled ORG/);
});

describe("XMI", () => {
  const spansOf = async (content, options) =>
    (await readFiles({ "a.xmi": content }, options)).documents.flatMap(quotes);

  test.each([
    ['<t:MedicationMention begin="0" end="4" typeID="1"/>', "entities", "Acme|Medication"],
    [
      '<c:Span begin="10" end="15" label="DATE" value="2024"/><c:Span end="4" label="ORG"/>',
      "timex",
      "today|DATE|2024",
    ],
    ['<c:Firm begin="0" end="4"/>', "entities", "Acme|Firm"],
    ['<c:Thing xmi:id="2" sofa="1" begin="0" end="4" Art="firm" sure="true"/>', "entities", "Acme|firm"],
    ['<c:Timex begin="10" end="15" Type="DATE" Value="2024"/>', "timex", "today|DATE|2024"],
  ])("%s", async (body, task, span) => {
    const relation = '<c:Link begin="0" end="4" Governor="2" Dependent="2"/>';
    expect(await spansOf(xmi(body + relation), { task })).toEqual([span]);
  });

  test("a layer and its feature can be named", async () => {
    const content = xmi('<t:Mark begin="0" end="4" a="firm" b="big"/><c:Span begin="5" end="9"/>');
    expect(await spansOf(content, { layers: ["mark"] })).toEqual(["Acme|Mark"]);
    expect(await spansOf(content, { layers: ["Mark.b"] })).toEqual(["Acme|big"]);
  });

  test("annotations are read with the text of their own view", async () => {
    const sofas =
      '<cas:Sofa xmi:id="1" sofaID="_InitialView" sofaString="x"/><cas:Sofa xmi:id="2" sofaID="Gold" sofaString="today"/>';
    const body = '<t:TimeMention sofa="2" end="5"/><h:Dct value="2024-05-10"/>';
    const { documents } = await readFiles({ "a.xmi": xmi(body, sofas) });
    expect(documents).toEqual([{ id: "a", text: "today", dct: "2024-05-10", spans: [{ start: 0, end: 5 }] }]);
  });
});

test("Anafora offsets may count code points", async () => {
  const { documents } = await readFiles(anafora("😀😀 Seen today.", entity("8,13", "TIMEX3")));
  expect(documents.flatMap(quotes)).toEqual(["today"]);
});
