import { type Reserved, reservedBundle } from "../../features/encoder.js";
import type { FeatureMatrix } from "../../learn/matrix.js";

export type Walk = {
  /** 1 reads a sentence from its start, and -1 from its end. */
  readonly step: 1 | -1;
  /** How many earlier decisions are features. */
  readonly history: number;
  readonly labelCount: number;
};

/** Each earlier decision is one of the labels, or else lies beyond the sentence's edge. */
export function historyRoom({ history, labelCount }: Omit<Walk, "step">): Reserved {
  return { places: history, attributes: history * (labelCount + 1) };
}

/**
 * Visits the tokens in the tagger's order. It writes the earlier decisions into each token's row, and then asks
 * `decide` for the token's label: the gold one in training, the classifier's in tagging. `last` is the
 * sentence's latest decision, if it has one.
 */
export function walk(
  { sequenceStarts, rows, width }: FeatureMatrix,
  { step, history, labelCount }: Walk,
  decide: (token: number, last?: number) => number,
): Int32Array {
  if (history > width) throw new RangeError("its history is longer than its rows");
  const labels = new Int32Array(rows.length / width);
  for (let sequence = 0; sequence + 1 < sequenceStarts.length; sequence++) {
    const length = sequenceStarts[sequence + 1] - sequenceStarts[sequence];
    let token = step === 1 ? sequenceStarts[sequence] : sequenceStarts[sequence + 1] - 1;
    for (let decided = 0; decided < length; decided++, token += step) {
      for (let back = 0; back < history; back++) {
        const earlier = back < decided ? labels[token - step * (back + 1)] : labelCount;
        rows[(token + 1) * width - history + back] = reservedBundle(back * (labelCount + 1) + earlier);
      }
      labels[token] = decide(token, decided === 0 ? undefined : labels[token - step]);
    }
  }
  return labels;
}
