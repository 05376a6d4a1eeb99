import { closeSync, fstatSync, openSync, readSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { temporaryName } from "../../base/files.js";
import { attributesOf, type TrainingSet } from "../matrix.js";

/** The package's own declarations are wrong. */
interface Trainer {
  set_params(parameters: CrfsuiteJob["parameters"]): void;
  append(items: string[][], labels: string[]): void;
  train(modelFile: string): number;
}

export interface CrfsuiteJob {
  readonly set: TrainingSet;
  readonly parameters: Readonly<Record<string, number>>;
}

export interface CrfsuiteResult {
  /** A CRFsuite model file, in which labels and attributes are named by their numbers. */
  readonly file: Uint8Array;
  /** CPU time inside CRFsuite's training, without the hand-over of the data. */
  readonly seconds: number;
}

/** Returns what `write` puts in a file. Except on Windows the file has no name, so not even a kill leaves it behind. */
function throughFile(write: (path: string) => void): Uint8Array {
  const name = temporaryName(join(tmpdir(), "timex-crfsuite"));
  const descriptor = openSync(name, "wx+", 0o600);
  try {
    if (process.platform !== "win32") rmSync(name);
    const path = process.platform === "win32" ? name : `/dev/fd/${descriptor}`;
    write(path);
    const bytes = new Uint8Array(fstatSync(descriptor).size);
    return bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, 0));
  } finally {
    closeSync(descriptor);
    rmSync(name, { force: true });
  }
}

/** For the child process only. */
export async function loadCrfsuite(): Promise<(job: CrfsuiteJob) => CrfsuiteResult> {
  const addon = createRequire(import.meta.url)("crfsuite") as { Trainer: new (options: { debug: boolean }) => Trainer };
  return ({ set: { matrix, labels }, parameters }) => {
    const trainer = new addon.Trainer({ debug: true });
    trainer.set_params(parameters);
    const names = Array.from({ length: matrix.attributeCount }, (_, attribute) => String(attribute));
    for (let sequence = 0; sequence + 1 < matrix.sequenceStarts.length; sequence++) {
      const start = matrix.sequenceStarts[sequence];
      const gold = Array.from(labels.subarray(start, matrix.sequenceStarts[sequence + 1]), String);
      const items = gold.map((_, t) => attributesOf(matrix, start + t).map((attribute) => names[attribute]));
      trainer.append(items, gold);
    }
    const before = process.cpuUsage();
    const file = throughFile((path) => {
      const status = trainer.train(path);
      if (status !== 0) throw new Error(`it returned status ${status}`);
    });
    const { user, system } = process.cpuUsage(before);
    if (file.length < 8 || Buffer.from(file.buffer).readUInt32LE(4) !== file.length) {
      throw new Error(`it could not write its model in ${tmpdir()}, which may be full`);
    }
    return { file, seconds: (user + system) / 1e6 };
  };
}
