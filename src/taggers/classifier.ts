import { InputError } from "../base/errors.js";
import { NamedEncoder } from "../features/named.js";
import { requireEngine } from "../learn/engines/installed.js";
import type { FeatureMatrix } from "../learn/matrix.js";
import { svmScorer } from "../learn/svm/classify.js";
import type { SvmModel } from "../learn/svm/model.js";
import { type SvmOptions, svmOptionFault } from "../learn/svm/options.js";

/** An SVM over named features. It is part of the model file's format. */
export type Classifier = { readonly names: readonly string[]; readonly svm: SvmModel };

export function checkSvm(options: SvmOptions): void {
  const fault = svmOptionFault(options);
  if (fault !== undefined) throw new InputError(fault);
  requireEngine(options.engine);
}

/** Gives a row's best label. A tie goes to the lower. */
export function svmDecider(svm: SvmModel): (matrix: FeatureMatrix, row: number) => number {
  const score = svmScorer(svm);
  const scores = new Float64Array(svm.labelCount);
  return (matrix, row) => {
    score(matrix, row, scores);
    let best = 0;
    for (let label = 1; label < scores.length; label++) if (scores[label] > scores[best]) best = label;
    return best;
  };
}

export interface Instance {
  readonly label: number;
  features(): Iterable<string>;
}

export async function trainClassifier(
  instances: readonly Instance[],
  labelCount: number,
  options: SvmOptions,
  seed: number,
): Promise<Classifier> {
  const { trainSvm } = await import("../learn/svm/train.js");
  const encoder = new NamedEncoder();
  const matrix = encoder.encode(instances, (instance) => instance.features());
  const labels = Int32Array.from(instances, ({ label }) => label);
  return { names: encoder.names, svm: await trainSvm({ matrix, labels, labelCount }, options, seed) };
}

export function loadClassifier({ names, svm }: Classifier): (features: Iterable<string>) => number {
  const encoder = new NamedEncoder(names);
  const decide = svmDecider(svm);
  return (features) =>
    decide(
      encoder.encode([features], (own) => own),
      0,
    );
}
