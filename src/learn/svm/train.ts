import { InputError } from "../../base/errors.js";
import { seededRandom } from "../../base/random.js";
import type { TrainingSet } from "../matrix.js";
import { sparseWeights } from "../weights.js";
import { DualSolver } from "./dual.js";
import type { SvmModel } from "./model.js";
import { type SvmOptions, svmOptionFault } from "./options.js";

export type { SvmModel };

function signsOf(labels: Int32Array, label: number): Int8Array {
  const signs = new Int8Array(labels.length);
  for (let token = 0; token < labels.length; token++) signs[token] = labels[token] === label ? 1 : -1;
  return signs;
}

/** Trains a classifier of single tokens. The seed orders the passes over the data. */
export async function trainSvm(set: TrainingSet, options: SvmOptions, seed: number): Promise<SvmModel> {
  const fault = svmOptionFault(options);
  if (fault !== undefined) throw new InputError(fault);
  if (options.engine === "libsvm") return (await import("./libsvm.js")).trainWithLibsvm(set, options);
  const { matrix, labelCount } = set;
  const labels = Int32Array.from({ length: labelCount }, (_, label) => label).filter((one) => set.labels.includes(one));
  const random = seededRandom(seed);
  const columns = Array.from(labels, (label) => {
    const solver = new DualSolver(matrix, signsOf(set.labels, label), options, random);
    solver.solve();
    return new Float32Array(solver.weights);
  });
  const weights = sparseWeights(matrix.attributeCount, labelCount, (attribute, add) => {
    for (let i = 0; i < labels.length; i++) {
      // An update that is later undone leaves a trace of rounding, which is not worth storing.
      if (Math.abs(columns[i][attribute]) > 1e-10 * options.cost) add(labels[i], columns[i][attribute]);
    }
  });
  return { kind: "one-vs-rest", labelCount, labels, weights };
}
