// The exports here are imitated, in the shapes that the tools document.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readCorpus } from "../../src/corpus/read.js";
import { pickDocuments } from "../../src/corpus/sample.js";
import { renderDocuments, writeDocuments } from "../../src/corpus/write.js";
import { expectRefusal, jsonl, marked } from "../support/documents.js";
import { ROOT, scratch, timex } from "../support/environment.js";
import { quotes, readFiles } from "./samples.js";

const NOTE = {
  ...marked("😀 Fine.\r\nSeen [three days ago|DATE], 😀😀 back [today|DATE].", "ward/7"),
  dct: "2024-05-10",
  group: "p1",
};
const TIME = "2025-01-02T10:00:00.000000Z";
const quiet = { warn: () => {} };
const written = async (documents, format) => (await renderDocuments(documents, format, quiet))[0][1];
const cell = (value) =>
  `"${String(typeof value === "object" ? JSON.stringify(value) : (value ?? "")).replaceAll('"', '""')}"`;
const csv = (rows, delimiter = ",") =>
  [Object.keys(rows[0]), ...rows.map(Object.values)].map((row) => `${row.map(cell).join(delimiter)}\r\n`).join("");

async function read(name, content, options = {}) {
  const { documents, warnings } = await readFiles({ [name]: content }, { path: name, ...options });
  return { documents, warnings: warnings.join("\n"), spans: documents.flatMap(quotes) };
}

const submitted = (tasks, correct = (result) => result) =>
  tasks.map((task, i) => ({
    id: i + 1,
    ...task,
    annotations: [{ result: correct(task.predictions[0].result, task) }],
  }));
const minimal = (tasks) =>
  tasks.map(({ id, data, annotations: [{ result }] }) => ({
    ...data,
    id,
    label: result.map(({ value }) => value),
    annotator: 1,
    annotation_id: id,
    created_at: TIME,
    updated_at: TIME,
    lead_time: 2,
  }));
const region = (start, end, label, more) => ({ type: "labels", value: { start, end, labels: [label] }, ...more });
const task = (text, more) => ({ data: { text }, ...more });

describe("a note comes back whole", () => {
  test.each([
    ["JSON", "a.json", (tasks) => JSON.stringify(tasks)],
    ["JSON-MIN", "a.json", (tasks) => JSON.stringify(minimal(tasks), null, 2)],
    ["CSV", "a.csv", (tasks) => csv(minimal(tasks))],
    [
      "CSV with a title, semicolons and capitals",
      "a.csv",
      (tasks) => `My export\n\n${csv(minimal(tasks), ";").replace(/.*/, (line) => line.toUpperCase())}`,
    ],
    ["TSV", "a.tsv", (tasks) => csv(minimal(tasks), "\t")],
  ])("from Label Studio's %s", async (_format, name, exported) => {
    for (const note of [NOTE, { ...NOTE, dct: undefined }]) {
      const tasks = submitted(JSON.parse(await written([note], "label-studio")));
      expect(await read(name, exported(tasks))).toMatchObject({
        documents: [JSON.parse(JSON.stringify(note))],
        warnings: "",
      });
      expect((await read(name, exported(tasks))).documents[0].dct).toBe(note.dct);
    }
  });

  test.each([
    ["label", (line) => line],
    ["data and meta", ({ text, label, ...meta }) => ({ data: text, label, meta })],
    [
      "entities",
      ({ label, ...rest }) => ({
        ...rest,
        entities: label.map(([a, b, name]) => ({ start_offset: a, end_offset: b, label: name })),
      }),
    ],
  ])("from doccano, with %s", async (_shape, exported) => {
    const line = JSON.parse(await written([NOTE], "doccano"));
    expect(line.label[0]).toEqual([14, 28, "DATE"]);
    const { documents, warnings } = await read("a.jsonl", jsonl([{ id: 3, ...exported(line), Comments: [] }]));
    expect([documents, warnings]).toEqual([[NOTE], ""]);
  });

  test("from brat, where an old creation time does not linger", async () => {
    const out = join(scratch(), "out");
    for (const note of [{ ...NOTE, id: "ward_7" }, NOTE, { ...NOTE, id: "ward_7", dct: undefined, group: undefined }]) {
      await writeDocuments([note], "brat", { out, ...quiet });
      const warnings = [];
      expect((await readCorpus(out, { warn: (message) => warnings.push(message) })).documents).toEqual([note]);
      expect(warnings).toEqual([]);
    }
  });
});

describe("Label Studio", () => {
  test("only what someone submitted is gold", async () => {
    const predictions = [{ result: [region(0, 3, "DATE")] }];
    const tasks = [
      task("May go", { predictions, annotations: [{ result: [] }] }),
      task("May stay", { predictions, annotations: [] }),
      task("May skip", { annotations: [{ was_cancelled: true, result: [region(0, 3, "DATE")] }] }),
      task("May 3", {
        annotations: [
          { updated_at: "2025-02", result: [region(0, 5, "DATE"), { type: "choices", from_name: "mood", value: {} }] },
          { updated_at: "2025-01", result: [region(0, 3, "DATE")] },
        ],
      }),
    ];
    const { documents, spans, warnings } = await read("a.json", JSON.stringify(tasks));
    expect([documents.map(({ text }) => text), spans]).toEqual([["May go", "May 3"], ["May 3|DATE"]]);
    for (const kind of [/nobody has annotated \(1\)/, /skipped .* \(1\)/, /several \(1\)/, /choices from "mood"/]) {
      expect(warnings).toMatch(kind);
    }
    const cwd = scratch({ "a.json": JSON.stringify(tasks) });
    expect(timex(["tag", "a.json", "--format", "jsonl"], { cwd }).stdout.trim().split("\n")).toHaveLength(4);
  });

  test("JSON-MIN repeats a task for each annotation, and lists those that have none", async () => {
    const row = (id, end, updated_at) => ({
      id,
      text: "May 3",
      annotation_id: end,
      updated_at,
      ner: [region(0, end, "DATE").value],
    });
    const rows = [
      row(1, 5, "2025-02"),
      row(1, 3, "2025-01"),
      { id: 2, text: "May", annotation_id: "", annotator: null },
    ];
    const { documents, spans } = await read("a.json", JSON.stringify(rows));
    expect([documents.length, spans]).toEqual([1, ["May 3|DATE"]]);
  });

  test("created_at is no creation time, even where the other columns were removed", async () => {
    const rows = [{ text: "May", label: [region(0, 3, "DATE").value], created_at: TIME }];
    for (const [name, content] of [
      ["a.json", JSON.stringify(rows)],
      ["a.csv", csv(rows)],
    ]) {
      expect((await read(name, content)).documents).toEqual([{ ...marked("[May|DATE]"), id: "a-1" }]);
    }
  });

  test("a region's value, and a text under the project's own key", async () => {
    const result = [region(0, 3, "DATE", { id: "a" }), { id: "a", from_name: "value", value: { text: ["2024-05"] } }];
    const tasks = [{ data: { befund: "May" }, annotations: [{ result }] }];
    expect((await read("a.json", JSON.stringify(tasks))).spans).toEqual(["May|DATE|2024-05"]);
  });

  test("predictions are a system's output, and never gold unasked", async () => {
    const cwd = scratch({ "tasks.json": await written([NOTE], "label-studio"), "gold.jsonl": jsonl([NOTE]) });
    expectRefusal(
      timex(["train", "--train", "tasks.json", "--out", "m"], { cwd }),
      /no gold .* predictions .* --layer/,
    );
    const { rows } = JSON.parse(timex(["score", "gold.jsonl", "tasks.json", "--format", "json"], { cwd }).stdout);
    expect(rows[0].scores.strict.f1).toBe(1);
    expect((await readCorpus(join(cwd, "tasks.json"), { layers: ["predictions"] })).documents).toEqual([NOTE]);
  });
});

describe("the unit of offsets", () => {
  const line = (span, text = "😀😀 Seen today at home.") => ({ text, spans: [span] });

  test.each([
    ["words", { start: 8, end: 13 }, /only as code points/],
    ["a quote", { start: 8, end: 13, text: "today" }, /only as code points/],
    ["words, for UTF-16", { start: 10, end: 15 }, /^$/],
  ])("is shown by %s", async (_evidence, span, warning) => {
    const { spans, warnings } = await read("a.jsonl", jsonl([line(span)]));
    expect(spans).toEqual(["today"]);
    expect(warnings).toMatch(warning);
  });

  test("one document settles the file, and doubt is reported", async () => {
    const doubtful = line({ start: 3, end: 4 }, "😀😀 a b c");
    expect((await read("a.jsonl", jsonl([doubtful, line({ start: 8, end: 13 })]))).spans).toEqual(["a", "today"]);
    const alone = await read("a.jsonl", jsonl([line({ start: 5, end: 6 }, "😀😀 a b c")]));
    expect(alone).toMatchObject({ spans: ["a"], warnings: expect.stringContaining("Give --offsets") });
  });

  test("the flag is obeyed, and a tool that counted UTF-16 units is found out", async () => {
    expect((await read("a.jsonl", jsonl([line({ start: 8, end: 13 })]), { offsets: "utf16" })).spans).toEqual([
      "n tod",
    ]);
    expect((await read("a.jsonl", jsonl([{ text: line().text, label: [[10, 15, "DATE"]] }]))).spans).toEqual([
      "today|DATE",
    ]);
  });

  test("a text that has moved under spans with no quotes is reported, but not one written without spaces", async () => {
    const label = [
      [0, 4, "ORG"],
      [10, 14, "LOC"],
    ];
    const warningsOf = async (text) => (await read("a.jsonl", jsonl([{ text, label }]))).warnings;
    expect(await warningsOf(" Acme left Oslo.")).toMatch(/2 of 2 spans cut through words/);
    expect(await warningsOf("一二三四五六七八九十一二三四五")).toBe("");
  });

  test("Prodigy's label stands above a type that came with the task", async () => {
    const row = { text: "May", spans: [{ start: 0, end: 3, type: "DATE", label: "SET" }], answer: "accept" };
    expect((await read("a.jsonl", jsonl([row]))).spans).toEqual(["May|SET"]);
  });
});

describe("a table of spans", () => {
  const HEADER = "id;start;end;text;type;value;earliest;latest;confidence;dct;document_text\n";
  const TEXT = "😀 Seen in May, in May again, and next\n week.";
  const table = (...rows) =>
    read("a.csv", `${HEADER}n;11;14;May;DATE;;;;0,982;2024-05-10;"${TEXT}"\n${rows.join("\n")}\n`);

  test("a span typed without offsets is placed where it can stand", async () => {
    const { documents, spans } = await table("n;;;may;DATE;;;;;;", ";;;Next week;DATE;2024-W20;;;;;");
    expect(spans).toEqual(["May|DATE", "May|DATE", "next\n week|DATE|2024-W20"]);
    expect(documents[0].spans.map(({ start, confidence }) => confidence ?? start)).toEqual([0.982, 19, 34]);
    expect((await table("n;16;;in;SET;;;;;;")).documents[0].spans[1]).toEqual({ start: 16, end: 18, type: "SET" });
  });

  test.each([
    ["n;;;in;DATE;;;;;;", /a.csv:4: the span "in" .* 2 times/],
    ["n;;;June;DATE;;;;;;", /"June" .* not in the document's text/],
    ["n;;;;DATE;;;;;;", /neither offsets nor a text/],
  ])("or else reported: %s", async (row, warning) => {
    expect(await table(row)).toMatchObject({ spans: ["May|DATE"], warnings: expect.stringMatching(warning) });
  });

  test.each([
    ["07.05.2024", "2024-05-07", "2024-05-07", "2024-05-07"],
    ["5/7/2024", "7 May 2024 0:00", "7 May 2024 23:59", "2024-05-07"],
    ["May 9, 2024", "2024-05-07", "2024-05-07", "2024-05-09"],
    ["45419", "2024-05-07", "2024-05-07", "2024-05-07"],
    ["May-24", "2024-05-01", "2024-05-31", "2024-05"],
    ["5/1/2024", "2024-05-01", "2024-05-31", "2024-05"],
    ["5/27/2024", "", "", "2024-05-27"],
    ["5/7/2024", "", "", "5/7/2024"],
  ])("the respelt value %s", async (value, earliest, latest, expected) => {
    const { spans, warnings } = await table(`n;19;22;May;DATE;${value};${earliest};${latest};;;`);
    expect(spans[1]).toBe(`May|DATE|${expected}`);
    expect(warnings).toContain(`"${value}"`);
  });

  test.each([
    [
      "an id for each note",
      "doc_id,Text,Begin,End,Type\nn,May or June,0,3,DATE\nn,May or June,7.0,11.0,DATE\nm,None,,,\n",
    ],
    ["an id for each row", "id,text,start,end,label\n1,May or June,0,3,DATE\n2,May or June,7,11,DATE\n3,None,,,\n"],
    ["the text given once", "id,text,start,end,label\nn,May or June,0,3,DATE\nn,,7,11,DATE\nm,None,,,\n"],
    [
      "a mention without offsets",
      "text,start,end,label,mention\nMay or June,0,3,DATE,May\nMay or June,,,DATE,June\nNone,,,,\n",
    ],
  ])("from another tool, with %s", async (_layout, content) => {
    expect((await read("a.csv", content)).documents.map(quotes)).toEqual([["May|DATE", "June|DATE"], []]);
  });

  test("a stay's start and end are no offsets", async () => {
    const { documents, warnings } = await read("a.csv", "text,start,end,type\nSeen.,2024-05-01,2024-05-03,ward\n");
    expect([documents, warnings]).toEqual([[{ id: "a-1", text: "Seen.", spans: [] }], ""]);
  });
});

describe("picking notes", () => {
  const notes = [0.9, 0.2, undefined, 0.5].map((confidence, i) => ({
    id: `n${i}`,
    text: `Note ${i}`,
    spans: confidence
      ? [
          { start: 0, end: 1, confidence: 1 },
          { start: 5, end: 6, confidence },
        ]
      : [],
  }));
  const ids = (documents, options) =>
    pickDocuments(documents, { size: 9, by: "random", seed: 1, ...options }).map(({ id }) => id);

  test("least confident first, without repeats or what is done", () => {
    expect(ids([...notes, notes[1]], { by: "confidence" })).toEqual(["n1", "n3", "n0", "n2"]);
    expect(ids(notes, { by: "confidence", size: 2, done: [notes[1]] })).toEqual(["n3", "n0"]);
    expect(() => ids([notes[2]], { by: "confidence" })).toThrow(/no span has a confidence/);
  });

  test("at random, by the seed and not by the order", () => {
    expect(ids(notes.toReversed())).toEqual(ids(notes));
    expect(new Set([1, 2, 3, 4, 5].map((seed) => ids(notes, { seed }).join())).size).toBeGreaterThan(1);
  });
});

test("the manual's loop teaches a model a correction", () => {
  const notes = Array.from({ length: 24 }, (_, i) => ({
    note_id: `n${i}`,
    note_date: "2024-05-10",
    text: `😀 Bed ${"ABC"[i % 3]}${"x".repeat(i)}.\r\nSeen ${i + 2} days ago. 👩‍⚕️ Back on the big day.`,
  }));
  const cwd = scratch({ "notes.csv": csv(notes) });
  const file = (name) => readFileSync(join(cwd, name), "utf8");
  function correct(result, { data }) {
    const start = [...data.text.slice(0, data.text.indexOf("the big day"))].length;
    return [...result, region(start, start + "the big day".length, "DATE")];
  }
  for (const [, line] of readFileSync(join(ROOT, "docs/review.md"), "utf8").matchAll(/^timex (.*)/gm)) {
    if (line.startsWith("corpus check")) {
      writeFileSync(
        join(cwd, "export.json"),
        JSON.stringify(submitted(JSON.parse(file("tasks.json")).slice(0, 20), correct)),
      );
      rmSync(join(cwd, "tasks.json"));
    }
    const { status, stderr } = timex(line.split(" "), { cwd });
    expect(status, `${line}\n${stderr}`).toBe(0);
  }
  const [before, after] = ["tagged.jsonl", "tagged-again.jsonl"].map((name) =>
    file(name).trim().split("\n").map(JSON.parse),
  );
  const found = (documents) => documents.map(({ spans }) => spans.map(({ text }) => text));
  expect(found(before).flat()).not.toContain("the big day");
  expect(found(after)).toEqual(notes.map((_, i) => [`${i + 2} days ago`, "the big day"]));
  expect(JSON.parse(file("more-tasks.json"))).toHaveLength(4);
});
