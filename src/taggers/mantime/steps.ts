import { B, I, LABELS, O } from "./priors.js";

/** What the steps know of one sentence. */
export interface Evidence {
  /** For each token, its word's prior probability of each label, if the word is listed. */
  readonly priors: readonly (readonly number[] | undefined)[];
  /** The CRF's probabilities, as a token × label table. They are computed only if a step asks. */
  marginals(): Float64Array;
  readonly threshold: number;
}

/** Changes a sentence's labels in place. */
type Step = (labels: Int32Array, evidence: Evidence) => void;

/** Ties go to the lower label, so to O first. */
function likeliest(probabilities: readonly number[]): number {
  return probabilities.indexOf(Math.max(...probabilities));
}

/** A listed word takes the label with the highest mean of the CRF's probability and its prior. */
const correction: Step = (labels, { priors, marginals }) => {
  priors.forEach((prior, token) => {
    if (prior === undefined) return;
    labels[token] = likeliest(prior.map((share, label) => (share + marginals()[token * LABELS + label]) / 2));
  });
};

/** O-I becomes B-I, and expressions that touch are merged. */
const bioFixer: Step = (labels) => {
  for (let token = 1; token < labels.length; token++) {
    if (labels[token] === I && labels[token - 1] === O) labels[token - 1] = B;
  }
  for (let token = 0; token < labels.length; token++) {
    if (labels[token] !== O) labels[token] = token > 0 && labels[token - 1] !== O ? I : B;
  }
};

/** A listed word takes its commonest label, if that label's prior is above the threshold. */
const switcher: Step = (labels, { priors, threshold }) => {
  priors.forEach((prior, token) => {
    if (prior !== undefined && Math.max(...prior) > threshold) labels[token] = likeliest(prior);
  });
};

/** The post-processing modules of section 2.1.3. */
export const STEPS = { correction, "bio-fixer": bioFixer, switcher };

export type StepName = keyof typeof STEPS;
