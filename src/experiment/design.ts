import { InputError } from "../base/errors.js";
import { assignFolds } from "../corpus/folds.js";
import type { Document, Task } from "../text/document.js";
import { outsideGroupsOf } from "../text/groups.js";
import { ANNOTATIONS } from "../text/tasks.js";
import {
  adaptationOf,
  type DataSet,
  partOf,
  requireGold,
  type Source,
  type Sources,
  type TrainingData,
  trainingDataOf,
  unionOf,
} from "./datasets.js";
import { withHoldout } from "./holdout.js";
import type { PlacedSpec } from "./spec/load.js";
import { requireOneTagSet } from "./tasks.js";

/** Documents that a system is trained on once, however many trials use the model. */
export type Training = Pick<TrainingData, "name" | "documents" | "development" | "target"> & {
  /** Under `seeds`, in place of the run's own. */
  readonly seed?: number;
};

/** One model scored on one set of documents. */
export interface Trial {
  /** Absent if no system trains. */
  readonly training?: Training;
  /** What a system that adapts trains on instead. In a cross-domain run only the row of all corpora has one. */
  readonly adaptation?: Training;
  readonly test: readonly Document[];
  /** Both count from 0. */
  readonly repeat: number;
  readonly fold: number;
  /** Which of `seeds` it is made with. */
  readonly seed?: number;
}

/** A training set and a test set: one row for each system. Each repeat's trials test every document once. */
export interface Cell {
  readonly train?: DataSet;
  readonly test: DataSet;
  readonly trials: readonly Trial[];
}

export interface DesignSettings {
  readonly seed: number;
  /** Whether any system needs training data. */
  readonly trains: boolean;
  /** Whether any system tells source from target. */
  readonly adapts: boolean;
  readonly task: Task;
}

export function requireTrainable(set: DataSet, task: Task): void {
  requireGold(set, task);
  const { name, documents } = set;
  const empty = `the training set ${name} is empty: it has no`;
  if (documents.length === 0) throw new InputError(`${empty} documents.`);
  if (documents.every((document) => ANNOTATIONS[task].read(document).length === 0)) {
    throw new InputError(`${empty} annotated spans to learn from. Check the corpus, and --task.`);
  }
}

function checkShape({ spec, placeOf }: PlacedSpec, { corpora, source, train, test }: Sources, trains: boolean): void {
  const refuse = (key: string, message: string): never => {
    throw new InputError(message, placeOf([key]));
  };
  const folded = spec.folds != null;
  if (corpora.length > 0 && train.length + test.length > 0) {
    refuse("corpora", "give either corpora (--corpus), or train and test (--train, --test), but not both.");
  }
  if (!folded && (spec.repeats ?? 1) > 1) refuse("repeats", "repeats deal the folds afresh, so they need --folds too.");
  if (spec.crossDomain && corpora.length < 2) {
    refuse("crossDomain", "a cross-domain run needs at least two corpora, as in --corpus A B.");
  }
  if (source.length > 0 && spec.crossDomain)
    refuse("source", "in a cross-domain run the corpora are each other's source.");
  const both = source.find((one) => corpora.includes(one) || train.includes(one));
  if (both !== undefined) refuse("source", `${both.name} cannot be both the source and the target.`);
  if (corpora.length > 0) return;
  if (train.length + test.length === 0) refuse("corpora", "no corpus is named. Give --corpus, or --train and --test.");
  if (folded && test.length > 0) {
    refuse("folds", "folds test on the training data, so they take no test set. Drop one (--set folds=null).");
  }
  if (spec.holdout != null && test.length > 0) {
    refuse(
      "holdout",
      "a holdout is cut from the training data, so it takes no test set. Drop one (--set holdout=null).",
    );
  }
  if (!folded && spec.holdout == null && test.length === 0)
    refuse("train", "there is nothing to test on. Give --test, or --folds.");
  if (trains && train.length === 0)
    refuse("test", "a system needs training, but there is no training set. Give --train.");
}

function heldOutTest(source: Source, trains: boolean): Promise<DataSet> {
  const { name, split, splits, place } = source;
  if (!trains || (split === undefined && splits.includes("test"))) return partOf(source, "test");
  const whole = split === undefined ? name : `${name}:${split}`;
  const fix = "Cross-validate it with --folds 5, or give --train and --test.";
  throw new InputError(`${whole} is not split into training and test documents. ${fix}`, place);
}

function foldTrials(test: DataSet, folds: number, repeats: number, seed: number): Trial[] {
  return Array.from({ length: repeats }, (_, repeat) => {
    const assigned = assignFolds(test, { folds, seed, repeat });
    const inFold = (fold: number): Document[] => test.documents.filter((_document, index) => assigned[index] === fold);
    return Array.from({ length: folds }, (_unused, fold) => ({ test: inFold(fold), repeat, fold }));
  }).flat();
}

/** All of a training set but a fold's own documents, and those of their groups in other corpora. */
function withoutFold({ name, documents, target }: Training, trial: Trial): Training {
  const tested = new Set(trial.test);
  const rest = (some: readonly Document[]): Document[] =>
    outsideGroupsOf(trial.test, some).filter((one) => !tested.has(one));
  const repeat = trial.repeat > 0 ? ` of repeat ${trial.repeat + 1}` : "";
  return {
    name: `${name}, fold ${trial.fold + 1}${repeat}`,
    documents: rest(documents),
    target: target && rest(target),
  };
}

async function inTurn<T>(sources: readonly Source[], read: (source: Source) => Promise<T>): Promise<T[]> {
  const sets: T[] = [];
  for (const source of sources) sets.push(await read(source));
  return sets;
}

const NO_DOMAINS = { source: [], targets: [] };

/** Reads the training corpora. Where they train `together` and a system adapts, all but the last are its source. */
async function domainsIn(
  sources: Sources,
  { adapts, task }: Pick<DesignSettings, "adapts" | "task">,
  together: boolean,
) {
  const { corpora, train } = sources;
  const source = await inTurn(sources.source, (one) => partOf(one, "train"));
  const targets: TrainingData[] =
    corpora.length > 0 ? await inTurn(corpora, trainingDataOf) : await inTurn(train, (one) => partOf(one, "train"));
  if (targets.length === 0) throw new InputError("there is nothing to train on. Give --corpus or --train.");
  if (together || source.length > 0) requireOneTagSet([...source, ...targets], task);
  if (!together || !adapts || source.length > 0) return { source, targets };
  return { source: targets.slice(0, -1), targets: targets.slice(-1) };
}

/** Everything that `timex train` trains on. */
export async function wholeTrainingData(
  sources: Sources,
  settings: Pick<DesignSettings, "adapts" | "task">,
): Promise<TrainingData> {
  const { source, targets } = await domainsIn(sources, settings, true);
  return adaptationOf(source, unionOf(targets));
}

/** Reads the data, and lays out what is trained on what and tested on what. */
export async function cellsOf(placed: PlacedSpec, sources: Sources, settings: DesignSettings): Promise<Cell[]> {
  const { seed, trains, task } = settings;
  checkShape(placed, sources, trains);
  const { folds, holdout, repeats = 1, crossDomain } = placed.spec;
  const { corpora } = sources;
  const byCorpus = corpora.length > 0;

  let tests: DataSet[] = [];
  const selfTested = folds != null || holdout != null;
  if (!selfTested)
    tests = await inTurn(byCorpus ? corpora : sources.test, (one) => heldOutTest(one, trains && byCorpus));
  const { source, targets } = trains || selfTested ? await domainsIn(sources, settings, !byCorpus) : NO_DOMAINS;
  const wholes = byCorpus || targets.length === 0 ? targets : [unionOf(targets)];
  const cuts = holdout == null ? undefined : wholes.map((set) => withHoldout(set, holdout, seed));
  const trainings = cuts?.map(({ rest }) => rest) ?? wholes;
  if (folds != null) tests = trainings;
  else if (cuts !== undefined) tests = cuts.map(({ held }) => held);

  if (trains) for (const set of [...source, ...trainings]) requireTrainable(set, task);
  for (const [index, { name, documents }] of tests.entries()) {
    requireGold(tests[index], task);
    if (documents.length === 0) throw new InputError(`the test set ${name} is empty: it has no documents.`);
    if (tests.findIndex((other) => other.name === name) < index) {
      throw new InputError(`two test sets are called ${name}. Rename one, or name it in a manifest.`);
    }
  }

  const trialsOf = tests.map((test) =>
    folds == null ? [{ test: test.documents, repeat: 0, fold: 0 }] : foldTrials(test, folds, repeats, seed),
  );
  if (!trains) return tests.map((test, column) => ({ test, trials: trialsOf[column] }));
  const groups = [...trainings.map((one) => [one]), ...(crossDomain ? [trainings] : [])];
  return groups.flatMap((parts, row) => {
    const train = adaptationOf(source, unionOf(parts));
    // Documents whose ids clash are copies in a union, and folds know only the originals.
    const originals =
      parts.length === 1 ? train : { name: train.name, documents: parts.flatMap((one) => one.documents) };
    return tests.flatMap((test, column) => {
      if (byCorpus && !crossDomain && row !== column) return [];
      requireOneTagSet([train, test], task);
      const across = parts.length > 1 ? { ...originals, target: trainings[column].documents } : undefined;
      const trials = trialsOf[column].map((trial): Trial => {
        const folded = folds != null && parts.includes(test);
        const training = folded ? withoutFold(originals, trial) : train;
        return {
          ...trial,
          training,
          adaptation: crossDomain ? across && (folded ? withoutFold(across, trial) : across) : training,
        };
      });
      return [{ train, test, trials }];
    });
  });
}
