import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { unpackModel } from "../../src/base/container.js";
import { packedWeights, unpackedWeights } from "../../src/core/select/packed-weights.js";
import { UNTRAINED } from "../../src/core/select/weights.js";
import { defaultModelPath } from "../../src/taggers/default/shipped.js";

const { features, weights, calibration } = unpackModel(readFileSync(defaultModelPath()), "default.model").state;

test.each([
  ["the shipped model", { features, weights, calibration }],
  ["no features", UNTRAINED],
  [
    "features at both ends of their range",
    { features: Int32Array.of(0, 2 ** 30 - 1), weights: Int32Array.of(-70000, 0, 1, 2, 3, 4, 5, 70000), calibration },
  ],
])("packed weights lose nothing: %s", (_name, given) => {
  expect(unpackedWeights(JSON.parse(JSON.stringify(packedWeights(given))))).toEqual(given);
});
