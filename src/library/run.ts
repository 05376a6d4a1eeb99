import type { Warn } from "../base/errors.js";
import { requireWritable, writeWhole } from "../base/files.js";
import { sparingInputs } from "../base/inputs.js";
import { withOutputLock } from "../base/lock.js";
import type { OptionKeys } from "../base/option-keys.js";
import type { ReadOptions } from "../corpus/corpus.js";
import { evaluate } from "../experiment/evaluate.js";
import type { SchedulerOptions } from "../experiment/jobs/scheduler.js";
import type { Results } from "../experiment/results.js";
import { givenSpec, type PlacedSpec, readSpec } from "../experiment/spec/load.js";
import type { Spec } from "../experiment/spec/schema.js";
import { train } from "../experiment/train.js";
import { type Model, openModel } from "../taggers/model.js";
import { checkReadOptions, READ_KEYS } from "./read.js";
import { type SaveOptions, saveRun, withPredictionFiles } from "./save.js";

export interface TrainOptions
  extends SchedulerOptions,
    Omit<ReadOptions, "task" | "output" | "keepColumns" | "onBadItem"> {
  /** Where to write: a folder for an experiment, a file for a model. Without it nothing is written but the cache. */
  readonly out?: string;
}

export interface RunOptions extends TrainOptions, SaveOptions {}

const TRAIN_KEYS: OptionKeys<TrainOptions> = {
  out: true,
  jobs: true,
  cache: true,
  queue: true,
  progress: true,
  ...READ_KEYS,
};
const RUN_KEYS: OptionKeys<RunOptions> = { ...TRAIN_KEYS, report: true, text: true };

/** Where the caller gives no `warn`, warnings are the process's, so that none is lost. */
export const emitWarning: Warn = (message) => process.emitWarning(message, "TimexWarning");

function specOf(spec: string | Spec, { warn = emitWarning }: TrainOptions): PlacedSpec {
  return typeof spec === "string" ? readSpec(spec, warn) : givenSpec(spec);
}

/** Runs a spec, given as a file or as data, and gives what results.json holds. */
export function runExperiment(spec: string | Spec, options: RunOptions = {}): Promise<Results> {
  return sparingInputs(async () => {
    checkReadOptions("runExperiment", options, RUN_KEYS);
    const settings = { ...options, warn: options.warn ?? emitWarning };
    if (options.out !== undefined) requireWritable(options.out, "folder");
    return withOutputLock(options.out, async () => {
      const evaluation = await evaluate(specOf(spec, options), settings);
      if (options.out === undefined) return evaluation.results;
      await saveRun(options.out, evaluation, settings);
      return withPredictionFiles(evaluation)[0];
    });
  });
}

/** Trains a spec's first system on all of the spec's training data. */
export function trainModel(spec: string | Spec, options: TrainOptions = {}): Promise<Model> {
  return sparingInputs(async () => {
    checkReadOptions("trainModel", options, TRAIN_KEYS);
    if (options.out !== undefined) requireWritable(options.out, "file");
    return withOutputLock(options.out, async () => {
      const { bytes, system } = await train(specOf(spec, options), { ...options, warn: options.warn ?? emitWarning });
      if (options.out !== undefined) writeWhole(options.out, bytes);
      return openModel(bytes, options.out ?? system);
    });
  });
}
