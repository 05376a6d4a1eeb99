import { groupBy } from "../base/group.js";
import { byCodeUnit } from "../base/hash.js";
import { portable } from "../base/user-file.js";
import { wholeOf } from "../corpus/by-sentence.js";
import type { ModelSize } from "../learn/crf/model.js";
import { type Counts, type Judged, sumCounts } from "../score/counts.js";
import { mean } from "../score/statistics.js";
import { SCORERS } from "../score/tasks.js";
import { pluginsOf } from "../taggers/needs.js";
import type { Document, Task } from "../text/document.js";
import { dataHash, inContentOrder, textHash } from "../text/fingerprint.js";
import { ANNOTATIONS } from "../text/tasks.js";
import { ceilingOf } from "./ceiling.js";
import type { DataSet } from "./datasets.js";
import type { Cell, Trial } from "./design.js";
import type { Predictions } from "./jobs/scheduler.js";
import { type Outcome, type Outcomes, trainingFor } from "./predict.js";
import type { CurvePoint, Row } from "./results.js";
import { candidatesOf } from "./spec/options.js";
import { learns, type System } from "./spec/systems.js";
import { type Answer, alignmentOf, judgedOf, type Scoring, summaryOf, tallyOf } from "./tally.js";
import type { Valuing } from "./values.js";

/** A row, with what the significance tests and the prediction files need. */
export interface Scored {
  readonly row: Row;
  readonly test: DataSet;
  /** In an order that every row on the same test set shares. */
  readonly perDocument: readonly Counts[];
  /** For each repeat. */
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

function countIn(
  document: Document,
  { predictions, known }: Pick<Outcome, "predictions" | "known">,
  task: Task,
): Counts {
  return SCORERS[task].count(document, predictions.get(document) ?? [], known);
}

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

function curveOf(tried: readonly Tried[], judged: Judged, { fractions, task }: RowSettings): CurvePoint[] {
  return [...fractions, 1].map((fraction, index) => {
    const points = tried.map(({ curve, training, predictions, known, test }) => ({
      test,
      ...(curve[index] ?? { documents: (training?.target ?? training?.documents)?.length ?? 0, predictions, known }),
    }));
    const counts = points.flatMap((point) => point.test.map((document) => countIn(document, point, task)));
    const documents = points.reduce((sum, point) => sum + point.documents, 0) / points.length;
    return {
      fraction,
      documents,
      ...tallyOf(counts, judged),
    };
  });
}

export function scoreCell(system: System, cell: Cell, outcomes: Outcomes, settings: RowSettings): Scored {
  const { test, trials } = cell;
  const train = learns(system) ? cell.train : undefined;
  const tried = trials.map(
    (trial): Tried => ({ ...trial, training: trainingFor(system, trial), ...outcomes.of(system, trial) }),
  );
  const predictions: Map<Document, Answer[1]>[] = [];
  const overlapping = new Set<Document>();
  const counts: Map<Document, Counts>[] = [];
  for (const trial of tried) {
    const { test: documents, repeat, seen, predictions: found } = trial;
    predictions[repeat] ??= new Map();
    counts[repeat] ??= new Map();
    for (const document of documents) {
      predictions[repeat].set(document, found.get(document) ?? []);
      counts[repeat].set(document, countIn(document, trial, settings.task));
      if (seen.has(textHash(document)) || seen.has(textHash(wholeOf(document)))) overlapping.add(document);
    }
  }

  const answers = predictions.flatMap((found) => answersOf(test.documents, found, settings.task));
  const judged = judgedOf(answers, test.scorable, settings.task);
  const countsOf = (document: Document, repeat: number): Counts => counts[repeat].get(document) as Counts;
  const perDocument = inContentOrder(test.documents).map((document) =>
    sumCounts(counts.map((_, repeat) => countsOf(document, repeat))),
  );
  const folds = tried.map(({ repeat, fold, tuned, test: documents }) => ({
    repeat: repeat + 1,
    fold: fold + 1,
    ...tallyOf(
      documents.map((document) => countsOf(document, repeat)),
      judged,
    ),
    tuned,
  }));
  const valued = settings.valuing.settingsOf(system);
  const row: Row = {
    system: system.name,
    variant: system.variant,
    train: train?.name ?? null,
    test: test.name,
    ...summaryOf(answers, perDocument, judged, settings),
    data: { train: train === undefined ? null : dataHash(train.documents), test: dataHash(test.documents) },
    documents: test.documents.length,
    overlap: overlapping.size,
    unread: valued && answers.flatMap(([, found]) => found).filter(({ value }) => value === undefined).length,
    alignment: alignmentOf(
      answers,
      tried.flatMap((trial) => trial.test.map((document) => trial.alignments?.get(document))),
    ),
    settings: { ...settingsOf(system), ...valued },
    tuned: settings.folded ? undefined : tried[0].tuned,
    learned: learnedIn(tried),
    size: settings.sized ? sizeIn(tried) : undefined,
    ceiling: ceilingOf(system, test.documents),
    folds: settings.folded ? folds : undefined,
    curve: train !== undefined && settings.fractions.length > 0 ? curveOf(tried, judged, settings) : undefined,
  };
  return { row, test, perDocument, predictions };
}
