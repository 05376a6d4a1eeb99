import { groupBy } from "../base/group.js";
import { byCodeUnit } from "../base/hash.js";
import { getOrAdd } from "../base/memo.js";
import { portable } from "../base/user-file.js";
import { wholeOf } from "../corpus/by-sentence.js";
import { hasPack } from "../languages/packs.js";
import type { ModelSize } from "../learn/crf/model.js";
import type { Judged } from "../score/counts.js";
import type { LabelledCounts } from "../score/macro.js";
import { mean } from "../score/statistics.js";
import { pluginsOf } from "../taggers/needs.js";
import type { Document, Task } from "../text/document.js";
import { dataHash, textHash } from "../text/fingerprint.js";
import { ANNOTATIONS } from "../text/tasks.js";
import { ceilingOf } from "./ceiling.js";
import type { DataSet } from "./datasets.js";
import type { Cell, Trial } from "./design.js";
import type { Predictions } from "./jobs/scheduler.js";
import { type Outcome, type Outcomes, trainingFor } from "./predict.js";
import { coveredSpans, recallByKind } from "./recall.js";
import type { CurvePoint, Fold, Row, Tally } from "./results.js";
import { candidatesOf } from "./spec/options.js";
import { learns, type System } from "./spec/systems.js";
import {
  type Answer,
  alignmentOf,
  type Counter,
  counterOf,
  countsByUnit,
  judgedOf,
  type Scoring,
  summaryOf,
  tallyOf,
} from "./tally.js";
import type { Valuing } from "./values.js";

/** A row, with what the significance tests and the prediction files need. */
export interface Scored {
  readonly row: Row;
  readonly test: DataSet;
  /** For each document or group, in an order that every row on the same test set shares. */
  readonly perUnit: readonly LabelledCounts[];
  /** For each repeat and seed. */
  readonly predictions: readonly Predictions[];
}

export interface RowSettings extends Scoring {
  readonly valuing: Valuing;
  readonly folded: boolean;
  /** Whether rows give their models' sizes. */
  readonly sized: boolean;
  readonly fractions: readonly number[];
}

function answersOf(documents: readonly Document[], predictions: Predictions, task: Task): Answer[] {
  return documents.map((document) => [ANNOTATIONS[task].read(document), predictions.get(document) ?? []]);
}

function settingsOf({ tagger, grid, model }: System): Row["settings"] {
  const options = Object.entries(portable(grid)).map(([key, values]) => [
    key,
    values.length === 1 ? values[0] : values,
  ]);
  const methods = model === undefined ? candidatesOf(grid).map((one) => ({ tagger: tagger.name, options: one })) : [];
  const plugins = [...new Set(methods.flatMap(pluginsOf))];
  return {
    tagger: tagger.name,
    ...Object.fromEntries(options),
    ...(plugins.length > 0 && { plugins: portable(plugins) }),
  };
}

type Tried = Trial & Outcome;

/** How many rules of each kind the trials' models learned, the most frequent first. */
function learnedIn(tried: readonly Tried[]): Row["learned"] {
  const kinds = [
    ...groupBy(
      tried.flatMap(({ learned = [] }) => learned),
      (kind) => kind,
    ),
  ];
  const counted = kinds.map(([kind, { length }]) => ({ kind, count: length }));
  return kinds.length === 0 ? undefined : counted.sort((a, b) => b.count - a.count || byCodeUnit(a.kind, b.kind));
}

/** The mean size of the trials' models. */
function sizeIn(tried: readonly Tried[]): Row["size"] {
  const sizes = tried.flatMap(({ size }) => size ?? []);
  if (sizes.length === 0) return undefined;
  const of = (key: keyof ModelSize): number => Math.round(mean(sizes.map((size) => size[key])));
  return {
    states: of("states"),
    transitions: of("transitions"),
    parameters: of("parameters"),
    iterations: of("iterations"),
  };
}

function curveOf(tried: readonly Tried[], count: Counter, judged: Judged, { fractions }: RowSettings): CurvePoint[] {
  return [...fractions, 1].map((fraction, index) => {
    const points = tried.map(({ curve, training, predictions, known, test }) => ({
      test,
      ...(curve[index] ?? { documents: (training?.target ?? training?.documents)?.length ?? 0, predictions, known }),
    }));
    const counts = points.flatMap((point) =>
      point.test.map((document) => count(document, point.predictions.get(document), point.known)),
    );
    const documents = points.reduce((sum, point) => sum + point.documents, 0) / points.length;
    return {
      fraction,
      documents,
      ...tallyOf(counts, judged),
    };
  });
}

/** One pass over the test set for each repeat and seed. */
function runsOf(tried: readonly Tried[]): Predictions[] {
  return [...groupBy(tried, ({ repeat, seed }) => `${repeat} ${seed}`).values()].map(
    (run) =>
      new Map(run.flatMap(({ test, predictions }) => test.map((one) => [one, predictions.get(one) ?? []] as const))),
  );
}

type Counted = Tried & { readonly counts: readonly LabelledCounts[] };

function tallyOver(trials: readonly Counted[], judged: Judged): Tally {
  return tallyOf(
    trials.flatMap(({ counts }) => counts),
    judged,
  );
}

/** A fold that was trained with several seeds is one fold, whose tuned values are each seed's own. */
function foldsOf(trials: readonly Counted[], judged: Judged): Fold[] {
  return [...groupBy(trials, ({ repeat, fold }) => `${repeat} ${fold}`).values()].map((same) => ({
    repeat: same[0].repeat + 1,
    fold: same[0].fold + 1,
    ...tallyOver(same, judged),
    tuned: same.length === 1 ? same[0].tuned : undefined,
  }));
}

function seedsOf(trials: readonly Counted[], judged: Judged, folded: boolean): Row["seeds"] {
  if (trials[0].seed === undefined) return undefined;
  return [...groupBy(trials, ({ seed }) => seed as number)].map(([seed, own]) => ({
    seed,
    ...tallyOver(own, judged),
    ...(folded ? { folds: foldsOf(own, judged) } : { tuned: own[0].tuned }),
  }));
}

export function scoreCell(system: System, cell: Cell, outcomes: Outcomes, settings: RowSettings): Scored {
  const { test, trials } = cell;
  const { task, folded } = settings;
  const train = learns(system) ? cell.train : undefined;
  const tried = trials.map(
    (trial): Tried => ({
      ...trial,
      training: trainingFor(system, trial) ?? trial.training,
      ...outcomes.of(system, trial),
    }),
  );
  const predictions = runsOf(tried);
  const answers = predictions.flatMap((found) => answersOf(test.documents, found, task));
  const judged = judgedOf(answers, test.scorable, task);
  const count = counterOf(test.documents, task, judged);
  const byDocument = new Map<Document, LabelledCounts[]>();
  const overlapping = new Set<Document>();
  const counted = tried.map((trial): Counted => {
    const counts = trial.test.map((document) => count(document, trial.predictions.get(document), trial.known));
    for (const [index, document] of trial.test.entries()) {
      getOrAdd(byDocument, document, () => []).push(counts[index]);
      if (trial.seen.has(textHash(document)) || trial.seen.has(textHash(wholeOf(document)))) overlapping.add(document);
    }
    return { ...trial, counts };
  });
  const perUnit = countsByUnit(test.documents, (document) => byDocument.get(document) ?? []);

  const valued = settings.valuing.settingsOf(system, test);
  const readable = test.documents.filter(({ language }) => hasPack(language));
  const row: Row = {
    system: system.name,
    variant: system.variant,
    train: train?.name ?? null,
    test: test.name,
    ...summaryOf(test.documents, perUnit, judged, settings),
    data: { train: train === undefined ? null : dataHash(train.documents), test: dataHash(test.documents) },
    documents: test.documents.length,
    overlap: overlapping.size,
    unread:
      valued &&
      predictions
        .flatMap((found) => answersOf(readable, found, task))
        .flatMap(([, found]) => found)
        .filter(({ value, unplaced }) => value === undefined && unplaced === undefined).length,
    alignment: alignmentOf(
      answers,
      tried.flatMap((trial) => trial.test.map((document) => trial.alignments?.get(document))),
    ),
    settings: { ...settingsOf(system), ...valued },
    tuned: tried.length === 1 ? tried[0].tuned : undefined,
    learned: learnedIn(tried),
    size: settings.sized ? sizeIn(tried) : undefined,
    ceiling: ceilingOf(system, test.documents),
    recall: recallByKind(tried, task),
    covered: system.grid.nested?.includes(true) ? undefined : coveredSpans(test.documents, predictions, task),
    folds: folded ? foldsOf(counted, judged) : undefined,
    seeds: seedsOf(counted, judged, folded),
    curve: train !== undefined && settings.fractions.length > 0 ? curveOf(tried, count, judged, settings) : undefined,
  };
  return { row, test, perUnit, predictions };
}
