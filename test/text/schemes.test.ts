import { expect, test } from "vitest";
import { sentencesOf } from "../../src/text/layers.js";
import { chunksOf, decodeTags, encodeTags } from "../../src/text/schemes.js";

const chunks = [
  { from: 0, to: 3, type: "A-B" },
  { from: 4, to: 5, type: "" },
];

test.each([
  ["IO", "I-A-B I-A-B I-A-B O I"],
  ["BIO", "B-A-B I-A-B I-A-B O B"],
  ["BIOES", "B-A-B I-A-B E-A-B O S"],
])("%s writes and reads chunks", (scheme, tags) => {
  expect(encodeTags(chunks, 5, scheme).join(" ")).toBe(tags);
  expect(decodeTags(tags.split(" "))).toEqual(chunks);
});

test.each([
  ["O I-X I-X B-X", "1-3 3-4"],
  ["B-X I-Y", "0-1 1-2"],
  ["E-X I-X S-X E-X", "0-1 1-2 2-3 3-4"],
])("a tag that cannot continue a chunk starts one: %s", (tags, expected) => {
  const found = decodeTags(tags.split(" ")).map(({ from, to }) => `${from}-${to}`);
  expect(found.join(" ")).toBe(expected);
});

test("spans grow to tokens, yield to longer ones and are cut at sentence breaks", () => {
  const sentences = sentencesOf({ id: "d", text: "acute chest pain now. Then sleep", spans: [] });
  const spans = [
    { start: 1, end: 16, type: "long" },
    { start: 6, end: 11, type: "nested" },
    { start: 17, end: 26, type: "across" },
  ];
  expect(chunksOf(spans, sentences)).toEqual([
    [
      { from: 0, to: 3, type: "long" },
      { from: 3, to: 5, type: "across" },
    ],
    [{ from: 0, to: 1, type: "across" }],
  ]);
});
