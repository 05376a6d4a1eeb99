import type { TrainingSet } from "../matrix.js";
import { type Automaton, followersOf } from "./automaton.js";
import { BOUNDARY } from "./graph.js";
import type { Labelling } from "./labelling.js";

/** A run of labels, in a trie. */
interface Pattern {
  readonly label: number;
  /** The pattern without its first label. A single label has none. */
  readonly suffix?: Pattern;
  /** The patterns that add one label to this one. */
  readonly longer: Map<number, Pattern>;
  /** The number of its weight. A single label has none, as its weights are the observations'. */
  readonly weight?: number;
}

/**
 * The high-order CRF of Ye et al. 2009. Each run of up to `order + 1` labels in the training set has a weight, and so
 * has each allowed pair. A state is the longest run just read that a pattern can grow from, and a transition scores
 * every pattern that ends with it.
 */
export function patternAutomaton(labelling: Labelling, { matrix, labels }: TrainingSet, order: number): Automaton {
  const singles = Array.from({ length: labelling.labelCount }, (_, label): Pattern => ({ label, longer: new Map() }));
  const states = [...singles];
  let count = 0;

  function grow(pattern: Pattern, label: number): Pattern {
    let grown = pattern.longer.get(label);
    if (grown === undefined) {
      const suffix = pattern.suffix === undefined ? singles[label] : grow(pattern.suffix, label);
      grown = { label, suffix, longer: new Map(), weight: count++ };
      if (pattern.longer.size === 0 && pattern.suffix !== undefined) states.push(pattern);
      pattern.longer.set(label, grown);
    }
    return grown;
  }

  for (const [from, followers] of followersOf(labelling).entries()) for (const to of followers) grow(singles[from], to);
  const { sequenceStarts } = matrix;
  for (let sequence = 0; sequence + 1 < sequenceStarts.length; sequence++) {
    const start = sequenceStarts[sequence];
    let run = singles[labels[start]];
    for (let t = start + 1; t < sequenceStarts[sequence + 1]; t++) {
      run = grow(t - start > order ? (run.suffix as Pattern) : run, labels[t]);
    }
  }

  /** The patterns that end when a label follows a state, the longest first. */
  function ending(state: number, label: number): Pattern[] {
    const patterns: Pattern[] = [];
    for (let run: Pattern | undefined = states[state]; run !== undefined; run = run.suffix) {
      const grown = run.longer.get(label);
      if (grown !== undefined) patterns.push(grown);
    }
    return patterns;
  }

  const stateOf = new Map(states.map((pattern, state) => [pattern, state]));
  const lasts = Int32Array.from(states, ({ label }) => label);
  return {
    labelling,
    labels: lasts,
    columns: lasts,
    next(state, label) {
      const longest = state === BOUNDARY ? undefined : ending(state, label).find((pattern) => stateOf.has(pattern));
      return longest === undefined ? label : (stateOf.get(longest) as number);
    },
    shared: { count, of: (from, to) => ending(from, lasts[to]).map(({ weight }) => weight as number) },
  };
}
