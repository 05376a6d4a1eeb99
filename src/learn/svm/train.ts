import { InputError } from "../../base/errors.js";
import { seededRandom } from "../../base/random.js";
import type { TrainingSet } from "../matrix.js";
import { sparseWeights } from "../weights.js";
import { DualSolver } from "./dual.js";
import type { SvmModel } from "./model.js";
import { type SvmOptions, svmOptionFault } from "./options.js";

export type { SvmModel };

/** Trains a classifier of single tokens. The seed orders the passes over the data. */
export async function trainSvm(set: TrainingSet, options: SvmOptions, seed: number): Promise<SvmModel> {
  const fault = svmOptionFault(options);
  if (fault !== undefined) throw new InputError(fault);
  if (options.engine === "libsvm") return (await import("./libsvm.js")).trainWithLibsvm(set, options);
  const { matrix, labelCount } = set;
  const labels = Int32Array.from({ length: labelCount }, (_, label) => label).filter((one) => set.labels.includes(one));
  const solver = new DualSolver(set, options, seededRandom(seed));
  const columns = Array.from(labels, (label) => solver.solve(label));
  // An update that is later undone leaves a trace of rounding, which is not worth storing.
  const trace = 1e-10 * Math.min(options.cost, 1);
  const weights = sparseWeights(matrix.attributeCount + (matrix.dense?.size ?? 0), labelCount, (attribute, add) => {
    for (let i = 0; i < labels.length; i++) {
      if (Math.abs(columns[i][attribute]) > trace) add(labels[i], columns[i][attribute]);
    }
  });
  return { kind: "one-vs-rest", labelCount, labels, weights };
}
