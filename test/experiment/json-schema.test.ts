import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { z } from "zod";
import { readSpec } from "../../src/experiment/spec/load.js";
import { systemsOf } from "../../src/experiment/spec/systems.js";
import { needFolder, ROOT, timex } from "../support/environment.js";

const stored = readFileSync(join(ROOT, "spec.schema.json"), "utf8");
const schema = z.fromJSONSchema(JSON.parse(stored));

test("spec.schema.json is what timex schema prints", () => {
  expect(stored).toBe(timex(["schema"]).stdout);
});

// A folder called corpora holds manifests.
const specs = readdirSync(join(ROOT, "experiments"), { recursive: true }).filter(
  (name) => name.endsWith(".yaml") && !/[\\/]corpora[\\/]/.test(name),
);

test.for(specs)("experiments/%s is valid, to an editor and to timex", (name, context) => {
  const file = join(ROOT, "experiments", name);
  expect(schema.safeParse(parse(readFileSync(file, "utf8"))).error).toBeUndefined();
  const placed = readSpec(file);
  // Setting such a system up would download its model. The schema has checked its options.
  if (/"group":"encoder"|"tagger":"transformer"/.test(JSON.stringify(placed.spec))) return;
  const wordLists = JSON.stringify(placed.spec).match(/specialist-\w+/g);
  if (wordLists) needFolder(context, "TIMEX_DATA", ...wordLists);
  expect(systemsOf(placed, {}, placed.spec.task ?? "timex", expect.unreachable)).not.toEqual([]);
});

test.each([
  ["systems: [{ tagger: bio, cost: [0.1, 1] }, crf, { model: m }]", true],
  ["systems: [{ tagger: crf, cost: 0.1 }]", false],
  ["features: [wrod]", false],
  ["fodls: 3", false],
])("to an editor, %s is valid: %s", (spec, valid) => {
  expect(schema.safeParse(parse(spec)).success).toBe(valid);
});
