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
  "month-day-missed-7",
  "false-hit-8",
  "false-hit-9",
  "false-hit-10",
  "split-expression-2",
  "compact-duration-3",
  "chat-missed-1",
  "chat-missed-2",
  "chat-missed-3",
  "chat-missed-4",
  "legal-number-1",
  "legal-number-3",
  "relative:day-after-tomorrow-2",
  "duration:quarter-hours-2",
  "time:spoken-1",
  "date:cardinal-day-word-1",
  "range:hours-with-part-of-day-1",
  "relative:day-of-relative-month-3",
  "false-positive:street-address-1",
  "weekend:of-holiday-or-date-2",
  "relative:weeks-from-weekday-3",
  "relative:after-next-1",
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
