import { expect, test } from "vitest";
import { chainGraph } from "../../src/learn/crf/graph.js";
import { attributesOf } from "../../src/learn/matrix.js";
import { svmScorer } from "../../src/learn/svm/classify.js";
import { svmOptionFault, svmOptions } from "../../src/learn/svm/options.js";
import { trainSvm } from "../../src/learn/svm/train.js";
import { accuracy, classify, matrixOf, scoresOf, syntheticSet } from "./synthetic.js";

const graph = chainGraph(4);
const set = syntheticSet(graph, { sequences: 600 });
const train = (options = {}, data = set, seed = 1) => trainSvm(data, svmOptions.parse(options), seed);

test.for([0.01, 0.3])("the gradient of the primal objective vanishes, at cost %d", async (cost) => {
  const model = await train({ cost, tolerance: 1e-6, iterations: 100_000 });
  const { starts, columns, values } = model.weights;
  const gradient = Array.from({ length: set.matrix.attributeCount }, () => [0, 0, 0, 0]);
  for (const [attribute, row] of gradient.entries()) {
    for (let k = starts[attribute]; k < starts[attribute + 1]; k++) row[columns[k]] = values[k];
  }
  for (const [token, scores] of scoresOf(model, set.matrix).entries()) {
    for (const [label, score] of scores.entries()) {
      const sign = set.labels[token] === label ? 1 : -1;
      const pull = 2 * cost * sign * Math.max(0, 1 - sign * score);
      for (const attribute of attributesOf(set.matrix, token)) gradient[attribute][label] -= pull;
    }
  }
  expect(Math.max(...gradient.flat().map(Math.abs))).toBeLessThan(1e-3);
});

test("generalises, and the seed decides the model", async () => {
  const model = await train();
  const unseen = syntheticSet(graph, { seed: 2 });
  expect(accuracy(classify(model, unseen.matrix), unseen)).toBeGreaterThan(0.8);
  expect(await train()).toEqual(model);
  expect(await train({}, set, 2)).not.toEqual(model);
});

test.for([1, 25])("a cap of %i passes still learns a label that one token has", async (iterations) => {
  const tokens = Array.from({ length: 3000 }, (_, token) => [token === 1500 ? [1, 2] : [0]]);
  const rare = { matrix: matrixOf([tokens]), labels: Int32Array.from(tokens, ([[a]]) => a), labelCount: 2 };
  expect(accuracy(classify(await train({ iterations }, rare), rare.matrix), rare)).toBe(1);
});

test("a label that training never saw cannot win", async () => {
  const model = await train({}, { ...set, labelCount: 6 });
  expect(scoresOf(model, set.matrix)[0].slice(4)).toEqual([-Infinity, -Infinity]);
});

test("the scorer reads a row as it is when called", async () => {
  const score = svmScorer(await train());
  const matrix = { ...set.matrix, rows: set.matrix.rows.slice() };
  const [before, after, second] = [0, 1, 2].map(() => new Float64Array(4));
  score(matrix, 0, before);
  score(matrix, 1, second);
  matrix.rows.copyWithin(0, matrix.width, 2 * matrix.width);
  score(matrix, 0, after);
  expect(after).toEqual(second);
  expect(after).not.toEqual(before);
});

test("a non-linear kernel asks for LIBSVM", async () => {
  expect(svmOptionFault(svmOptions.parse({ kernel: "rbf", engine: "libsvm" }))).toBeUndefined();
  await expect(train({ kernel: "rbf" })).rejects.toThrow(/needs LIBSVM/);
});
