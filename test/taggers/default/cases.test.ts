import { expect, test } from "vitest";
import { tag } from "../../../src/library/tag.js";
import { inventedDocuments } from "../../../src/taggers/default/invented.js";
import { CASES } from "../../support/cases.ts";

// Not yet right. Remove a case from the list when it is mended.
const PENDING = [
  // Clinical
  "anchor-drift-1",
  "anchor-drift-3",
  "pod-unresolved-1",
  "birth-century-1",
  "birth-century-3",
  "month-day-missed-1",
  "month-day-missed-3",
  "month-day-missed-5",
  "shorthand-missed-3",
  "shorthand-missed-4",
  "shorthand-missed-5",
  "shorthand-missed-6",
  "shorthand-missed-7",
  "gestational-age-1",
  "dosing-time-as-date-1",
  "dosing-time-as-date-3",
  "dose-count-as-hour-1",
  "military-time-1",
  "military-time-3",
  "military-time-5",
  "past-read-as-future-1",
  "false-hit-1",
  "false-hit-2",
  "false-hit-3",
  "false-hit-4",
  "false-hit-5",
  "false-hit-6",
  "false-hit-7",
  "split-expression-1",

  // Sets
  "set-list-1",
  "set-list-2",

  // Everyday
  "range:hours-with-part-of-day-1",
];

test.each(CASES.filter(({ id }) => !PENDING.includes(id)))("$id", ({ text, dct, domain, spans }) => {
  expect(tag(text, { dct, domain })).toMatchObject(spans);
});

test("none of these sentences is training text", () => {
  const training = inventedDocuments()
    .map(({ text }) => text)
    .join("\n");
  expect(CASES.filter(({ text }) => training.includes(text))).toEqual([]);
});
