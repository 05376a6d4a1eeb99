// Models in users' files have these shapes, so every later version must read them this way.
import { expect, test } from "vitest";
import { marginals, viterbi } from "../../src/learn/crf/decode.js";
import { matrixOf, scoresOf } from "./synthetic.js";

const matrix = matrixOf([[[[0]], [[0], [1]]]]);
const table = (starts, columns, values) => ({
  starts: Int32Array.from(starts),
  columns: Uint8Array.from(columns),
  values: Float32Array.from(values),
});
const weights = table([0, 1, 3], [0, 0, 1], [1, -2, 3]);

test("a CRF", () => {
  const graph = {
    stateCount: 2,
    columns: Int32Array.of(0, 1),
    columnCount: 2,
    edgeStarts: Int32Array.of(0, 2, 3),
    sources: Int32Array.of(0, 1, 0),
    initial: Uint8Array.of(1, 0),
    final: Uint8Array.of(1, 1),
  };
  const model = { graph, observations: weights, transitions: Float32Array.of(0.5, 9, -2) };
  expect([...viterbi(model, matrix)]).toEqual([0, 1]);
  expect(marginals(model, matrix)[3]).toBeCloseTo(1 / (1 + Math.exp(-1.5)), 12);
});

test("a one-vs-rest SVM", () => {
  const model = { kind: "one-vs-rest", labelCount: 3, labels: Int32Array.of(0, 1), weights };
  expect(scoresOf(model, matrix)[1]).toEqual([-1, 3, -Infinity]);
});

const pair = { kind: "one-vs-one", labelCount: 2, labels: Int32Array.of(1, 0), thresholds: Float64Array.of(0.5) };
const FIRST_THEN_SECOND = [
  [-0.5, 1],
  [0.5, 0],
];

test("a linear one-vs-one SVM", () => {
  expect(scoresOf({ ...pair, weights: table([0, 1, 2], [0, 0], [1, -0.75]) }, matrix)).toEqual(FIRST_THEN_SECOND);
});

test("a one-vs-one SVM with support vectors", () => {
  const vectors = {
    ...{ kernel: "rbf", degree: 2, gamma: 1, coef0: 0 },
    starts: Int32Array.of(0, 1, 2),
    sizes: Int32Array.of(1, 1),
    coefficients: [Float64Array.of(1, -1)],
  };
  expect(scoresOf({ ...pair, weights: table([0, 1, 2], [0, 1], [1, 1]), vectors }, matrix)).toEqual(FIRST_THEN_SECOND);
});
