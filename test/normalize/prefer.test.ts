import { join } from "node:path";
import { expect, test } from "vitest";
import { runExperiment, tag } from "../../src/index.js";
import { tag as portableTag } from "../../src/library/portable.js";
import { scratch } from "../support/environment.js";

const dct = "2024-05-15T10:00";
const values = (text, options, run = tag) =>
  run(text, { dct, ...options })
    .map(({ value }) => value)
    .join(" ");

test.each([
  ["Friday", "2024-05-10", "2024-05-17"],
  ["on Wednesday", "2024-05-15", "2024-05-15"],
  ["March 3", "2024-03-03", "2025-03-03"],
  ["in June", "2023-06", "2024-06"],
  ["on the 12th", "2024-05-12", "2024-06-12"],
  ["Christmas", "2023-12-25", "2024-12-25"],
  ["at 7am", "2024-05-15T07:00", "2024-05-16T07:00"],
  ["at 7pm", "2024-05-14T19:00", "2024-05-15T19:00"],
  ["from May 10 to May 20", "2024-05-10 2024-05-20", "2025-05-10 2025-05-20"],
  ["today at 7am", "2024-05-15 2024-05-15T07:00", "2024-05-15 2024-05-15T07:00"],
  ["last Friday, not next Monday", "2024-05-10 2024-05-20", "2024-05-10 2024-05-20"],
  ["We met on Friday.", "2024-05-10", "2024-05-10"],
  ["It will open on Monday.", "2024-05-20", "2024-05-20"],
  ["in 2 days", "P2D", "2024-05-17"],
])("%s is %s or %s, as preferred", (text, past, future) => {
  for (const run of [tag, portableTag]) {
    for (const domain of ["news", "social"]) {
      expect(["past", "future"].map((prefer) => values(text, { domain, prefer }, run))).toEqual([past, future]);
    }
  }
});

test("an unknown side is refused", () => {
  for (const run of [tag, portableTag]) expect(() => run("", { prefer: "futur" })).toThrow(/Did you mean "future"/);
});

test("a spec's preference gives the values, and is recorded", async () => {
  const folder = scratch({
    "gold.jsonl": JSON.stringify({ text: "March 3", dct, spans: [{ start: 0, end: 7, value: "2025-03-03" }] }),
    "spec.yaml": "test: gold.jsonl\ngoldSpans: true\nprefer: future\nresamples: 0",
  });
  const { rows } = await runExperiment(join(folder, "spec.yaml"), { cache: false });
  expect(rows).toMatchObject([{ counts: { value: 1 }, settings: { prefer: "future" } }]);
});
