// Strict recall on kinds of gold spans: seen in training or not, and overlapping.
import { groupBy } from "../base/group.js";
import { byCodeUnit } from "../base/hash.js";
import { perObject } from "../base/memo.js";
import { isLabelled, labelOf } from "../score/match.js";
import { type Document, type Span, type Task, textOf } from "../text/document.js";
import { distinctSpans, nestingLayers, overlappingPairs } from "../text/nesting.js";
import { ANNOTATIONS } from "../text/tasks.js";
import type { Training } from "./design.js";
import type { Predictions } from "./jobs/scheduler.js";
import type { Recall, Row } from "./results.js";

/** One model's answers, and the training set that goes with them. */
interface Tested {
  readonly test: readonly Document[];
  readonly predictions: Predictions;
  readonly training?: Training;
}

const wordingOf = (document: Document, span: Span): string => textOf(document, span).toLowerCase().replace(/\s+/g, " ");

const wordingsIn = perObject(
  ({ documents }: Training) => new Set(documents.flatMap((one) => one.spans.map((span) => wordingOf(one, span)))),
);

function recallOf(spans: readonly { readonly found: boolean }[]): Recall {
  const strict = spans.filter(({ found }) => found).length;
  return { gold: spans.length, strict, recall: spans.length === 0 ? null : strict / spans.length };
}

export function recallByKind(trials: readonly Tested[], task: Task): Row["recall"] {
  if (ANNOTATIONS[task].unit === "word") return undefined;
  const labelled = isLabelled(task);
  const keyOf = (span: Span): string => `${span.start} ${span.end} ${labelled && labelOf(span)}`;
  const spans = trials.flatMap(({ test, predictions, training }) =>
    test.flatMap((document) => {
      const unused = groupBy(predictions.get(document) ?? [], keyOf);
      const overlapping = new Set(overlappingPairs(distinctSpans(document.spans, labelled)).flat().map(keyOf));
      return document.spans.map((span) => ({
        found: unused.get(keyOf(span))?.pop() !== undefined,
        seen: training && wordingsIn(training).has(wordingOf(document, span)),
        overlapping: overlapping.has(keyOf(span)),
      }));
    }),
  );
  const [seen, unseen] = [true, false].map((kind) => recallOf(spans.filter((span) => span.seen === kind)));
  const overlapping = recallOf(spans.filter((span) => span.overlapping));
  const kinds = { ...(trials[0].training && { seen, unseen }), ...(overlapping.gold > 0 && { overlapping }) };
  return Object.keys(kinds).length === 0 ? undefined : kinds;
}

/** The gold spans that are lost where only the longest of overlapping ones is kept, if a system's spans never overlap. */
export function coveredSpans(
  documents: readonly Document[],
  found: readonly Predictions[],
  task: Task,
): Row["covered"] {
  if (ANNOTATIONS[task].unit === "word") return undefined;
  const covered = documents.flatMap(({ spans }) =>
    nestingLayers(distinctSpans(spans, isLabelled(task)))
      .slice(1)
      .flat(),
  );
  const nests = (predictions: Predictions): boolean =>
    [...predictions.values()].some((spans) => overlappingPairs(spans).length > 0);
  if (covered.length === 0 || found.some(nests)) return undefined;
  const all = documents.flatMap(({ spans }) => spans);
  const byLabel = groupBy(all, labelOf);
  const labels = [...groupBy(covered, labelOf)].flatMap(([label, { length }]) =>
    label !== "" && 2 * length >= (byLabel.get(label)?.length ?? 0) ? label : [],
  );
  return { gold: all.length, spans: covered.length, labels: labels.sort(byCodeUnit) };
}
