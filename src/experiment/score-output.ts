import { InputError, type Warn } from "../base/errors.js";
import { countSpans } from "../score/match.js";
import { counterparts } from "../text/align.js";
import { dataHash, inContentOrder } from "../text/fingerprint.js";
import type { DataSet } from "./datasets.js";
import type { Row } from "./results.js";
import { type Answer, judgedOf, type Scoring, summaryOf } from "./tally.js";

/** Scores a system's stored output against gold documents. */
export function scoreOutput(gold: DataSet, system: DataSet, scoring: Scoring, warn: Warn): Row {
  if (gold.documents.length === 0) throw new InputError("there are no gold documents to score.", { file: gold.name });
  const counterpartOf = counterparts(system.documents, system.name);
  const found = new Map(gold.documents.map((document) => [document, counterpartOf(document)]));
  const used = new Set([...found.values()].map(({ source }) => source));
  const extra = system.documents.filter((document) => !used.has(document));
  if (extra.length > 0) {
    warn(`${system.name} has documents with no gold version (${extra.length}, first "${extra[0].id}"). They are not scored.`);
  }
  const respaced = [...found].filter(([document, { source }]) => source.text.trim() !== document.text.trim());
  if (respaced.length > 0) {
    warn(`the gold and system texts differ in white space in ${respaced.length} documents, so offsets were aligned.`);
  }

  const answers = inContentOrder(gold.documents).map((one): Answer => [one.spans, found.get(one)?.spans ?? []]);
  const perDocument = answers.map((answer) => countSpans(...answer, scoring.task));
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
