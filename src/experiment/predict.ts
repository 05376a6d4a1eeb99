import { setImmediate } from "node:timers/promises";
import type { Warn } from "../base/errors.js";
import { getOrAdd } from "../base/memo.js";
import type { ReadOptions } from "../corpus/corpus.js";
import type { AlignOptions } from "../corpus/output/output.js";
import type { ModelSize } from "../learn/crf/model.js";
import type { Options, Tag } from "../taggers/tagger.js";
import type { Document, OutputAlignment, Span, Task } from "../text/document.js";
import { shuffledGroups, textHash } from "../text/fingerprint.js";
import { ANNOTATIONS, seenIn } from "../text/tasks.js";
import { openSource } from "./datasets.js";
import type { Cell, Training, Trial } from "./design.js";
import { predict } from "./jobs/job.js";
import {
  type Predictions,
  Scheduler,
  type SchedulerOptions,
  type ShardOptions,
  type Timing,
  type Work,
} from "./jobs/scheduler.js";
import { candidatesOf } from "./spec/options.js";
import { adapts, learns, type System } from "./spec/systems.js";
import { type Preparation, preparedSource } from "./tasks.js";
import { type JobSettings, jobLabel, tunerOf } from "./tuning.js";

/** What one model found. */
export interface Outcome {
  readonly predictions: Predictions;
  /** The hashes of the texts that it was trained on. */
  readonly seen: ReadonlySet<string>;
  /** For POS, the words that it was trained on. */
  readonly known?: ReadonlySet<string>;
  readonly learned?: readonly string[];
  readonly size?: ModelSize;
  readonly tuned?: Options;
  /** The documents for which an outside system's answer did not fit as it stood. */
  readonly alignments?: ReadonlyMap<Document, OutputAlignment>;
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
  settings: PredictSettings,
): Work<Outcome> {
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
      const [{ predictions, known, learned, size }, ...curve] = await Promise.all(
        [[...inTarget], ...samples].map(async (sample, index) => {
          const data = { train: source.concat(sample), target: training.target && sample };
          const result = await scheduler.run(index === 0 ? label : `${label}, ${sample.length} documents`, {
            ...job,
            ...data,
          });
          return { ...result, documents: sample.length, known: seenIn(data.train, settings.task)?.words };
        }),
      );
      return { predictions, known, learned, size, tuned, curve, seen: new Set(training.documents.map(textHash)) };
    },
  };
}

async function readyTag(
  system: System,
  test: readonly Document[],
  { task, seed, preparation }: PredictSettings,
  read: ReadOptions,
): Promise<Tag> {
  const { model } = system;
  // Values are added later, with the options of the run.
  if (model !== undefined) return (document) => model.tag(document, { normalize: false });
  const [options] = candidatesOf(system.grid);
  const output = { align: options.align, missing: options.missing } as AlignOptions;
  let inputs: readonly Document[] = [];
  for (const path of system.tagger.reads?.(options) ?? []) {
    const source = await openSource(path, system.placeOf("path"), { ...read, output });
    inputs = inputs.concat((await preparedSource(source, task, preparation).read(source.split)).documents);
  }
  return system.tagger.load(null, options, { task, seed, inputs, documents: test.map(ANNOTATIONS[task].hidden) });
}

/** A system that needs no training tags here and now, so that a fault in its input stops the run before any job. */
async function readyOutcome(system: System, tag: Tag, test: readonly Document[], task: Task): Promise<Outcome> {
  const predictions = new Map<Document, readonly Span[]>();
  const alignments = new Map<Document, OutputAlignment>();
  for (const document of test) {
    const noting: Tag = (hidden) => {
      const tagged = tag(hidden);
      if (tagged?.alignment) alignments.set(document, tagged.alignment);
      return tagged;
    };
    predictions.set(document, predict(noting, document, system.name, task));
    // Lets a signal be handled.
    if (predictions.size % 50 === 0) await setImmediate();
  }
  return {
    predictions,
    alignments,
    curve: [],
    known: system.model?.seen()?.words,
    seen: new Set(system.model?.info.training.texts),
  };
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
  options: SchedulerOptions & ShardOptions & ReadOptions & { readonly warn: Warn },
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
  const outcomes = new Map<System, Map<Training | undefined, Outcome>>();
  const record = (system: System, training: Training | undefined, outcome: Outcome): void => {
    getOrAdd(outcomes, system, () => new Map()).set(training, outcome);
  };
  for (const system of systems.filter((one) => !learns(one))) {
    const tag = await readyTag(system, tested, settings, { ...options, format: undefined, task: settings.task });
    record(system, undefined, await readyOutcome(system, tag, tested, settings.task));
  }

  const works = [...tests].flatMap(([training, bySystem]) =>
    [...bySystem].map(([system, test]) => ({ system, training, ...trainedWork(system, training, test, settings) })),
  );
  const documents = [...new Set([...[...tests.keys()].flatMap((training) => training.documents), ...tested])];
  const total = works.reduce((sum, { jobs }) => sum + jobs, 0);
  const scheduler = new Scheduler({ documents, total }, options, options.warn);
  try {
    const found = await scheduler.runAll(works);
    for (const [index, { system, training }] of works.entries()) record(system, training, found[index]);
  } finally {
    await scheduler.close();
  }
  return {
    of: (system, trial) => outcomes.get(system)?.get(trainingFor(system, trial)) as Outcome,
    timings: scheduler.timings,
  };
}
