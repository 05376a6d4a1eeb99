import { type Automaton, NO_STATE } from "../crf/automaton.js";
import { BOUNDARY } from "../crf/graph.js";
import { labellingOf, OUTSIDE } from "../crf/labelling.js";
import type { TrainingSet } from "../matrix.js";
import { FIRST, INNER, LAST, labelOf, ONLY, ROLES, type SemiCrfModel } from "./model.js";

export type Segments = Pick<SemiCrfModel, "classCount" | "maxLength" | "columns">;

const roleOf = (label: number): number => (label - 1) % ROLES;
const starts = (label: number): boolean => label === OUTSIDE || roleOf(label) === FIRST || roleOf(label) === ONLY;

/** The columns of a model that tells apart as many of a token's roles as a scheme does. */
export function columnsFor(classCount: number, scheme: string): Int32Array {
  const ofRole = scheme === "BIOES" ? [0, 1, 2, 3] : scheme === "BIO" ? [0, 1, 1, 0] : [0, 0, 0, 0];
  return Int32Array.from({ length: 1 + ROLES * classCount }, (_, label) =>
    label === OUTSIDE ? 0 : 1 + (scheme.length - 1) * Math.floor((label - 1) / ROLES) + ofRole[roleOf(label)],
  );
}

/**
 * The lattice of segments, unrolled token by token so that the CRF's kernels can sum over it. Besides outside, a state
 * is a class, a position in the segment, and whether the segment ends there. Its paths are the segmentations, one to
 * one, and its shared weights are the model's transitions followed by its lengths.
 */
export function segmentAutomaton({ classCount, maxLength, columns }: Segments): Automaton {
  const labelling = labellingOf(columns.length, "BIOES");
  const positionOf = (state: number): number => ((state - 1) >> 1) % maxLength;
  const labels = Int32Array.from({ length: 1 + 2 * classCount * maxLength }, (_, state) => {
    if (state === 0) return OUTSIDE;
    const roles = positionOf(state) === 0 ? [ONLY, FIRST] : [LAST, INNER];
    return labelOf(Math.floor((state - 1) / (2 * maxLength)), roles[state % 2]);
  });
  const classOf = (state: number): number => labelling.classOf(labels[state]);
  const transitionCount = (classCount + 1) ** 2;
  return {
    labelling,
    labels,
    columns: labels.map((label) => columns[label]),
    next(state, label) {
      if (label === OUTSIDE) return 0;
      const position = state === BOUNDARY || starts(label) ? 0 : positionOf(state) + 1;
      const ends = roleOf(label) >= LAST;
      if (position + (ends ? 1 : 2) > maxLength) return NO_STATE;
      return 1 + 2 * (labelling.classOf(label) * maxLength + position) + Number(ends);
    },
    shared: {
      count: transitionCount + classCount * (maxLength - 1),
      of(from, to) {
        if (starts(labels[to])) return [(classOf(from) + 1) * (classCount + 1) + classOf(to) + 1];
        return roleOf(labels[to]) === LAST
          ? [transitionCount + classOf(to) * (maxLength - 1) + positionOf(to) - 1]
          : [];
      },
    },
  };
}

/** Cuts each span that is too long into segments that are not, so that the gold labels are a path of the lattice. */
export function withinLength(set: TrainingSet, maxLength: number): TrainingSet {
  let position = 0;
  const labels = set.labels.map((label) => {
    if (label === OUTSIDE) return label;
    position = starts(label) ? 0 : (position + 1) % maxLength;
    const ends = roleOf(label) >= LAST || position === maxLength - 1;
    return label - roleOf(label) + (position === 0 ? (ends ? ONLY : FIRST) : ends ? LAST : INNER);
  });
  return { ...set, labels };
}
