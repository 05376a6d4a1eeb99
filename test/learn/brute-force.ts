import { chainGraph, edgeBetween, stateGraph } from "../../src/learn/crf/graph.js";
import { attributesOf } from "../../src/learn/matrix.js";

/** Outside states 0, 3 and 4 share a column; 3 and 4 remember that entity 1 or 2 came last. */
const remembers = (from, to) => to === -1 || to === 1 || to === 2 || to === [0, 0, 3, 4, 3, 4][from + 1];

export const GRAPHS = {
  "one label": chainGraph(1),
  "three free labels": chainGraph(3),
  "BIOES, with forbidden starts, ends and transitions": chainGraph(
    5,
    (from, to) => (from === 1 || from === 2) === (to === 2 || to === 3),
  ),
  "shared outside weights": stateGraph([0, 1, 2, 0, 0], remembers),
  "pairs of labels": stateGraph([1, 0, 1, 0], (from, to) => to < 0 || Math.max(from, 0) % 2 === to >> 1),
};

function observationScore({ graph, observations }, matrix, token, state) {
  let score = 0;
  const { size = 0, values = [] } = matrix.dense ?? {};
  const real = Array.from({ length: size }, (_, i) => [matrix.attributeCount + i, values[token * size + i]]);
  for (const [attribute, value] of [...attributesOf(matrix, token).map((one) => [one, 1]), ...real]) {
    for (let k = observations.starts[attribute]; k < observations.starts[attribute + 1]; k++) {
      if (observations.columns[k] === graph.columns[state]) score += value * observations.values[k];
    }
  }
  return score;
}

/** Every allowed path through a sequence, with its score. */
export function allPaths(model, matrix, sequence) {
  const { graph, transitions } = model;
  const states = [...Array(graph.stateCount).keys()];
  let paths = [{ states: [], score: 0 }];
  for (let token = matrix.sequenceStarts[sequence]; token < matrix.sequenceStarts[sequence + 1]; token++) {
    const scores = states.map((state) => observationScore(model, matrix, token, state));
    paths = paths.flatMap((path) =>
      states.flatMap((state) => {
        const first = path.states.length === 0;
        const edge = first ? -1 : edgeBetween(graph, path.states.at(-1), state);
        if (first ? !graph.initial[state] : edge < 0) return [];
        return { states: [...path.states, state], score: path.score + scores[state] + (first ? 0 : transitions[edge]) };
      }),
    );
  }
  return paths.filter((path) => graph.final[path.states.at(-1)]);
}

export const logPartition = (paths) => Math.log(paths.reduce((sum, { score }) => sum + Math.exp(score), 0));

/** The negative log-likelihood plus the penalties, by enumeration and from the model alone. */
export function bruteObjective(model, { matrix, labels }, { l1 = 0, l2 = 0 } = {}) {
  let sum = 0;
  for (let sequence = 0; sequence + 1 < matrix.sequenceStarts.length; sequence++) {
    const paths = allPaths(model, matrix, sequence);
    const start = matrix.sequenceStarts[sequence];
    sum += logPartition(paths) - paths.find(({ states }) => states.every((s, t) => s === labels[start + t])).score;
  }
  for (const weight of [...model.observations.values, ...model.transitions]) {
    sum += l1 * Math.abs(weight) + l2 * weight ** 2;
  }
  return sum;
}
