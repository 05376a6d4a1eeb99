import { setImmediate } from "node:timers/promises";
import type { Warn } from "../base/errors.js";
import { getOrAdd } from "../base/memo.js";
import type { ReadOptions } from "../corpus/corpus.js";
import { shuffledGroups } from "../corpus/folds.js";
import type { Options, Tag } from "../taggers/tagger.js";
import type { Document, Span } from "../text/document.js";
import { textHash } from "../text/fingerprint.js";
import { openSource } from "./datasets.js";
import type { Cell, Training, Trial } from "./design.js";
import { predict } from "./jobs/job.js";
import { type Predictions, Scheduler, type SchedulerOptions, type Timing } from "./jobs/scheduler.js";
import { candidatesOf } from "./spec/options.js";
import { learns, type System } from "./spec/systems.js";
import { type JobSettings, jobLabel, tunerOf } from "./tuning.js";

/** What one model found. */
export interface Outcome {
  readonly predictions: Predictions;
  /** The hashes of the texts that it was trained on. */
  readonly seen: ReadonlySet<string>;
  readonly tuned?: Options;
  /** The same for each smaller training set of the learning curve. */
  readonly curve: readonly { readonly documents: number; readonly predictions: Predictions }[];
}

export interface PredictSettings extends JobSettings {
  /** The shares of the training documents to train on as well, each below 1. */
  readonly fractions: readonly number[];
}

type Work = { readonly jobs: number; run(scheduler: Scheduler): Promise<Outcome> };

/** Each sample holds the smaller ones, so a curve shows the effect of adding data and not of changing it. */
function samplesOf(documents: readonly Document[], { fractions, seed }: PredictSettings): Document[][] {
  if (fractions.length === 0) return [];
  const order = shuffledGroups(documents, seed).flat();
  return fractions.map((share) =>
    order.slice(0, Math.max(1, Math.round(share * order.length))).map((at) => documents[at]),
  );
}

function trainedWork(system: System, training: Training, test: readonly Document[], settings: PredictSettings): Work {
  const tuner = tunerOf(system, training, settings);
  const samples = samplesOf(training.documents, settings);
  const label = jobLabel(system, training);
  return {
    jobs: tuner.jobs + 1 + samples.length,
    async run(scheduler) {
      const { options, tuned } = await tuner.choose(scheduler);
      const job = { tagger: system.tagger.name, options, task: settings.task, seed: settings.seed, test };
      const [{ predictions }, ...curve] = await Promise.all(
        [training.documents, ...samples].map(async (train, index) => ({
          documents: train.length,
          ...(await scheduler.run(index === 0 ? label : `${label}, ${train.length} documents`, { ...job, train })),
        })),
      );
      return { predictions, tuned, curve, seen: new Set(training.documents.map(textHash)) };
    },
  };
}

async function readyTag(system: System, { task, seed }: JobSettings, read: ReadOptions): Promise<Tag> {
  if (system.model !== undefined) return system.model.tag;
  const [options] = candidatesOf(system.grid);
  let inputs: readonly Document[] = [];
  for (const path of system.tagger.reads?.(options) ?? []) {
    const source = await openSource(path, system.placeOf("path"), read);
    inputs = inputs.concat((await source.read(source.split)).documents);
  }
  return system.tagger.load(null, options, { task, seed, inputs });
}

/** A system that needs no training tags here and now, so that a fault in its input stops the run before any job. */
async function readyOutcome(system: System, tag: Tag, test: readonly Document[]): Promise<Outcome> {
  const predictions = new Map<Document, Span[]>();
  for (const document of test) {
    predictions.set(document, predict(tag, document, system.name));
    // Lets a signal be handled.
    if (predictions.size % 50 === 0) await setImmediate();
  }
  return { predictions, curve: [], seen: new Set(system.model?.info.training.texts) };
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
  options: SchedulerOptions & ReadOptions & { readonly warn: Warn },
): Promise<Outcomes> {
  const tests = new Map<Training, Document[]>();
  for (const { training, test } of cells.flatMap(({ trials }) => trials)) {
    if (training !== undefined) tests.set(training, (tests.get(training) ?? []).concat(test));
  }
  const tested = [...new Set(cells.flatMap(({ test }) => test.documents))];
  const outcomes = new Map<System, Map<Training | undefined, Outcome>>();
  const record = (system: System, training: Training | undefined, outcome: Outcome): void => {
    getOrAdd(outcomes, system, () => new Map()).set(training, outcome);
  };
  for (const system of systems.filter((one) => !learns(one))) {
    const tag = await readyTag(system, settings, { ...options, format: undefined, task: settings.task });
    record(system, undefined, await readyOutcome(system, tag, tested));
  }

  const works = [...tests].flatMap(([training, test]) =>
    systems.filter(learns).map((system) => ({ system, training, ...trainedWork(system, training, test, settings) })),
  );
  const documents = [...new Set([...[...tests.keys()].flatMap((training) => training.documents), ...tested])];
  const total = works.reduce((sum, { jobs }) => sum + jobs, 0);
  const scheduler = new Scheduler({ documents, total }, options, options.warn);
  try {
    await Promise.all(works.map(async ({ system, training, run }) => record(system, training, await run(scheduler))));
  } finally {
    await scheduler.close();
  }
  return {
    of: (system, { training }) => outcomes.get(system)?.get(learns(system) ? training : undefined) as Outcome,
    timings: scheduler.timings,
  };
}
