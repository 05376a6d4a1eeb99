import { createRequire } from "node:module";
import { attributesOf, type TrainingSet } from "../matrix.js";

/** The Emscripten module under libsvm-js, whose public interface takes only dense rows. */
interface Libsvm {
  load(): Promise<void>;
  cwrap(name: string, result: string, parameters: string[]): (problem: number, command: string) => number;
  _malloc(bytes: number): number;
  /** Growing the memory replaces these. */
  readonly HEAP32: Int32Array;
  readonly HEAPF64: Float64Array;
}

export interface LibsvmJob {
  readonly set: TrainingSet;
  /** Arguments as for svm-train. */
  readonly command: string;
}

/** The fields of LIBSVM's `svm_model`. */
export interface LibsvmResult {
  readonly labels: Int32Array;
  /** How many support vectors each of `labels` has. They are listed in that order. */
  readonly counts: Int32Array;
  /** The token that each support vector is. */
  readonly tokens: Int32Array;
  /** For each label but one, a coefficient for each support vector. */
  readonly coefficients: Float64Array[];
  readonly rho: Float64Array;
}

/** The bytes of an `svm_node`: an index, padding and a double. A row ends with a node of index -1. */
export const NODE_BYTES = 16;

/** Byte offsets in the `svm_model` of libsvm-js 0.2.1, which is why that version is pinned. */
const MODEL = { classCount: 96, vectorCount: 100, coefficients: 108, rho: 112, indices: 124, labels: 128, counts: 132 };

/** Writes an `svm_problem`, and returns its address. */
function writeProblem(libsvm: Libsvm, { matrix, labels }: TrainingSet): number {
  const allocate = (bytes: number): number => {
    const address = libsvm._malloc(bytes);
    if (address === 0) throw new Error("its memory is full");
    return address;
  };
  const [problem, targets, rows] = [allocate(12), allocate(8 * labels.length), allocate(4 * labels.length)];
  libsvm.HEAP32.set([labels.length, targets, rows], problem / 4);
  libsvm.HEAPF64.set(labels, targets / 8);
  for (let token = 0; token < labels.length; token++) {
    const indices = [...Int32Array.from(attributesOf(matrix, token), (attribute) => attribute + 1).sort(), -1];
    const row = allocate(NODE_BYTES * indices.length);
    libsvm.HEAP32[rows / 4 + token] = row;
    for (const [i, index] of indices.entries()) {
      libsvm.HEAP32[(row + NODE_BYTES * i) / 4] = index;
      libsvm.HEAPF64[(row + NODE_BYTES * i) / 8 + 1] = 1;
    }
  }
  return problem;
}

function readModel({ HEAP32, HEAPF64 }: Libsvm, model: number): LibsvmResult {
  const field = (name: keyof typeof MODEL) => HEAP32[(model + MODEL[name]) / 4];
  const integers = (address: number, count: number) => HEAP32.slice(address / 4, address / 4 + count);
  const doubles = (address: number, count: number) => HEAPF64.slice(address / 8, address / 8 + count);
  const [classes, vectors] = [field("classCount"), field("vectorCount")];
  return {
    labels: integers(field("labels"), classes),
    counts: integers(field("counts"), classes),
    tokens: integers(field("indices"), vectors).map((index) => index - 1),
    coefficients: Array.from(integers(field("coefficients"), classes - 1), (address) => doubles(address, vectors)),
    rho: doubles(field("rho"), (classes * (classes - 1)) / 2),
  };
}

/** For the child process only, as the package adds global error handlers. */
export async function loadLibsvm(): Promise<(job: LibsvmJob) => LibsvmResult> {
  const libsvm = createRequire(import.meta.url)("libsvm-js/out/wasm/libsvm") as Libsvm;
  await libsvm.load();
  const train = libsvm.cwrap("libsvm_train_problem", "number", ["number", "string"]);
  return ({ set, command }) => readModel(libsvm, train(writeProblem(libsvm, set), command));
}
