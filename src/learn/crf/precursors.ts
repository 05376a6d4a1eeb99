import type { Automaton } from "./automaton.js";
import { BOUNDARY } from "./graph.js";
import { type Labelling, OUTSIDE } from "./labelling.js";

/**
 * Lee and Choi 2019. The labels are states, and state `labelCount + c` is "outside, after an entity of class c". Plain
 * outside is left to mean that no entity has come yet. `sharing` gives all of them one column (equation 4).
 */
export function precursorAutomaton(labelling: Labelling, sharing: boolean): Automaton {
  const { labelCount, classCount, classOf } = labelling;
  const states = Int32Array.from({ length: labelCount + classCount }, (_, state) => state);
  const labels = states.map((state) => (state < labelCount ? state : OUTSIDE));
  return {
    labelling,
    labels,
    columns: sharing ? labels : states,
    next(state, label) {
      if (label !== OUTSIDE || state === BOUNDARY) return label;
      return labels[state] === OUTSIDE ? state : labelCount + classOf(state);
    },
  };
}
