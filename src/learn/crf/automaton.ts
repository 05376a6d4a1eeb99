import { withRoom } from "../arrays.js";
import type { TrainingSet } from "../matrix.js";
import { BOUNDARY, type StateGraph } from "./graph.js";
import type { Labelling } from "./labelling.js";
import type { Ties } from "./ties.js";

export const NO_STATE = -1;

/**
 * What a CRF remembers of the labels so far, as a deterministic automaton that reads them. Each sequence of labels is
 * one path, so the CRF over its states is a CRF over labels. It is small, however large its graph will be.
 */
export interface Automaton {
  readonly labelling: Labelling;
  /** The label that leads into each state. */
  readonly labels: Int32Array;
  /** Each state's column of observation weights. */
  readonly columns: Int32Array;
  /** The state that a label leads to from a state or from `BOUNDARY`, or `NO_STATE`. Only allowed labels are asked. */
  next(state: number, label: number): number;
  /** Where edges share weights: how many there are, and those that an edge adds up. */
  readonly shared?: { readonly count: number; of(from: number, to: number): readonly number[] };
}

/** For each label, those that may follow it. */
export function followersOf({ labelCount, allowed }: Labelling): number[][] {
  const all = Array.from({ length: labelCount }, (_, label) => label);
  return all.map((from) => all.filter((to) => allowed(from, to)));
}

/** At least the number of edges in the automaton's graph, found without building it. */
export function edgeBound({ labelling, labels }: Automaton): number {
  const followers = followersOf(labelling);
  return labels.reduce((sum, label) => sum + followers[label].length, 0);
}

export function columnCountOf({ columns }: Automaton): number {
  return columns.reduce((count, column) => Math.max(count, column + 1), 0);
}

/** The graph of the transitions that can occur, built in time proportional to their number. */
export function graphOf(automaton: Automaton): StateGraph {
  const { labelling, labels, columns, next } = automaton;
  const stateCount = labels.length;
  const followers = followersOf(labelling);
  const eachEdge = (visit: (from: number, to: number) => void): void => {
    for (let from = 0; from < stateCount; from++) {
      for (const label of followers[labels[from]]) {
        const to = next(from, label);
        if (to !== NO_STATE) visit(from, to);
      }
    }
  };
  const edgeStarts = new Int32Array(stateCount + 1);
  eachEdge((_, to) => edgeStarts[to + 1]++);
  for (let state = 0; state < stateCount; state++) edgeStarts[state + 1] += edgeStarts[state];
  const sources = new Int32Array(edgeStarts[stateCount]);
  const free = edgeStarts.slice();
  eachEdge((from, to) => {
    sources[free[to]++] = from;
  });
  const starts = (label: number, state: number): boolean =>
    labelling.allowed(BOUNDARY, label) && next(BOUNDARY, label) === state;
  const initial = Uint8Array.from(labels, (label, state) => Number(starts(label, state)));
  const final = Uint8Array.from(labels, (label) => Number(labelling.allowed(label, BOUNDARY)));
  return { stateCount, columns, columnCount: columnCountOf(automaton), edgeStarts, sources, initial, final };
}

export function tiesOf({ shared }: Automaton, { stateCount, edgeStarts, sources }: StateGraph): Ties | undefined {
  if (shared === undefined) return undefined;
  const starts = new Int32Array(sources.length + 1);
  let members: Int32Array = new Int32Array(sources.length);
  for (let to = 0; to < stateCount; to++) {
    for (let edge = edgeStarts[to]; edge < edgeStarts[to + 1]; edge++) {
      const own = shared.of(sources[edge], to);
      starts[edge + 1] = starts[edge] + own.length;
      members = withRoom(members, starts[edge + 1]);
      members.set(own, starts[edge]);
    }
  }
  return { weightCount: shared.count, starts, members };
}

/** The training set with states for labels. For the precursor-induced CRF, this is the paper's label induction. */
export function inducedSet({ matrix, labels }: TrainingSet, automaton: Automaton): TrainingSet {
  const { sequenceStarts } = matrix;
  const states = new Int32Array(labels.length);
  for (let sequence = 0; sequence + 1 < sequenceStarts.length; sequence++) {
    for (let t = sequenceStarts[sequence], state = BOUNDARY; t < sequenceStarts[sequence + 1]; t++) {
      state = automaton.next(state, labels[t]);
      states[t] = state;
    }
  }
  return { matrix, labels: states, labelCount: automaton.labels.length };
}
