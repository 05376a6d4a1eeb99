import { expect, test } from "vitest";
import { tag } from "../../../src/library/tag.js";
import { inventedDocuments } from "../../../src/taggers/default/invented.js";
import { CASES } from "../../support/cases.ts";

// Not yet right. Remove a case from the list when it is mended.
const PENDING = [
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
