import { InputError } from "../../base/errors.js";
import { binaryOnly } from "../engines/installed.js";
import { type LibsvmResult, NODE_BYTES } from "../engines/libsvm-driver.js";
import { runEngine } from "../engines/run.js";
import { attributesOf, type TrainingSet } from "../matrix.js";
import { sparseWeights } from "../weights.js";
import { type OneVsOneModel, pairsOf } from "./model.js";
import type { SvmOptions } from "./options.js";

const KERNEL_CODES = { linear: 0, polynomial: 1, rbf: 2 };
const MEGABYTE = 2 ** 20;
/** Of the 2,048 MB that libsvm-js can address, what the data may take, and what its cache of kernel values takes. */
const DATA_MEGABYTES = 1400;
const CACHE_MEGABYTES = 300;
/** The solver's arrays take about this much for each token. */
const TOKEN_BYTES = 100;

function checkSize({ matrix: { rows, bundleStarts }, labels }: TrainingSet): void {
  const nodes = rows.reduce((sum, bundle) => sum + bundleStarts[bundle + 1] - bundleStarts[bundle], labels.length);
  const megabytes = Math.ceil((NODE_BYTES * nodes + TOKEN_BYTES * labels.length) / MEGABYTE);
  if (megabytes <= DATA_MEGABYTES) return;
  throw new InputError(
    `the training set is too big for engine "libsvm": its ${labels.length} tokens need ${megabytes} MB, and the ` +
      `engine holds ${DATA_MEGABYTES} MB. Use less data or fewer features, or the built-in engine, "timex".`,
  );
}

function modelOf({ matrix, labelCount }: TrainingSet, trained: LibsvmResult, options: SvmOptions): OneVsOneModel {
  const { labels, counts, tokens, coefficients, rho } = trained;
  const { kernel, degree, gamma, coef0 } = options;
  const common = { kind: "one-vs-one", labelCount, labels, thresholds: rho } as const;
  const vectorsWith: number[][] = Array.from({ length: matrix.attributeCount }, () => []);
  const sizes = tokens.map((token, vector) => {
    const attributes = attributesOf(matrix, token);
    for (const attribute of attributes) vectorsWith[attribute].push(vector);
    return attributes.length;
  });
  const starts = new Int32Array(labels.length + 1);
  for (const [i, count] of counts.entries()) starts[i + 1] = starts[i] + count;

  if (kernel !== "linear") {
    const weights = sparseWeights(matrix.attributeCount, tokens.length, (attribute, add) => {
      for (const vector of vectorsWith[attribute]) add(vector, 1);
    });
    return { ...common, weights, vectors: { kernel, degree, gamma, coef0, starts, sizes, coefficients } };
  }
  const pairsOfVector = [...counts].flatMap((count, i) => new Array<number[]>(count).fill(pairsOf(i, labels.length)));
  const weights = sparseWeights(matrix.attributeCount, rho.length, (attribute, add) => {
    const sums = new Map<number, number>();
    for (const vector of vectorsWith[attribute]) {
      for (const [row, pair] of pairsOfVector[vector].entries()) {
        sums.set(pair, (sums.get(pair) ?? 0) + coefficients[row][vector]);
      }
    }
    for (const [pair, sum] of sums) add(pair, sum);
  });
  return { ...common, weights };
}

/** Trains LIBSVM's C-SVC: hinge loss, a bias term, and a vote among pairs of labels. */
export async function trainWithLibsvm(set: TrainingSet, options: SvmOptions): Promise<OneVsOneModel> {
  if (set.matrix.dense !== undefined) throw binaryOnly("libsvm");
  checkSize(set);
  const { matrix, labels, labelCount } = set;
  const { kernel, degree, gamma, coef0, cost, tolerance } = options;
  const shape = `-t ${KERNEL_CODES[kernel]} -d ${degree} -g ${gamma} -r ${coef0}`;
  const command = `-s 0 ${shape} -c ${cost} -e ${tolerance} -m ${CACHE_MEGABYTES} -q 1`;
  const { result } = await runEngine("libsvm", { set: { matrix, labels, labelCount }, command });
  if (!result.rho.every(Number.isFinite)) {
    throw new InputError(`the ${kernel} kernel's values overflow in engine "libsvm". Lower gamma, coef0 or degree.`);
  }
  return modelOf(set, result, options);
}
