import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { tag } from "../../../src/library/tag.js";
import { inventedDocuments } from "../../../src/taggers/default/resources.js";

const linesOf = (name) =>
  readFileSync(new URL(name, import.meta.url), "utf8")
    .split("\n")
    .filter((line) => line !== "" && !line.startsWith("#"));

const reported = linesOf("reported.jsonl").map((line) => JSON.parse(line));

const kinds = linesOf("kinds.txt").map((line) => {
  const [, domain, marked] = /^(\w+): (.*)/.exec(line);
  const spans = [];
  let text = "";
  for (const [index, part] of marked.split(/[{}]/).entries()) {
    const [words, value] = index % 2 === 1 ? part.split("=") : [part];
    if (index % 2 === 1) spans.push({ start: text.length, text: words, ...(value && { value }) });
    text += words;
  }
  return { domain, text, spans };
});

test.each(reported)("reported: $id", ({ text, dct, domain, spans }) => {
  expect(tag(text, { dct, domain })).toMatchObject(spans);
});

test.each(kinds)("$text", ({ text, domain, spans }) => {
  expect(tag(text, { dct: "2023-06-14", domain })).toMatchObject(spans);
});

test("none of these sentences is training text", () => {
  const training = inventedDocuments()
    .map(({ text }) => text)
    .join("\n");
  expect([...reported, ...kinds].filter(({ text }) => training.includes(text))).toEqual([]);
});
