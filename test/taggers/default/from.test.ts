import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadModel, runExperiment, tag } from "../../../src/index.js";
import { bracedDocument } from "../../../src/taggers/default/invented.js";
import { needFolder, scratch, timex } from "../../support/environment.js";

const NOTES = [
  ...["rash", "cough", "pain", "fever", "wheeze", "limp"].map((sign) => `The ${sign} lasted about {3 days=P3D}.`),
  "Off work for {a sennight=P1W}, and then for {a sennight=P1W} more.",
  "He fell on {the morning of admission}.",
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
    ...["# once, not proposed", "always: the morning of admission"],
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
