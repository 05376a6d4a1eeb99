import { InputError, type Warn } from "../base/errors.js";
import type { ReadOptions } from "../corpus/corpus.js";
import { alignOutput } from "../corpus/output/align.js";
import type { AlignOptions, OutputDocument } from "../corpus/output/output.js";
import type { Document, Span } from "../text/document.js";
import { dataHash, textHash } from "../text/fingerprint.js";
import { ANNOTATIONS } from "../text/tasks.js";
import { type DataSet, openSource, partOf, requireGold, taskOf, warnOfEntities } from "./datasets.js";
import { requireMeasurable, requireMeasure } from "./measure.js";
import { coveredSpans, recallByKind } from "./recall.js";
import type { Results, Row } from "./results.js";
import { DEFAULT_RESAMPLES, DEFAULT_SEED, signatureOf } from "./signature.js";
import { type Answer, alignmentOf, counterOf, countsByUnit, judgedOf, type Scoring, summaryOf } from "./tally.js";
import { groupedSource, RUNNERS, requireOneTagSet } from "./tasks.js";

/** Such as a line that is not JSON, which was warned of when it was read. */
const isNamelessFailure = ({ nameless, failure }: OutputDocument): boolean =>
  nameless === true && failure !== undefined;

/** Scores a system's stored output against gold documents. */
export function scoreOutput(given: DataSet, output: DataSet, scoring: Scoring & AlignOptions, warn: Warn): Row {
  const { task } = scoring;
  const { unit, read, aligned } = ANNOTATIONS[task];
  const [gold, system] = [given, output].map((set) => RUNNERS[task].prepared(set, {}));
  requireGold(gold, task);
  requireOneTagSet([gold, system], task);
  if (gold.documents.length === 0) throw new InputError("there are no gold documents to score.", { file: gold.name });
  const counterparts = alignOutput(gold.documents, system.documents, { ...scoring, file: system.name });
  const found = new Map(gold.documents.map((document, index) => [document, counterparts[index]]));
  const used = new Set(counterparts.map(({ source }) => source));
  // Columns that were matched by position are all used, though no document is the source of another.
  const extra = counterparts.some(({ source }) => source)
    ? system.documents.filter((one) => !used.has(one) && !isNamelessFailure(one))
    : [];
  if (extra.length > 0) {
    warn(
      `${system.name} has documents with no gold version (${extra.length}, first "${extra[0].id}"). They are not scored.`,
    );
  }
  const respaced = [...found].filter(
    ([document, { source }]) =>
      source && textHash(source) === textHash(document) && source.text.trim() !== document.text.trim(),
  );
  if (respaced.length > 0) {
    warn(`the gold and system texts differ in white space in ${respaced.length} documents, so offsets were aligned.`);
  }

  const spansOf = (document: Document): readonly Span[] => aligned(document, found.get(document)?.spans ?? []);
  const answers = gold.documents.map((document): Answer => [read(document), spansOf(document)]);
  const judged = judgedOf(answers, gold.scorable, task);
  const count = counterOf(gold.documents, task, judged);
  const perUnit = countsByUnit(gold.documents, (document) => [count(document, spansOf(document))]);
  const predictions = new Map(gold.documents.map((document, index) => [document, answers[index][1]]));
  const untagged = unit === "word" ? answers.flatMap(([, words]) => words.filter(({ type }) => !type)).length : 0;
  if (untagged > 0)
    warn(`${system.name} leaves untagged, or cuts differently, ${untagged} gold words. They count as wrong.`);
  return {
    system: system.name,
    variant: null,
    train: null,
    test: gold.name,
    ...summaryOf(gold.documents, perUnit, judged, scoring),
    data: { train: null, test: dataHash(gold.documents) },
    documents: gold.documents.length,
    overlap: 0,
    recall: recallByKind([{ test: gold.documents, predictions }], task),
    covered: coveredSpans(gold.documents, [predictions], task),
    alignment: alignmentOf(
      answers,
      counterparts.map(({ alignment }) => alignment),
    ),
  };
}

/** The same for two corpora as a user names them, as whole results. */
export async function scoreCorpora(
  gold: string,
  system: string,
  {
    align,
    missing,
    groupBy,
    measure,
    ...options
  }: ReadOptions & AlignOptions & Pick<Scoring, "measure"> & { readonly groupBy?: string; readonly warn: Warn },
): Promise<Results> {
  const goldSource = await openSource(gold, {}, options);
  const task = options.task ?? taskOf([goldSource]);
  const systemSource = await openSource(system, {}, { ...options, task, output: { align, missing } });
  const sets = [await partOf(groupedSource(goldSource, groupBy), "test"), await partOf(systemSource, "test")] as const;
  if (task === "timex") warnOfEntities([sets[0]], options.warn);
  const scoring = { task, seed: DEFAULT_SEED, resamples: DEFAULT_RESAMPLES, measure, align, missing };
  requireMeasure(measure ?? "strict", task, {});
  requireMeasurable(sets[0], measure, task);
  const rows = [scoreOutput(...sets, scoring, options.warn)];
  const signature = signatureOf(rows, scoring);
  return {
    format: 1,
    name: "score",
    task,
    design: "standard",
    signature,
    rows,
    anova: [],
    reported: [],
    notes: sets[0].notices,
  };
}
