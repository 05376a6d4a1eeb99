import { afterEach, describe, expect, test, vi } from "vitest";
import { kernelName } from "../../src/learn/backend.js";
import { marginals, viterbi } from "../../src/learn/crf/decode.js";
import { chainGraph } from "../../src/learn/crf/graph.js";
import { crfOptions } from "../../src/learn/crf/options.js";
import { plainObjective } from "../../src/learn/crf/plain-objective.js";
import { crfProblem, modelOf } from "../../src/learn/crf/problem.js";
import { shardsOf } from "../../src/learn/crf/shards.js";
import { fitCrf, trainCrf } from "../../src/learn/crf/train.js";
import { wasmObjective } from "../../src/learn/crf/wasm-objective.js";
import { allPaths, bruteObjective, GRAPHS, logPartition } from "./brute-force.js";
import { evaluate, expectClose, expectGradient, randomPoint } from "./differences.js";
import { accuracy, matrixOf, syntheticSet } from "./synthetic.js";

afterEach(() => vi.unstubAllEnvs());

function expectSameAsPlain(problem, objective, tolerance = 2e-4) {
  const point = randomPoint(problem);
  const [fast, plain] = [evaluate(objective, point), evaluate(plainObjective(problem), point)];
  expectClose([fast.loss], [plain.loss], 1e-5);
  expectClose(fast.gradient, plain.gradient, tolerance);
}

describe.each(Object.entries(GRAPHS))("on a graph of %s", (_name, graph) => {
  const set = syntheticSet(graph, { sequences: 21, longest: 5 });
  const { matrix } = set;
  const problem = crfProblem(set, graph);
  const point = randomPoint(problem);
  const model = modelOf(problem, point);
  const paths = Array.from({ length: 21 }, (_, sequence) => allPaths(model, matrix, sequence));

  test("Viterbi finds the best of all paths", () => {
    const best = paths.flatMap((all) => all.reduce((a, b) => (b.score > a.score ? b : a)).states);
    expect([...viterbi(model, matrix)]).toEqual(best);
  });

  test("marginals equal the sums over all paths", () => {
    const expected = new Float64Array(set.labels.length * graph.stateCount);
    for (const [sequence, all] of paths.entries()) {
      const logZ = logPartition(all);
      for (const { states, score } of all) {
        for (const [t, state] of states.entries()) {
          expected[(matrix.sequenceStarts[sequence] + t) * graph.stateCount + state] += Math.exp(score - logZ);
        }
      }
    }
    expectClose(marginals(model, matrix), expected, 1e-12);
  });

  test.each([plainObjective, wasmObjective])("%o has the partition function of all paths", (objective) => {
    expectClose([evaluate(objective(problem), point).loss], [bruteObjective(model, set)], 1e-5);
  });

  test("the gradient matches finite differences", () => {
    expectGradient(problem, point);
  });

  test.for([{ l2: 0.1 }, { l1: 0.3, l2: 0.05 }])("both kernels reach the same minimum with %o", async (penalty) => {
    const options = crfOptions.parse({ ...penalty, tolerance: 1e-8 });
    const fast = await fitCrf(set, graph, options);
    vi.stubEnv("TIMEX_KERNELS", "plain");
    const plain = await fitCrf(set, graph, options);
    expectClose([fast.objective], [plain.objective], 1e-4);
    // Enumeration knows nothing of merged attributes, so this also checks their scaling.
    expectClose([bruteObjective(fast.model, set, options)], [fast.objective], 1e-5);
  });
});

describe("the WebAssembly kernel", () => {
  test("is the default, and can be switched off", () => {
    expect(kernelName()).toBe("wasm");
    vi.stubEnv("TIMEX_KERNELS", "plain");
    expect(kernelName()).toBe("plain");
  });

  test.each([2, 4, 5, 6, 9, 10, 17, 83, 300])("equals the plain one for %i labels", (labelCount) => {
    const graph = chainGraph(labelCount, (from, to) => labelCount < 100 || from < 0 || to < 0 || (from + to) % 7 === 0);
    const problem = crfProblem(syntheticSet(graph, { sequences: 50, longest: 30 }), graph);
    expectSameAsPlain(problem, wasmObjective(problem));
  });

  test.each([1, 10_000])("equals the plain one with shards of %i bytes", (shardBytes) => {
    const graph = GRAPHS["shared outside weights"];
    const problem = crfProblem(syntheticSet(graph, { sequences: 200 }), graph);
    expect(shardsOf(problem, 0, shardBytes).length).toBeGreaterThan(2);
    expectSameAsPlain(problem, wasmObjective(problem, shardBytes));
  });

  test("equals the plain one on sequences of thousands of tokens", () => {
    const graph = chainGraph(3);
    const problem = crfProblem(syntheticSet(graph, { sequences: 3, longest: 20_000 }), graph);
    expectSameAsPlain(problem, wasmObjective(problem), 5e-3);
  });
});

describe("training", () => {
  const graph = chainGraph(3, (from, to) => to !== 2 || from > 0);
  const set = syntheticSet(graph, { sequences: 300 });
  const train = (options = {}, data = set, on = graph) => trainCrf(data, on, crfOptions.parse(options));

  test("generalises, and gives the same model every time", async () => {
    const model = await train();
    const unseen = syntheticSet(graph, { seed: 2 });
    expect(accuracy(viterbi(model, unseen.matrix), unseen)).toBeGreaterThan(0.85);
    expect(await train()).toEqual(model);
  });

  test("L1 drops weights from the model", async () => {
    const [dense, sparse] = [await train(), await train({ l1: 1 })];
    expect(sparse.observations.values.length).toBeLessThan(dense.observations.values.length / 2);
  });

  test("stops at the cap on iterations", async () => {
    expect((await fitCrf(set, graph, crfOptions.parse({ iterations: 3 }))).iterations).toBe(3);
  });

  test("fits separable data with no penalty", async () => {
    const clean = syntheticSet(graph, { noise: 0 });
    expect(accuracy(viterbi(await train({ l2: 0 }, clean), clean.matrix), clean)).toBe(1);
  });

  test("learns transitions from rows with no attributes", async () => {
    const bare = { matrix: matrixOf([[[], [], []]]), labels: Int32Array.of(0, 1, 2), labelCount: 3 };
    expect([...viterbi(await train({}, bare), bare.matrix)]).toEqual([0, 1, 2]);
  });

  test("refuses gold labels that the graph forbids", async () => {
    await expect(train({}, syntheticSet(chainGraph(3)))).rejects.toThrow(/not a path of the state graph/);
  });

  test("decoding ignores attributes that are newer than the model, and takes an empty document", async () => {
    const model = await train();
    const newer = set.matrix.attributeCount + 5;
    expect(marginals(model, matrixOf([[[[0, newer]]]]))).toEqual(marginals(model, matrixOf([[[[0]]]])));
    expect(viterbi(model, matrixOf([]))).toHaveLength(0);
  });
});
