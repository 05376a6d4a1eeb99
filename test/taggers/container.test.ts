import { expect, test } from "vitest";
import { packModel, unpackModel } from "../../src/base/container.js";
import { openModel, saveModel } from "../../src/taggers/model.js";

const content = {
  text: ["é", "\ud800"],
  numbers: [Number.NEGATIVE_INFINITY, 0.1, null],
  arrays: [Uint8Array.of(1), Int32Array.of(0, -2).subarray(1), Float32Array.of(0.5), Float64Array.of(Math.PI)],
  $array: { $$number: "not an escape" },
  words: JSON.parse('{"__proto__": 1}'),
};
const bytes = packModel(content);

test("plain data and typed arrays come back as they were", () => {
  expect(unpackModel(bytes, "m")).toEqual(content);
});

test("every truncation and every changed byte is refused", () => {
  for (let index = 1; index < bytes.length; index++) {
    expect(() => unpackModel(bytes.subarray(0, index), "m")).toThrow(/^m: the model is truncated/);
    const changed = Buffer.from(bytes);
    changed[index] ^= 1;
    expect(() => unpackModel(changed, "m")).toThrow(/not a timex model|format|truncated|damaged/);
  }
});

test("state that is not plain data is refused, not saved as an empty object", () => {
  expect(() => packModel({ words: new Map([["a", 1]]) })).toThrow(/cannot hold a Map/);
});

test("a model of an unknown tagger says how to get it", () => {
  const method = { tagger: "mine", task: "timex", options: {}, seed: 1 };
  const saved = saveModel(null, method, { name: "n", documents: [], notices: [] });
  expect(() => openModel(saved, "m")).toThrow(/needs the tagger "mine".*registerTagger/);
});
