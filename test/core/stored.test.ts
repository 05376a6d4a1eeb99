import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadModel, tag } from "../../src/index.js";
import { recognizer } from "../../src/taggers/default/state.js";
import { shippedModel } from "../../src/taggers/default/tagger.js";
import { ROOT } from "../support/environment.js";

const fixture = (name) => join(ROOT, "test/fixtures", name);
const expected = JSON.parse(readFileSync(fixture("stored-pack/1/wide-output.json"), "utf8"));
const texts = readFileSync(fixture("stored/1/wide.jsonl"), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line).text);

// A change to the scanner, the features or the choice among matches would show here.
test.each(["news", "clinical"])("a stored model that holds a pack finds what it found, in %s", (domain) => {
  const model = loadModel(fixture("stored-pack/1/grammar-crf.model"));
  const found = texts.map((text) => tag(text, { model, domain, normalize: false }));
  expect(found.flat().length).toBeGreaterThan(50);
  expect(found.map((spans) => spans.map(({ start, end }) => `${start}-${end}`).join(" "))).toEqual(expected[domain]);
});

test("a model whose pack is recursive, or whose weights do not fit, is refused", () => {
  const { state } = shippedModel();
  const pack = JSON.parse(state.pack);
  pack.phrases["<month>"].push({ pattern: ["sequence", "a", "<month>"] });
  expect(() => recognizer({ ...state, pack: JSON.stringify(pack) })).toThrow(/recursive/);
  expect(() => recognizer({ ...state, weights: state.weights.slice(1) })).toThrow(/do not fit/);
});
