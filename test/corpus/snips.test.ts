import { join } from "node:path";
import { expect, test } from "vitest";
import { readCorpus } from "../../src/corpus/read.js";
import { scratch } from "../support/environment.js";

const command = (...TIMEX3) => ({
  data: [{ text: "Wake 🙂 " }, { text: "Ada", entity: "person" }, { text: " a day after a day", TIMEX3 }],
});
const day = { expression: "a day", type: "DURATION", value: "P1D", mod: "" };
const folderOf = (commands, manifest = "") =>
  scratch({ "orders.json": JSON.stringify(commands, null, 1), "own.yaml": `files: orders.json\n${manifest}` });

test("each expression is placed after the one before, and what is not read is named", async () => {
  const warnings = [];
  const folder = folderOf([command(day, { expression: "", value: "2020" }, day)], "dct: 2020-01-02T08:00");
  const { documents } = await readCorpus(join(folder, "own.yaml"), { warn: (line) => warnings.push(line) });
  const spans = [12, 24].map((start) => ({ start, end: start + 5, type: "DURATION", value: "P1D" }));
  expect(documents).toEqual([
    { id: "orders-1", text: "Wake 🙂 Ada a day after a day", dct: "2020-01-02T08:00", spans },
  ]);
  expect(warnings.join()).toMatch(/entities \(1\), TIMEX3 with no text \(1\)/);
});

test("an expression that its text lacks, and a creation time that is no date, are refused", async () => {
  const read = (...given) => readCorpus(join(folderOf(...given), "own.yaml"));
  await expect(read([command(day), command({ expression: "a week" })])).rejects.toThrow(/item 2.*"a week" is not in/);
  await expect(read([command(day)], "dct: 2020-02-30")).rejects.toThrow(/dct.*write it as/);
});
