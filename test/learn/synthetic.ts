import { seededRandom } from "../../src/base/random.js";
import { edgeBetween } from "../../src/learn/crf/graph.js";
import { svmScorer } from "../../src/learn/svm/classify.js";

/** A matrix from a list of sequences, each a list of tokens, each a list of bundles, each a list of attributes. */
export function matrixOf(sequences, attributeCount = 1 + Math.max(-1, ...new Set<number>(sequences.flat(3)))) {
  const tokens = sequences.flat();
  const width = tokens.reduce((most, token) => Math.max(most, token.length), 0);
  const bundles = new Map([["", 0]]);
  const bundleStarts = [0, 0];
  const attributes = [];
  const rows = new Int32Array(tokens.length * width);
  for (const [t, token] of tokens.entries()) {
    for (const [slot, bundle] of token.entries()) {
      if (!bundles.has(bundle.join())) {
        bundles.set(bundle.join(), bundles.size);
        bundleStarts.push(attributes.push(...bundle));
      }
      rows[t * width + slot] = bundles.get(bundle.join());
    }
  }
  const sequenceStarts = [0];
  for (const sequence of sequences) sequenceStarts.push(sequenceStarts.at(-1) + sequence.length);
  return {
    sequenceStarts: Int32Array.from(sequenceStarts),
    width,
    rows,
    bundleStarts: Int32Array.from(bundleStarts),
    attributes: Int32Array.from(attributes),
    attributeCount,
  };
}

/**
 * Random walks through a graph, seen through noisy "words" in a window of three. Each word brings a bundle with
 * attributes of its own, some of them identical columns, and attributes that it shares with other words.
 */
export function syntheticSet(graph, { sequences = 40, longest = 9, seed = 1, noise = 0.2 } = {}) {
  const random = seededRandom(seed);
  const below = (count) => Math.floor(random() * count);
  const states = [...Array(graph.stateCount).keys()];
  const vocabulary = 5 * graph.columnCount;
  const paths = [];
  while (paths.length < sequences) {
    const path = [];
    for (let length = 1 + below(longest); path.length < length || !graph.final[path.at(-1)]; ) {
      const next = states.filter((s) => (path.length > 0 ? edgeBetween(graph, path.at(-1), s) >= 0 : graph.initial[s]));
      path.push(next[below(next.length)]);
    }
    paths.push(path);
  }
  const span = 2 * vocabulary + 5;
  const bundle = (word, slot) =>
    word === undefined
      ? []
      : [word % 3, 3 + (word % 2), 5 + word, ...(word % 4 ? [] : [5 + vocabulary + word])].map(
          (a) => 1 + slot * span + a,
        );
  const tokens = paths.map((path) => {
    const words = path.map((state) => (random() < noise ? below(vocabulary) : 5 * graph.columns[state] + below(5)));
    return words.map((_, t) => [[0], ...[-1, 0, 1].map((offset) => bundle(words[t + offset], offset + 1))]);
  });
  return {
    matrix: matrixOf(tokens, 1 + 3 * span),
    labels: Int32Array.from(paths.flat()),
    labelCount: graph.stateCount,
  };
}

export function accuracy(predicted, { labels }) {
  return labels.filter((label, token) => label === predicted[token]).length / labels.length;
}

/** An SVM's scores for each token. */
export function scoresOf(model, matrix) {
  const score = svmScorer(model);
  const scores = new Float64Array(model.labelCount);
  return Array.from({ length: matrix.sequenceStarts.at(-1) }, (_, token) => {
    score(matrix, token, scores);
    return [...scores];
  });
}

export function classify(model, matrix) {
  return scoresOf(model, matrix).map((scores) => scores.indexOf(Math.max(...scores)));
}
