import { describe, expect, test } from "vitest";
import { graphOf, inducedSet, tiesOf } from "../../src/learn/crf/automaton.js";
import { viterbi } from "../../src/learn/crf/decode.js";
import { chainGraph } from "../../src/learn/crf/graph.js";
import { labellingOf } from "../../src/learn/crf/labelling.js";
import { crfOptions } from "../../src/learn/crf/options.js";
import { pairAutomaton } from "../../src/learn/crf/pairs.js";
import { patternAutomaton } from "../../src/learn/crf/patterns.js";
import { plainObjective } from "../../src/learn/crf/plain-objective.js";
import { precursorAutomaton } from "../../src/learn/crf/precursors.js";
import { crfProblem, modelOf } from "../../src/learn/crf/problem.js";
import { wasmObjective } from "../../src/learn/crf/wasm-objective.js";
import { attributesOf } from "../../src/learn/matrix.js";
import { bestSegments } from "../../src/learn/semi-crf/decode.js";
import { columnsFor, segmentAutomaton, withinLength } from "../../src/learn/semi-crf/lattice.js";
import { fitSemiCrf } from "../../src/learn/semi-crf/train.js";
import { decodeTags, encodeTags, tagSet } from "../../src/text/schemes.js";
import { allPaths, bruteObjective, logPartition } from "./brute-force.js";
import { evaluate, expectClose, expectGradient, randomPoint } from "./differences.js";
import { matrixOf, syntheticSet } from "./synthetic.js";

const TYPES = ["a", "b"];
const best = (paths) => paths.reduce((a, b) => (b.score > a.score ? b : a));

/** Every way to mark spans in `length` tokens. */
function markings(length, longest = length, from = 0) {
  if (from === length) return [[]];
  const ends = Array.from({ length: Math.min(longest, length - from) }, (_, index) => from + index + 1);
  const spans = ends.flatMap((to) => TYPES.map((type) => ({ from, to, type })));
  return [
    ...markings(length, longest, from + 1),
    ...spans.flatMap((span) => markings(length, longest, span.to).map((rest) => [span, ...rest])),
  ];
}

const labelsOf = (chunks, length, scheme) =>
  encodeTags(chunks, length, scheme).map((tag) => tagSet(TYPES, scheme).indexOf(tag));

function dataFor(scheme, options = {}) {
  const labelling = labellingOf(tagSet(TYPES, scheme).length, scheme);
  const walks = chainGraph(labelling.labelCount, labelling.allowed);
  return { labelling, set: syntheticSet(walks, { sequences: 14, longest: 3, seed: 3, ...options }) };
}

const blank = (length) => matrixOf([Array.from({ length }, () => [])]);
const statesOf = (automaton, labels) => [
  ...inducedSet({ matrix: blank(labels.length), labels: Int32Array.from(labels), labelCount: 0 }, automaton).labels,
];

function expectExact(automaton, labelled) {
  const [graph, set] = [graphOf(automaton), inducedSet(labelled, automaton)];
  const problem = crfProblem(set, graph, tiesOf(automaton, graph));
  const point = randomPoint(problem);
  const model = modelOf(problem, point);
  const paths = Array.from(set.matrix.sequenceStarts.subarray(1), (_, index) => allPaths(model, set.matrix, index));
  expect([...viterbi(model, set.matrix)]).toEqual(paths.flatMap((all) => best(all).states));
  const loss = bruteObjective(model, set);
  for (const objective of [plainObjective, wasmObjective]) {
    expectClose([evaluate(objective(problem), point).loss], [loss], 1e-5);
  }
  expectGradient(problem, point);
}

const MODELS = {
  "pi-crf": (labelling) => precursorAutomaton(labelling, true),
  "induced-crf": (labelling) => precursorAutomaton(labelling, false),
  "second-order-crf": (labelling) => pairAutomaton(labelling, true),
  "second-order-crf with weights for pairs": (labelling) => pairAutomaton(labelling, false),
  "high-order-crf": (labelling, set) => patternAutomaton(labelling, set, 3),
};

describe.each(["IO", "BIO", "BIOES"])("with %s labels", (scheme) => {
  const { labelling, set } = dataFor(scheme);

  describe.each(Object.entries(MODELS))("%s", (_name, automatonOf) => {
    const automaton = automatonOf(labelling, set);

    test("has one path for each way to label spans, and no other", () => {
      const graph = graphOf(automaton);
      const model = { graph, transitions: new Float32Array(graph.sources.length) };
      const paths = allPaths(model, blank(4), 0).map(({ states }) => states.map((s) => automaton.labels[s]).join());
      const wanted = new Set(markings(4).map((chunks) => labelsOf(chunks, 4, scheme).join()));
      expect(paths.sort()).toEqual([...wanted].sort());
    });

    test("has the partition function and best path of enumeration, and the gradient of finite differences", () => {
      expectExact(automaton, set);
    });
  });
});

describe("what the states remember", () => {
  const { labelling, set } = dataFor("BIO", { longest: 8 });
  const [O, A, INSIDE_A, B, AFTER_A, AFTER_B] = [0, 1, 2, 3, 5, 6];

  test("outside remembers the last entity's class, and only pi-crf gives it one column", () => {
    const [shared, apart] = [true, false].map((sharing) => precursorAutomaton(labelling, sharing));
    expect(statesOf(shared, [O, A, INSIDE_A, O, O, B, O])).toEqual([O, A, INSIDE_A, AFTER_A, AFTER_A, B, AFTER_B]);
    expect([...shared.columns]).toEqual([0, 1, 2, 3, 4, 0, 0]);
    expect([...apart.columns]).toEqual([0, 1, 2, 3, 4, 5, 6]);
    // Four entity states with four ways on, and three outside ones with three.
    expect(graphOf(shared).sources).toHaveLength(25);
  });

  test("a second-order state is the last two labels", () => {
    const last = (labels) => statesOf(pairAutomaton(labelling, true), labels).at(-1);
    expect(last([A, O, B])).toBe(last([B, O, B]));
    expect(new Set([last([O, B]), last([A, B]), last([B]), last([O, A])]).size).toBe(4);
  });

  test.each([1, 2, 4])("at order %i, each seen pattern has one weight, which counts wherever it occurs", (order) => {
    const automaton = patternAutomaton(labelling, set, order);
    const { sequenceStarts } = set.matrix;
    const gold = Array.from(sequenceStarts.subarray(1), (end, i) => set.labels.slice(sequenceStarts[i], end).join(""));
    const isPattern = (run) => run.length === 2 || (run.length <= order + 1 && gold.some((all) => all.includes(run)));
    const pairs = new Set();
    for (const chunks of markings(6)) {
      const labels = labelsOf(chunks, 6, "BIO");
      const states = statesOf(automaton, labels);
      const runs = [0, 1, 2, 3, 4].map((from) => labels.slice(from).join("")).filter(isPattern);
      const weights = automaton.shared.of(states[4], states[5]);
      expect(weights).toHaveLength(runs.length);
      for (const [index, run] of runs.entries()) pairs.add(`${run} ${weights[index]}`);
    }
    const distinct = (side) => new Set([...pairs].map((pair: string) => pair.split(" ")[side])).size;
    expect([pairs.size, distinct(0), distinct(1)]).toEqual(Array(3).fill(automaton.shared.count));
  });
});

describe.each([
  ["BIOES", 3],
  ["BIO", 2],
  ["IO", 4],
  ["BIOES", 1],
])("the semi-Markov CRF with %s columns and segments of up to %i tokens", (scheme, maxLength) => {
  const { set } = dataFor("BIOES", { longest: 4, noise: 0.6 });
  const { matrix } = set;
  const cut = withinLength(set, maxLength);

  /** From the model's definition, segment by segment. */
  function scoreOf({ columns, observations, transitions, lengths }, start, chunks, length) {
    let score = 0;
    for (const [token, label] of labelsOf(chunks, length, "BIOES").entries()) {
      for (const attribute of attributesOf(matrix, start + token)) {
        for (let k = observations.starts[attribute]; k < observations.starts[attribute + 1]; k++) {
          if (observations.columns[k] === columns[label]) score += observations.values[k];
        }
      }
    }
    for (let token = 0, before = -1; token < length; ) {
      const { to = token + 1, type } = chunks.find(({ from }) => from === token) ?? {};
      const kind = TYPES.indexOf(type) + 1;
      if (before >= 0) score += transitions[3 * before + kind];
      if (to - token > 1) score += lengths[(kind - 1) * (maxLength - 1) + to - token - 2];
      [before, token] = [kind, to];
    }
    return score;
  }

  test("has the partition function and best path of all segmentations", async () => {
    const options = { ...crfOptions.parse({ l2: 0, iterations: 3 }), scheme, maxLength };
    const { model, objective } = await fitSemiCrf(set, options);
    let loss = 0;
    const found = bestSegments(model, matrix);
    for (const [index, end] of matrix.sequenceStarts.subarray(1).entries()) {
      const start = matrix.sequenceStarts[index];
      const scored = (chunks) => ({ chunks, score: scoreOf(model, start, chunks, end - start) });
      const all = markings(end - start, maxLength).map(scored);
      const chunksIn = (labels) => decodeTags(Array.from(labels.slice(start, end), (at) => tagSet(TYPES, "BIOES")[at]));
      loss += logPartition(all) - scored(chunksIn(cut.labels)).score;
      // Segmentations can tie, so the scores are compared.
      expect(scored(chunksIn(found)).score).toBeCloseTo(best(all).score, 9);
    }
    expectClose([objective], [loss], 1e-5);
  });

  test("has the gradient of finite differences", () => {
    const automaton = segmentAutomaton({ classCount: 2, maxLength, columns: columnsFor(2, scheme) });
    const graph = graphOf(automaton);
    const problem = crfProblem(inducedSet(cut, automaton), graph, tiesOf(automaton, graph));
    expectGradient(problem, randomPoint(problem));
  });
});

test("a gold span that is too long is cut into segments", () => {
  const labels = (...ends) =>
    labelsOf(
      ends.slice(1).map((to, i) => ({ from: ends[i], to, type: "b" })),
      7,
      "BIOES",
    );
  const set = { matrix: blank(7), labels: Int32Array.from(labels(1, 6, 7)), labelCount: 9 };
  expect([...withinLength(set, 2).labels]).toEqual(labels(1, 3, 5, 6, 7));
});
