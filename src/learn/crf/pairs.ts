import { type Automaton, NO_STATE } from "./automaton.js";
import { BOUNDARY } from "./graph.js";
import type { Labelling } from "./labelling.js";

/**
 * The second-order CRF. A state is a label with the one before it, so each transition weighs three labels.
 * With `sharing`, states with the same last label have one column.
 */
export function pairAutomaton(labelling: Labelling, sharing: boolean): Automaton {
  const { labelCount, allowed } = labelling;
  const cell = (before: number, label: number): number => (before - BOUNDARY) * labelCount + label;
  const stateOf = new Int32Array(cell(labelCount, 0)).fill(NO_STATE);
  const lasts: number[] = [];
  for (let label = 0; label < labelCount; label++) {
    for (let before = BOUNDARY; before < labelCount; before++) {
      if (allowed(before, label)) stateOf[cell(before, label)] = lasts.push(label) - 1;
    }
  }
  const labels = Int32Array.from(lasts);
  return {
    labelling,
    labels,
    columns: sharing ? labels : labels.map((_, state) => state),
    next: (state, label) => stateOf[cell(state === BOUNDARY ? BOUNDARY : labels[state], label)],
  };
}
