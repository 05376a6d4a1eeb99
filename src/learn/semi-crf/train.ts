import type { ModelSize } from "../crf/model.js";
import type { CrfOptions } from "../crf/options.js";
import { fitAutomaton } from "../crf/train.js";
import type { TrainingSet } from "../matrix.js";
import { columnsFor, segmentAutomaton, withinLength } from "./lattice.js";
import { ROLES, type SemiCrfModel } from "./model.js";

export interface SemiCrfOptions extends CrfOptions {
  readonly maxLength: number;
  /** Which of a token's roles have observation weights of their own. */
  readonly scheme: string;
}

/** Trains on BIOES labels, by penalised maximum likelihood. */
export async function fitSemiCrf(
  set: TrainingSet,
  options: SemiCrfOptions,
): Promise<{ readonly model: SemiCrfModel; readonly size: ModelSize; readonly objective: number }> {
  const classCount = (set.labelCount - 1) / ROLES;
  const segments = { classCount, maxLength: options.maxLength, columns: columnsFor(classCount, options.scheme) };
  const fit = await fitAutomaton(
    withinLength(set, options.maxLength),
    segmentAutomaton(segments),
    options,
    'a lower "maxLength"',
  );
  const weights = fit.shared as Float32Array;
  const transitionCount = (classCount + 1) ** 2;
  const [transitions, lengths] = [weights.slice(0, transitionCount), weights.slice(transitionCount)];
  const model = { ...segments, observations: fit.model.observations, transitions, lengths };
  return { model, size: fit.size, objective: fit.objective };
}
