import { join } from "node:path";
import { requireWritable, writeWhole } from "../base/files.js";
import { sparingInputs } from "../base/inputs.js";
import { withOutputLock } from "../base/lock.js";
import type { OptionKeys } from "../base/option-keys.js";
import type { ReadOptions } from "../corpus/corpus.js";
import { type Check, checkBaseline } from "../experiment/baseline.js";
import { evaluate } from "../experiment/evaluate.js";
import type { SchedulerOptions } from "../experiment/jobs/scheduler.js";
import type { Results } from "../experiment/results.js";
import type { Consent } from "../experiment/spec/code.js";
import type { Spec } from "../experiment/spec/schema.js";
import { train } from "../experiment/train.js";
import { formatCheck } from "../report/check.js";
import { type LoadedModel, openModel } from "../taggers/model.js";
import { type CheckOptions, readBaseline } from "./baseline.js";
import { COMMAND_LOG, commandLog } from "./command-log.js";
import { emitWarning, specOf } from "./model.js";
import { checkReadOptions, READ_KEYS } from "./read.js";
import { type SaveOptions, saveRun, withPredictionFiles } from "./save.js";

export interface TrainOptions
  extends SchedulerOptions,
    Consent,
    Omit<ReadOptions, "task" | "output" | "keepColumns" | "onBadItem" | "textOnly"> {
  /** Where to write: a folder for an experiment, a file for a model. Without it nothing is written but the cache. */
  readonly out?: string;
}

export interface RunOptions extends TrainOptions, SaveOptions, CheckOptions {}

/** What results.json holds and, under `check`, how it compares with the baseline. */
export type RunResults = Results & { readonly check?: Check };

const TRAIN_KEYS: OptionKeys<TrainOptions> = {
  out: true,
  jobs: true,
  cache: true,
  queue: true,
  progress: true,
  allowCode: true,
  ...READ_KEYS,
};
const RUN_KEYS: OptionKeys<RunOptions> = { ...TRAIN_KEYS, report: true, text: true, check: true, tolerance: true };

/** Runs a spec, given as a file or as data, and gives what results.json holds. */
export function runExperiment(spec: string | Spec, options: RunOptions = {}): Promise<RunResults> {
  return sparingInputs(async () => {
    checkReadOptions("runExperiment", options, RUN_KEYS);
    const { out, text = true, warn = emitWarning } = options;
    const log = out !== undefined && text ? commandLog(() => join(out, COMMAND_LOG), warn) : undefined;
    const settings = { ...options, warn, log };
    const baseline = readBaseline(options);
    if (options.out !== undefined) requireWritable(options.out, "folder");
    return withOutputLock(options.out, async () => {
      const evaluation = await evaluate(specOf(spec, warn), settings);
      if (options.out !== undefined) await saveRun(options.out, evaluation, settings);
      const results = options.out === undefined ? evaluation.results : withPredictionFiles(evaluation)[0];
      if (baseline === undefined) return results;
      const check = checkBaseline(results, baseline, options.tolerance ?? 0);
      if (!check.passed) settings.warn(formatCheck(check).trimEnd());
      return { ...results, check };
    });
  });
}

/** Trains a spec's first system on all of the spec's training data. */
export function trainModel(spec: string | Spec, options: TrainOptions = {}): Promise<LoadedModel> {
  return sparingInputs(async () => {
    checkReadOptions("trainModel", options, TRAIN_KEYS);
    if (options.out !== undefined) requireWritable(options.out, "file");
    return withOutputLock(options.out, async () => {
      const { out, warn = emitWarning } = options;
      const log = out === undefined ? undefined : commandLog(() => `${out}.log`, warn);
      const { bytes, system, commands } = await train(specOf(spec, warn), { ...options, warn, log });
      if (options.out !== undefined) writeWhole(options.out, bytes);
      return openModel(bytes, options.out ?? system, { warn, onUnplaced: warn, commands: () => commands });
    });
  });
}
