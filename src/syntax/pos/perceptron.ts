import { InputError } from "../../base/errors.js";
import type { SparseWeights } from "../../learn/weights.js";
import {
  EDGE_WORD,
  JOINT,
  jointFeatures,
  MOST_FEATURES,
  PLACES,
  REACH,
  type TagClasses,
  type WordFacts,
  wordReader,
} from "./features.js";
import { ABSENT, HashIndex } from "./hashing.js";

/** A greedy left-to-right tagger. It is part of the model file's format. */
export type Perceptron = {
  /** The version of the features. */
  readonly features: number;
  readonly tags: readonly string[];
  readonly tagClasses: TagClasses;
  /** The words that always get one label. */
  readonly sure?: readonly (readonly [word: string, label: number])[];
  /** The feature that each row of the weights belongs to. */
  readonly hashes: Int32Array;
  readonly weights: SparseWeights;
};

/** The label before a sentence's first word. */
export const NO_LABEL = -1;
/** How many distinct words are remembered before starting afresh, which bounds a long run's memory. */
const REMEMBERED = 30_000;

interface ScoredWord extends WordFacts {
  /** Where in the table its summed weights start: one for each place and tag. */
  readonly at: number;
  /** NO_LABEL unless it is a sure word. */
  readonly label: number;
}

export function perceptronTagger(model: Perceptron): (words: readonly string[]) => string[] {
  if (model.features !== 1) throw new InputError("the POS model has features that are not here. Upgrade timex.");
  const { tags } = model;
  const { starts, columns, values } = model.weights;
  const size = tags.length;
  const index = new HashIndex(model.hashes);
  const read = wordReader(model.tagClasses);
  const sure = new Map(model.sure);
  const remembered = new Map<string, ScoredWord>();
  // Its pages cost nothing until they are written to.
  let table = new Float32Array(REMEMBERED * PLACES * size);
  const scores = new Float32Array(size);
  const [hashes, rows, firsts, ends] = [0, 1, 2, 3].map(() => new Int32Array(MOST_FEATURES));

  /** Adds the weights of the first `count` of `hashes`. */
  function add(count: number, into: Float32Array, offset: number): void {
    index.getAll(hashes, count, rows);
    let found = 0;
    for (let i = 0; i < count; i++) {
      if (rows[i] === ABSENT) continue;
      firsts[found] = starts[rows[i]];
      ends[found++] = starts[rows[i] + 1];
    }
    for (let i = 0; i < found; i++) {
      for (let k = firsts[i], end = ends[i]; k < end; k++) into[offset + columns[k]] += values[k];
    }
  }

  function scored(word: string): ScoredWord {
    const known = remembered.get(word);
    if (known !== undefined) return known;
    const at = remembered.size * PLACES * size;
    if (at >= table.length) {
      const full = table;
      table = new Float32Array(2 * at);
      table.set(full);
    }
    const { features, key, tagClass, shape } = read(word);
    for (let place = 0; place < PLACES; place++) {
      const own = features[place];
      for (let i = 0; i < own.length; i++) hashes[i] = own[i];
      add(own.length, table, at + place * size);
    }
    const entry = { key, tagClass, shape, at, label: sure.get(word) ?? NO_LABEL };
    // A slice of a document would keep the whole text alive.
    remembered.set(word.length < 13 ? word : structuredClone(word), entry);
    return entry;
  }

  function bestLabel(words: readonly ScoredWord[], at: number, second: number, last: number): number {
    scores.fill(0);
    jointFeatures(words, at, second, last, hashes);
    add(JOINT, scores, 0);
    const sums = table;
    const a = words[at - 2].at;
    const b = words[at - 1].at + size;
    const c = words[at].at + 2 * size;
    const d = words[at + 1].at + 3 * size;
    const e = words[at + 2].at + 4 * size;
    let best = 0;
    let highest = -Infinity;
    for (let t = 0; t < size; t++) {
      const score = scores[t] + sums[a + t] + sums[b + t] + sums[c + t] + sums[d + t] + sums[e + t];
      if (score > highest) {
        best = t;
        highest = score;
      }
    }
    return best;
  }

  return (words) => {
    if (remembered.size > REMEMBERED) {
      remembered.clear();
      table = new Float32Array(REMEMBERED * PLACES * size);
    }
    const edge = scored(EDGE_WORD);
    const padded = [edge, edge];
    for (const word of words) padded.push(scored(word));
    padded.push(edge, edge);
    const found: string[] = [];
    for (let at = REACH, second = NO_LABEL, last = NO_LABEL; at < words.length + REACH; at++) {
      const label = padded[at].label !== NO_LABEL ? padded[at].label : bestLabel(padded, at, second, last);
      found.push(tags[label]);
      second = last;
      last = label;
    }
    return found;
  };
}
