import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadModel, runExperiment, tag } from "../../../src/index.js";
import { bracedDocument } from "../../../src/taggers/default/invented.js";
import { needFolder, scratch, timex } from "../../support/environment.js";

const NOTES = [
  ...["rash", "cough", "pain", "fever", "wheeze", "limp"].map((sign) => `The ${sign} lasted about {3 days=P3D}.`),
  "Off work for {a sennight=P1W}, and then for {a sennight=P1W} more.",
  "He fell at {the tail end of June}.",
  "Clinic is {biweekly=P3D}.",
  "Seen at {handover=2024-05-10T07:00}.",
];
const notes = NOTES.map((line) => JSON.stringify({ ...bracedDocument(line, "clinical"), dct: "2024-05-10" })).join(
  "\n",
);
const TRAIN = ["train", "--from", "default", "--train", "notes.jsonl", "--out", "ward.model"];

test("--from default learns a ward's extents, keeps news as it was, and lists what needs a rule", () => {
  const cwd = scratch({ "notes.jsonl": notes });
  const { stdout } = timex([...TRAIN, "--set", "l2=0.1"], { cwd });
  expect(stdout.split("\n\n")[1].trim().split("\n")).toEqual([
    ...["# 2 times, not proposed, gold P1W, no value", "a sennight = 1 week"],
    ...["# once, not proposed", "always: the tail end of June"],
    ...["# once, not proposed, gold 2024-05-10T07:00, no value", "# handover ="],
    ...["# once, gold P3D, valued P2W", "# biweekly = 3 days"],
  ]);
  const model = loadModel(join(cwd, "ward.model"));
  const text = "The itch lasted about 5 days, as it did last week.";
  expect(tag(text, { domain: "clinical" })[0].text).toBe("about 5 days");
  expect(tag(text, { domain: "clinical", model })[0].text).toBe("5 days");
  expect(tag(text, { model })).toEqual(tag(text));
  expect(model.info.training.texts).toEqual(expect.arrayContaining(loadModel("default").info.training.texts));
});

const trainedOn = (lines, ...flags) => {
  const cwd = scratch({
    "notes.jsonl": lines.map((line) => JSON.stringify(bracedDocument(line, "clinical"))).join("\n"),
  });
  const { stdout } = timex([...TRAIN, ...flags], { cwd });
  const model = loadModel(join(cwd, "ward.model"));
  return { stdout, found: (text, domain = "clinical") => tag(text, { domain, model }).map((span) => span.text) };
};

test("it learns a word that the site takes into its spans, though the grammar never does", () => {
  const signs = ["rash", "cough", "pain", "fever", "wheeze", "limp"];
  const { stdout, found } = trainedOn(signs.map((sign, at) => `The ${sign} cleared {within ${at + 2} days}.`));
  expect(stdout).toMatch(/0\.0 as shipped and 100\.0 in cross-validation.*start\+within/s);
  expect(found("It healed within 3 weeks, after 2 days of rest.")).toEqual(["within 3 weeks", "2 days"]);
  expect(found("It healed within 3 weeks.", "news")).toEqual(["3 weeks"]);
});

test("corrections that contradict each other leave the shipped weights, unless asked", () => {
  const lines = ["It lasted about {3 days}. ".repeat(12), "It lasted {about 3 days}.", "So it lasted {about 3 days}."];
  const kept = trainedOn(lines);
  expect([kept.stdout.includes("shipped weights were kept"), kept.found(lines[1].replace(/[{}]/g, ""))]).toEqual([
    true,
    ["about 3 days"],
  ]);
  expect(trainedOn(lines, "--set", "validate=false").found("It lasted about 3 days.")).toEqual(["3 days"]);
});

test("the list loads as rules, which close their gaps, and is never written over", () => {
  const cwd = scratch({ "notes.jsonl": notes });
  const file = join(cwd, "gaps.rules");
  expect(timex([...TRAIN, "--gaps", "gaps.rules"], { cwd }).stdout).toContain("values differently: 4.");
  expect(tag("Away for a sennight.", { rules: file })).toMatchObject([{ text: "a sennight", value: "P1W" }]);
  writeFileSync(file, readFileSync(file, "utf8").replace("# handover =", "handover = 7 am"));
  expect(timex([...TRAIN, "--rules", "gaps.rules"], { cwd }).stdout).toContain("values differently: 1.");
  expect(timex([...TRAIN, "--gaps", "gaps.rules"], { cwd }).stdout).toContain("is left as it is");
  expect(readFileSync(file, "utf8")).toContain("handover = 7 am");
});

test.each([
  [["--from", "ward.model"], /choices are default/],
  [["--from", "default", "--tagger", "crf"], /"from"/],
  [["--gaps", "gaps.rules"], /needs --from/],
])("train %j is refused", (flags, message) => {
  const { status, stderr } = timex(["train", "--corpus", "sample-clinical", ...flags]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test("a score on what the shipped model was trained on is marked", async (context) => {
  const dataDir = needFolder(context, "TIMEX_DATA", "aquaint");
  const spec = { train: ["sample-clinical"], test: ["aquaint"], systems: [{ tagger: "grammar-crf", from: "default" }] };
  const { rows } = await runExperiment({ ...spec, resamples: 0 }, { dataDir, cache: false, warn: () => {} });
  expect(rows[0].overlap).toBe(73);
});
