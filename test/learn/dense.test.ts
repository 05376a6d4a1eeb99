import { afterEach, describe, expect, test, vi } from "vitest";
import { seededRandom } from "../../src/base/random.js";
import { viterbi } from "../../src/learn/crf/decode.js";
import { chainGraph } from "../../src/learn/crf/graph.js";
import { crfOptions } from "../../src/learn/crf/options.js";
import { plainObjective } from "../../src/learn/crf/plain-objective.js";
import { crfProblem, modelOf } from "../../src/learn/crf/problem.js";
import { shardsOf } from "../../src/learn/crf/shards.js";
import { fitCrf } from "../../src/learn/crf/train.js";
import { wasmObjective } from "../../src/learn/crf/wasm-objective.js";
import { attributesOf } from "../../src/learn/matrix.js";
import { svmOptions } from "../../src/learn/svm/options.js";
import { trainSvm } from "../../src/learn/svm/train.js";
import { allPaths, bruteObjective, GRAPHS } from "./brute-force.js";
import { evaluate, expectClose, expectGradient, randomPoint } from "./differences.js";
import { accuracy, scoresOf, syntheticSet } from "./synthetic.js";

afterEach(() => vi.unstubAllEnvs());

/** The set with noisy real values, of which one is raised by `signal` for each label. */
function withValues(set, size, signal = 1) {
  const random = seededRandom(3);
  const values = Float32Array.from(
    { length: size * set.labels.length },
    (_, cell) => 2 * random() - 1 + (set.labels[Math.floor(cell / size)] === cell % size ? signal : 0),
  );
  return { ...set, matrix: { ...set.matrix, dense: { size, values } } };
}

function expectSameAsPlain(problem, objective) {
  const point = randomPoint(problem, 0.5);
  const [fast, plain] = [evaluate(objective, point), evaluate(plainObjective(problem), point)];
  expectClose([fast.loss], [plain.loss], 1e-5);
  expectClose(fast.gradient, plain.gradient, 2e-4);
}

describe.each(Object.entries(GRAPHS))("a CRF with real values, on a graph of %s,", (_name, graph) => {
  const set = withValues(syntheticSet(graph, { sequences: 19, longest: 4 }), 5);
  const problem = crfProblem(set, graph);
  const point = randomPoint(problem);
  const model = modelOf(problem, point);

  test("has the loss and the best path that enumeration gives", () => {
    for (const objective of [plainObjective, wasmObjective]) {
      expectClose([evaluate(objective(problem), point).loss], [bruteObjective(model, set)], 1e-5);
    }
    const paths = Array.from({ length: 19 }, (_, sequence) => allPaths(model, set.matrix, sequence));
    const best = paths.flatMap((all) => all.reduce((a, b) => (b.score > a.score ? b : a)).states);
    expect([...viterbi(model, set.matrix)]).toEqual(best);
  });

  test("has the gradient of finite differences", () => {
    expectGradient(problem, point);
  });
});

test.for([
  [2, 1],
  [5, 4],
  [6, 7],
  [25, 50],
])("the kernels equal the plain version for %i labels and %i values, in one shard or many", ([labels, size]) => {
  const graph = chainGraph(labels);
  const problem = crfProblem(withValues(syntheticSet(graph, { sequences: 50, longest: 12 }), size), graph);
  expectSameAsPlain(problem, wasmObjective(problem));
  expect(shardsOf(problem, 0, 1)).toHaveLength(4);
  expectSameAsPlain(problem, wasmObjective(problem, 1));
});

const graph = chainGraph(4);
const noiseOf = (seed) => syntheticSet(graph, { sequences: 150, noise: 1, seed });

test.for([{}, { l1: 0.3 }])(
  "a CRF learns from real values what its attributes cannot tell, with %o",
  async (penalty) => {
    const { model } = await fitCrf(withValues(noiseOf(1), 6, 3), graph, crfOptions.parse(penalty));
    const unseen = withValues(noiseOf(2), 6, 3);
    expect(accuracy(viterbi(model, unseen.matrix), unseen)).toBeGreaterThan(0.98);
  },
);

test.for(["wasm", "plain"])(
  "an SVM's primal gradient vanishes with real values, on the %s kernels",
  async (kernels) => {
    vi.stubEnv("TIMEX_KERNELS", kernels);
    const [set, cost] = [withValues(noiseOf(1), 11), 0.1];
    const { attributeCount, dense } = set.matrix;
    const model = await trainSvm(set, svmOptions.parse({ cost, tolerance: 1e-5, iterations: 10_000 }), 1);
    const { starts, columns, values } = model.weights;
    const gradient = Array.from({ length: attributeCount + dense.size }, () => [0, 0, 0, 0]);
    for (const [feature, row] of gradient.entries()) {
      for (let k = starts[feature]; k < starts[feature + 1]; k++) row[columns[k]] = values[k];
    }
    for (const [token, scores] of scoresOf(model, set.matrix).entries()) {
      for (const [label, score] of scores.entries()) {
        const sign = set.labels[token] === label ? 1 : -1;
        const pull = 2 * cost * sign * Math.max(0, 1 - sign * score);
        for (const attribute of attributesOf(set.matrix, token)) gradient[attribute][label] -= pull;
        for (let i = 0; i < dense.size; i++)
          gradient[attributeCount + i][label] -= pull * dense.values[token * dense.size + i];
      }
    }
    expect(Math.max(...gradient.flat().map(Math.abs))).toBeLessThan(1e-3);
  },
);

test("the outside engines refuse real values, and never drop them", async () => {
  const set = withValues(noiseOf(1), 2);
  await expect(fitCrf(set, graph, crfOptions.parse({ engine: "crfsuite" }))).rejects.toThrow(/only binary/);
  await expect(trainSvm(set, svmOptions.parse({ engine: "libsvm" }), 1)).rejects.toThrow(/only binary/);
});
