import type { Warn } from "../base/errors.js";
import { distinct } from "../base/group.js";
import { getOrAdd } from "../base/memo.js";
import type { ReadOptions } from "../corpus/corpus.js";
import type { ModelSize } from "../learn/crf/model.js";
import { isCommand } from "../taggers/command/options.js";
import { isPortable, pluginsOf } from "../taggers/needs.js";
import type { Options } from "../taggers/tagger.js";
import type { Document } from "../text/document.js";
import { textHash } from "../text/fingerprint.js";
import { shuffledGroups } from "../text/groups.js";
import { seenIn } from "../text/tasks.js";
import type { Cell, Training, Trial } from "./design.js";
import type { Job } from "./jobs/job.js";
import {
  byDocument,
  type LogOptions,
  type Predicted,
  Scheduler,
  type SchedulerOptions,
  type ShardOptions,
  type Timing,
  type Work,
} from "./jobs/scheduler.js";
import { hasStoredComponent, replayerOf, tagNow } from "./ready.js";
import { candidatesOf } from "./spec/options.js";
import { adapts, earlierTexts, learns, type System } from "./spec/systems.js";
import type { Preparation } from "./tasks.js";
import { type JobSettings, jobLabel, tunerOf } from "./tuning.js";

/** What one model found. */
export interface Outcome extends Predicted {
  /** The hashes of the texts that it was trained on. */
  readonly seen: ReadonlySet<string>;
  /** For POS, the words that it was trained on. */
  readonly known?: ReadonlySet<string>;
  readonly learned?: readonly string[];
  readonly size?: ModelSize;
  readonly tuned?: Options;
  /** The same for each smaller training set of the learning curve. */
  readonly curve: readonly (Pick<Outcome, "predictions" | "known"> & { readonly documents: number })[];
}

export interface PredictSettings extends JobSettings {
  /** The shares of the training documents to train on as well, each below 1. */
  readonly fractions: readonly number[];
  /** Stored output is prepared as the gold documents were. */
  readonly preparation?: Preparation;
}

/** What a system trains on in a trial, if it takes part. */
export function trainingFor(system: System, trial: Trial): Training | undefined {
  return adapts(system) ? trial.adaptation : learns(system) ? trial.training : undefined;
}

/** Each sample holds the smaller ones, so a curve shows the effect of adding data and not of changing it. */
function samplesOf(documents: readonly Document[], { fractions, seed }: PredictSettings): Document[][] {
  if (fractions.length === 0) return [];
  const order = shuffledGroups(documents, seed).flat();
  return fractions.map((share) =>
    order.slice(0, Math.max(1, Math.round(share * order.length))).map((at) => documents[at]),
  );
}

function trainedWork(
  system: System,
  training: Training,
  test: readonly Document[],
  run: PredictSettings,
): Work<Outcome> {
  const settings = { ...run, seed: training.seed ?? run.seed };
  const tuner = tunerOf(system, training, settings);
  const samples = samplesOf(training.target ?? training.documents, settings);
  const inTarget = new Set(training.target ?? training.documents);
  const source = training.documents.filter((document) => !inTarget.has(document));
  const label = jobLabel(system, training);
  return {
    jobs: tuner.jobs + 1 + samples.length,
    async run(scheduler) {
      const { options, tuned } = await tuner.choose(scheduler);
      const job = { tagger: system.tagger.name, options, task: settings.task, seed: settings.seed, test };
      const [{ predictions, alignments, known, learned, size }, ...curve] = await Promise.all(
        [[...inTarget], ...samples].map(async (sample, index) => {
          const data = { train: source.concat(sample), target: training.target && sample };
          const result = await scheduler.run(index === 0 ? label : `${label}, ${sample.length} documents`, {
            ...job,
            ...data,
          });
          return { ...result, documents: sample.length, known: seenIn(data.train, settings.task)?.words };
        }),
      );
      return {
        predictions,
        alignments,
        known,
        learned,
        size,
        tuned,
        curve,
        seen: new Set([...earlierTexts(system), ...training.documents.map(textHash)]),
      };
    },
  };
}

/** Whether a system that learns nothing is outside code, which may be slow or cost money, and so tags in a job. */
function tagsInJob({ model, tagger, grid }: System): boolean {
  if (model !== undefined || tagger.reads !== undefined) return false;
  const method = { tagger: tagger.name, options: candidatesOf(grid)[0] };
  return isCommand(tagger.name) || (isPortable(method) && pluginsOf(method).length > 0);
}

function untrainedWork(system: System, test: readonly Document[], { task, seed }: PredictSettings): Work<Outcome> {
  const job = { tagger: system.tagger.name, options: candidatesOf(system.grid)[0], task, seed, train: [], test };
  return {
    jobs: 1,
    async run(scheduler) {
      const { predictions, alignments } = await scheduler.run(system.name, job);
      return { predictions, alignments, curve: [], seen: new Set() };
    },
  };
}

function withJobsChanged(work: Work<Outcome>, change?: (job: Job) => Job): Work<Outcome> {
  if (change === undefined) return work;
  return { ...work, run: (scheduler) => work.run({ run: (label, job) => scheduler.run(label, change(job)) }) };
}

export interface Outcomes {
  of(system: System, trial: Trial): Outcome;
  readonly timings: readonly Timing[];
}

/** Trains each system once on each training set, and has it tag all that the trials test that model on. */
export async function predictAll(
  systems: readonly System[],
  cells: readonly Cell[],
  settings: PredictSettings,
  options: SchedulerOptions & ShardOptions & LogOptions & ReadOptions & { readonly warn: Warn },
): Promise<Outcomes> {
  const tests = new Map<Training, Map<System, Document[]>>();
  for (const trial of cells.flatMap(({ trials }) => trials)) {
    for (const system of systems) {
      const training = trainingFor(system, trial);
      const bySystem = training && getOrAdd(tests, training, () => new Map<System, Document[]>());
      bySystem?.set(system, (bySystem.get(system) ?? []).concat(trial.test));
    }
  }
  const tested = [...new Set(cells.flatMap(({ test }) => test.documents))];
  // An outcome is known by its training or, for outside code that learns nothing, by which of `seeds` it tagged with.
  const outcomes = new Map<System, Map<Training | number | undefined, Outcome>>();
  const record = (system: System, key: Training | number | undefined, outcome: Outcome): void => {
    getOrAdd(outcomes, system, () => new Map()).set(key, outcome);
  };
  const ready = { ...settings, read: options };
  const untrained = systems.filter((system) => !learns(system));
  for (const system of untrained.filter((one) => !tagsInJob(one))) {
    const { model } = system;
    const found = byDocument(tested, await tagNow(system, tested, ready));
    record(system, undefined, {
      ...found,
      curve: [],
      known: model?.seen()?.words,
      seen: new Set(model?.info.training.texts),
    });
  }
  // In the corpora's own order, by which stored output may be matched.
  const documents = [
    ...new Set([
      ...cells.flatMap(({ train }) => train?.documents ?? []),
      ...[...tests.keys()].flatMap((training) => training.documents),
      ...tested,
    ]),
  ];
  const replayers = new Map<System, (job: Job) => Job>();
  for (const system of systems.filter((one) => learns(one) && hasStoredComponent(one))) {
    replayers.set(system, await replayerOf(system, documents, ready));
  }

  const seeds = distinct(cells[0].trials.map(({ seed }) => seed));
  const works = [
    ...untrained.filter(tagsInJob).flatMap((system) =>
      seeds.map((seed) => ({
        system,
        key: seed,
        ...untrainedWork(system, tested, { ...settings, seed: seed ?? settings.seed }),
      })),
    ),
    ...[...tests].flatMap(([training, bySystem]) =>
      [...bySystem].map(([system, test]) => ({
        system,
        key: training,
        ...withJobsChanged(trainedWork(system, training, test, settings), replayers.get(system)),
      })),
    ),
  ];
  const total = works.reduce((sum, { jobs }) => sum + jobs, 0);
  const scheduler = new Scheduler({ documents, total }, options, options.warn);
  try {
    const found = await scheduler.runAll(works);
    for (const [index, { system, key }] of works.entries()) record(system, key, found[index]);
  } finally {
    await scheduler.close();
  }
  return {
    of(system, trial) {
      const own = outcomes.get(system);
      return (own?.get(trainingFor(system, trial) ?? trial.seed) ?? own?.get(undefined)) as Outcome;
    },
    timings: scheduler.timings,
  };
}
