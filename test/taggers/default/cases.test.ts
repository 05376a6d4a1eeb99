import { expect, test } from "vitest";
import { tag } from "../../../src/library/tag.js";
import { inventedDocuments } from "../../../src/taggers/default/invented.js";
import { CASES } from "../../support/cases.ts";

test.each(CASES)("$id", ({ text, dct, domain, spans }) => {
  expect(tag(text, { dct, domain })).toMatchObject(spans);
});

test("none of these sentences is training text", () => {
  const training = inventedDocuments()
    .map(({ text }) => text)
    .join("\n");
  expect(CASES.filter(({ text }) => training.includes(text))).toEqual([]);
});
