import { InputError } from "../../base/errors.js";
import { seededRandom, shuffled } from "../../base/random.js";
import { attributesOf, type TrainingSet } from "../matrix.js";
import { sparseWeights } from "../weights.js";
import type { SvmModel } from "./model.js";
import { type SvmOptions, svmOptionFault } from "./options.js";

export type { SvmModel };

/** Trains a classifier of single tokens. The seed orders the passes over the data. */
export async function trainSvm(set: TrainingSet, options: SvmOptions, seed: number): Promise<SvmModel> {
  const fault = svmOptionFault(options);
  if (fault !== undefined) throw new InputError(fault);
  if (options.engine !== "timex") throw new Error(`engine ${options.engine} is not available`);
  const rows = Array.from(set.labels, (_, token) => attributesOf(set.matrix, token));
  const order = shuffled([...rows.keys()], seededRandom(seed));
  const labels = Int32Array.from(new Set(set.labels)).sort();
  const diagonal = 0.5 / options.cost;
  const columns = Array.from(labels, (label) => {
    const weights = new Float64Array(set.matrix.attributeCount);
    const alphas = new Float64Array(rows.length);
    for (let pass = 0, worst = Infinity; pass < options.iterations && worst > options.tolerance / 2; pass++) {
      worst = 0;
      for (const token of order) {
        const sign = set.labels[token] === label ? 1 : -1;
        let score = 0;
        for (const attribute of rows[token]) score += weights[attribute];
        const slope = sign * score - 1 + diagonal * alphas[token];
        if (alphas[token] === 0 && slope >= 0) continue;
        worst = Math.max(worst, Math.abs(slope));
        const change = Math.max(-alphas[token], -slope / (rows[token].length + diagonal));
        alphas[token] += change;
        for (const attribute of rows[token]) weights[attribute] += sign * change;
      }
    }
    return weights;
  });
  const weights = sparseWeights(set.matrix.attributeCount, set.labelCount, (attribute, add) => {
    for (let i = 0; i < labels.length; i++) add(labels[i], columns[i][attribute]);
  });
  return { kind: "one-vs-rest", labelCount: set.labelCount, labels, weights };
}
