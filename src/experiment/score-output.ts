import { InputError, type Warn } from "../base/errors.js";
import type { ReadOptions } from "../corpus/corpus.js";
import { SCORERS } from "../score/tasks.js";
import { counterparts } from "../text/align.js";
import { dataHash, inContentOrder } from "../text/fingerprint.js";
import { ANNOTATIONS, asSpans } from "../text/tasks.js";
import { type DataSet, openSource, partOf, taskOf, warnOfEntities } from "./datasets.js";
import type { Results, Row } from "./results.js";
import { DEFAULT_RESAMPLES, DEFAULT_SEED, signatureOf } from "./signature.js";
import { type Answer, judgedOf, type Scoring, summaryOf } from "./tally.js";
import { RUNNERS, requireOneTagSet } from "./tasks.js";

/** Scores a system's stored output against gold documents. */
export function scoreOutput(given: DataSet, output: DataSet, scoring: Scoring, warn: Warn): Row {
  const { task } = scoring;
  const { unit, read, aligned } = ANNOTATIONS[task];
  const [gold, tagged] = [given, output].map((set) => RUNNERS[task].prepared(set, {}));
  const system = { ...tagged, documents: tagged.documents.map((document) => asSpans(document, task)) };
  requireOneTagSet([gold, tagged], task);
  if (gold.documents.length === 0) throw new InputError("there are no gold documents to score.", { file: gold.name });
  const counterpartOf = counterparts(system.documents, system.name);
  const found = new Map(gold.documents.map((document) => [document, counterpartOf(document)]));
  const used = new Set([...found.values()].map(({ source }) => source));
  const extra = system.documents.filter((document) => !used.has(document));
  if (extra.length > 0) {
    warn(
      `${system.name} has documents with no gold version (${extra.length}, first "${extra[0].id}"). They are not scored.`,
    );
  }
  const respaced = [...found].filter(([document, { source }]) => source.text.trim() !== document.text.trim());
  if (respaced.length > 0) {
    warn(`the gold and system texts differ in white space in ${respaced.length} documents, so offsets were aligned.`);
  }

  const ordered = inContentOrder(gold.documents);
  const answers = ordered.map((one): Answer => [read(one), aligned(one, found.get(one)?.spans ?? [])]);
  const perDocument = ordered.map((one, index) => SCORERS[task].count(one, answers[index][1]));
  const untagged = unit === "word" ? answers.flatMap(([, words]) => words.filter(({ type }) => !type)).length : 0;
  if (untagged > 0)
    warn(`${system.name} leaves untagged, or cuts differently, ${untagged} gold words. They count as wrong.`);
  return {
    system: system.name,
    variant: null,
    train: null,
    test: gold.name,
    ...summaryOf(answers, perDocument, judgedOf(answers, gold.scorable, scoring.task), scoring),
    data: { train: null, test: dataHash(gold.documents) },
    documents: gold.documents.length,
    overlap: 0,
  };
}

/** The same for two corpora as a user names them, as whole results. */
export async function scoreCorpora(
  gold: string,
  system: string,
  options: ReadOptions & { readonly warn: Warn },
): Promise<Results> {
  const goldSource = await openSource(gold, {}, options);
  const task = options.task ?? taskOf([goldSource]);
  const systemSource = await openSource(system, {}, { ...options, task });
  const sets = [await partOf(goldSource, "test"), await partOf(systemSource, "test")] as const;
  if (task === "timex") warnOfEntities([sets[0]], options.warn);
  const scoring = { task, seed: DEFAULT_SEED, resamples: DEFAULT_RESAMPLES };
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
