import { join } from "node:path";
import { expect, test } from "vitest";
import { runExperiment } from "../../src/library/run.js";
import { marked, resultsOf } from "../support/documents.js";
import { ROOT, scratch } from "../support/environment.js";

const SENTENCES = [
  ["She was seen on", "June 3", "DATE", "DATE"],
  ["He did well", "postoperatively", "PREPOSTEXP", "DATE"],
  ["It is taken", "twice daily", "SET", "FREQUENCY"],
];

const leaves = (words, tag) =>
  words
    .split(" ")
    .map((word) => `(${tag} ${word})`)
    .join(" ");

/** Invented notes in the layouts of THYME, its treebank and i2b2 2012. */
function restrictedCorpora() {
  const files = {};
  const note = (number, column) => {
    const lines = SENTENCES.map((row) => `${row[0]} [${row[1]}|${row[column]}].`);
    return marked(`\n${lines.join("\n")}\nBed B${number}x${column}.\n`);
  };
  // Patients 8 and 134 are outside the paper's range.
  for (const patient of [8, 32, 33, 34, 35, 36, 38, 134]) {
    const name = `ID${String(patient).padStart(3, "0")}_clinic_001`;
    const { text, spans } = note(patient, 2);
    const entities = spans.map(
      ({ start, end, type }, index) =>
        `<entity><id>${index}</id><span>${start},${end}</span><type>TIMEX3</type>` +
        `<properties><Class>${type}</Class></properties></entity>`,
    );
    files[`thyme/all/${name}/${name}`] = text;
    files[`thyme/all/${name}/${name}.Temporal-Relation.gold.completed.xml`] =
      `<data><annotations>${entities.join("")}</annotations></data>`;
    const trees = SENTENCES.map(([lead, time]) => `(S ${leaves(lead, "VB")} (NP-TMP ${leaves(time, "NN")}) (. .))`);
    files[`treebank/${name}.xml.tree`] = `${trees.join("\n")}\n(NP (NN Bed) (NN B${patient}x2) (. .))`;
  }
  for (const path of ["train/1", "train/2", "train/3", "train/601", "test/7"]) {
    const { text, spans } = note(path.split("/")[1], 3);
    const tags = spans.map(
      ({ start, end, type }, index) =>
        `<TIMEX3 id="T${index}" start="${start}" end="${end}" text="${text.slice(start, end)}" type="${type}" val="" mod="NA" />`,
    );
    const root = "ClinicalNarrativeTemporalAnnotation";
    files[`i2b2-2012/${path}.xml`] =
      `<${root}>\n<TEXT><![CDATA[${text}]]></TEXT>\n<TAGS>\n${tags.join("\n")}\n</TAGS>\n</${root}>`;
  }
  return scratch(files);
}

function run(spec, trees) {
  const dataDir = restrictedCorpora();
  const options = { dataDir, jobs: 1, cache: false, trees: trees && join(dataDir, trees) };
  return runExperiment(join(ROOT, "experiments/miller-2015", spec), options);
}

test("the paper's Table 4 tunes on dev, trains on train and dev, and stands beside the published figures", async () => {
  const { rows, reported } = await run("paper-table4.yaml");
  expect(rows).toHaveLength(10);
  const [thyme, i2b2] = rows.filter(({ system }) => system === "Backwards");
  expect(thyme).toMatchObject({ train: "thyme:train+dev", documents: 1, counts: { gold: 3, strict: 3, type: 3 } });
  expect(i2b2).toMatchObject({ train: "i2b2-2012:train+dev", counts: { gold: 3, strict: 3, type: 3 } });
  expect(thyme.tuned).toHaveProperty("cost");
  expect(thyme.labels.map(({ label }) => label)).toEqual(["DATE", "PREPOSTEXP", "SET"]);
  expect(i2b2.labels.map(({ label }) => label)).toEqual(["DATE", "FREQUENCY"]);
  expect(rows.find(({ system }) => system === "Constituency").ceiling.gold).toBe(3);
  expect(reported).toHaveLength(11);
  expect(reported[0]).toMatchObject({ system: "BIO", test: "thyme:test", scores: { strict: { f1: 0.726 } } });
});

test("the paper's Table 5 compares gold, automatic and no syntax", async () => {
  const { rows, reported } = await run("paper-table5.yaml", "treebank");
  expect(rows.map(({ settings }) => [settings.syntax, settings.features.includes("parse")])).toEqual([
    ["gold", true],
    ["automatic", true],
    ["automatic", false],
  ]);
  expect(rows[0].counts.strict).toBe(3);
  expect(reported).toHaveLength(3);
  await expect(run("paper-table5.yaml")).rejects.toThrow(/document "ID\d+_clinic_001" has none/);
});

test("the paper's Table 6 crosses the two corpora", async () => {
  const { rows, reported } = await run("paper-table6.yaml");
  expect(rows).toHaveLength(6);
  expect(rows[1]).toMatchObject({ train: "thyme:train+dev", test: "i2b2-2012:test", counts: { strict: 3, type: 2 } });
  expect(reported).toHaveLength(4);
});

test("timex ablate --no-syntax works in an empty folder, and keeps pos", () => {
  const { rows } = resultsOf(["ablate", "--no-syntax"]);
  expect(new Set(rows.map(({ variant }) => variant))).toEqual(new Set([null, "without parse"]));
  for (const { variant, settings } of rows) {
    expect(settings.features).toContain("pos");
    expect(settings.features.includes("parse")).toBe(variant === null);
  }
});
