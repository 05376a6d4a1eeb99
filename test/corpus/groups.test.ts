import { join } from "node:path";
import { expect, test } from "vitest";
import { jsonLine } from "../../src/corpus/formats/jsonl.js";
import { readCorpus } from "../../src/corpus/read.js";
import { scratch, timex } from "../support/environment.js";

const groupsOf = async (files, name, options = {}) =>
  (await readCorpus(join(scratch(files), name), options)).documents.map(({ group }) => group);
const lines = (...rows) => rows.map((row) => `${JSON.stringify({ text: "Seen today.", ...row })}\n`).join("");

test("a JSON group is text or a number, and is written back", async () => {
  const files = { "a.jsonl": lines({ group: "p1" }, { group: 7 }, { group: ["other", "use"] }, {}) };
  expect(await groupsOf(files, "a.jsonl")).toEqual(["p1", "7", undefined, undefined]);
  expect(JSON.parse(jsonLine({ id: "a", text: "", group: "p1", spans: [] })).group).toBe("p1");
});

test("a flag, an option or a manifest names the group's column", async () => {
  const files = { "a.csv": "MRN,text\n11,Seen today.\n12,Seen again.\n", "m.yaml": "files: a.csv\ngroupColumn: mrn\n" };
  expect(await groupsOf(files, "a.csv", { groupColumn: "MRN" })).toEqual(["11", "12"]);
  expect(await groupsOf(files, "m.yaml")).toEqual(["11", "12"]);
  const flags = ["--format", "jsonl", "--group-column", "mrn"];
  expect(timex(["corpus", "convert", "a.csv", ...flags], { cwd: scratch(files) }).stdout).toContain('"group":"12"');
});

test("a manifest's pattern takes the group from the id, and refuses an id that it does not match", async () => {
  const manifest = { "m.yaml": 'files: a.jsonl\ngroup: "^ID(\\\\d+)"\n' };
  const rows = lines({ id: "ID004_clinic_1" }, { id: "other", group: "own" });
  expect(await groupsOf({ ...manifest, "a.jsonl": rows }, "m.yaml")).toEqual(["004", "own"]);
  await expect(groupsOf({ ...manifest, "a.jsonl": lines({ id: "x" }) }, "m.yaml")).rejects.toThrow(/"x" .* not match/);
});
