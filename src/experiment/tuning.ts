import { InputError } from "../base/errors.js";
import { portable } from "../base/user-file.js";
import { assignFolds } from "../corpus/folds.js";
import { type Criterion, f1By, sumLabelled } from "../score/macro.js";
import { domainsOf } from "../taggers/domains.js";
import type { Options } from "../taggers/tagger.js";
import type { Document, Task } from "../text/document.js";
import { textHash } from "../text/fingerprint.js";
import { hasGroups, outsideGroupsOf, shuffledGroups } from "../text/groups.js";
import type { Training } from "./design.js";
import { heldOut } from "./holdout.js";
import type { Jobs } from "./jobs/scheduler.js";
import { requireMeasurable } from "./measure.js";
import { candidatesOf } from "./spec/options.js";
import type { System } from "./spec/systems.js";
import { counterOf } from "./tally.js";
import type { Valuing } from "./values.js";

export interface JobSettings {
  readonly task: Task;
  readonly seed: number;
  readonly innerFolds: number;
  readonly innerHoldout?: number;
  readonly measure: Criterion;
  readonly valuing: Valuing;
}

interface InnerSplit {
  readonly train: readonly Document[];
  readonly target?: readonly Document[];
  readonly test: readonly Document[];
}

/** Splits of the training data on which to compare options: the holdout, or else the dev split, or else inner folds. */
function splitsOf(training: Training, { innerFolds, innerHoldout, seed }: JobSettings): InnerSplit[] {
  const { name, documents, development } = training;
  if (innerHoldout !== undefined) {
    const held = heldOut(training, innerHoldout, seed, "innerHoldout");
    return [{ train: documents.filter((document) => !held.has(document)), test: [...held] }];
  }
  if (development !== undefined && development.length > 0) {
    const held = new Set(development.map(textHash));
    const train = outsideGroupsOf(development, documents).filter((document) => !held.has(textHash(document)));
    // Where the dev split has something of every group, it cannot test on new ones, and inner folds serve.
    if (train.length > 0 || !hasGroups(development)) return [{ train, test: development }];
  }
  const distinct = shuffledGroups(documents, seed).length;
  if (distinct < innerFolds) {
    const cause = `it has ${distinct} ${hasGroups(documents) ? "groups" : "documents"}.`;
    const fix = 'Give each option one value, or lower "innerFolds".';
    throw new InputError(`cannot tune on ${innerFolds} inner folds of ${name}: ${cause} ${fix}`);
  }
  const assigned = assignFolds({ name, documents }, { folds: innerFolds, seed });
  return Array.from({ length: innerFolds }, (_, fold) => ({
    train: documents.filter((_document, index) => assigned[index] !== fold),
    test: documents.filter((_document, index) => assigned[index] === fold),
  }));
}

/** Only the target is split, so that options are chosen for it. The source is trained on, but for the groups under test. */
function innerSplits(training: Training, settings: JobSettings): InnerSplit[] {
  if (training.target === undefined) return splitsOf(training, settings);
  const { source, target } = domainsOf(training.documents, training);
  return splitsOf({ ...training, documents: target }, settings).map(({ train, test }) => ({
    train: outsideGroupsOf(test, source).concat(train),
    target: train,
    test,
  }));
}

export function jobLabel({ name, variant }: System, training: Training): string {
  return `${name}${variant === null ? "" : ` ${variant}`} on ${training.name}`;
}

/** Chooses a system's options for one training set. It is never shown test documents. */
export interface Tuner {
  readonly jobs: number;
  /** `tuned` holds the options that had several values. Ties go to the one written first. */
  choose(scheduler: Jobs): Promise<{ readonly options: Options; readonly tuned?: Options }>;
}

export function tunerOf(system: System, training: Training, settings: JobSettings): Tuner {
  const candidates = candidatesOf(system.grid);
  if (candidates.length === 1) return { jobs: 0, choose: async () => ({ options: candidates[0] }) };
  const splits = innerSplits(training, settings);
  const { task, seed, measure, valuing } = settings;
  const tested = splits.flatMap(({ test }) => test);
  requireMeasurable({ name: training.name, documents: tested }, measure, task);
  const count = counterOf(tested, task, { type: measure === "macro" });

  async function score(scheduler: Jobs, options: Options, number: number): Promise<number> {
    const label = `${jobLabel(system, training)}, tuning ${number} of ${candidates.length}`;
    const counts = splits.map(async (split) => {
      const { predictions } = await scheduler.run(label, { tagger: system.tagger.name, options, task, seed, ...split });
      // Extents alone decide these two, so the normaliser need not run.
      const found = measure === "strict" || measure === "relaxed" ? predictions : valuing.valued(system, predictions);
      return split.test.map((document) => count(document, found.get(document)));
    });
    return f1By(sumLabelled((await Promise.all(counts)).flat()), measure) ?? 0;
  }

  return {
    jobs: candidates.length * splits.length,
    async choose(scheduler) {
      const scores = await Promise.all(candidates.map((options, index) => score(scheduler, options, index + 1)));
      const options = candidates[scores.indexOf(Math.max(...scores))];
      const tuned = Object.entries(options).filter(([key]) => system.grid[key].length > 1);
      return { options, tuned: portable(Object.fromEntries(tuned)) };
    },
  };
}
