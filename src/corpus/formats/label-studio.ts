// Label Studio's full JSON: a list of tasks, each with its `data`, people's `annotations` and a model's `predictions`.
import { groupBy } from "../../base/group.js";
import { byCodeUnit } from "../../base/hash.js";
import { leastConfidence } from "../../text/confidence.js";
import { type Document, textOf } from "../../text/document.js";
import { timemlType } from "./classes.js";
import { ATTRIBUTES, type ReadContext, type WriteContext } from "./format.js";
import { codePointOffsets } from "./offsets.js";
import { isObject, type JsonObject, objectsIn, regionSpans, type Translation, withOwnId } from "./tool-records.js";

const PREDICTIONS = "predictions";

export function isTask(record: JsonObject): boolean {
  return isObject(record.data) && record.text === undefined;
}

const contentOf = ({ value }: JsonObject): JsonObject => (isObject(value) ? value : {});

function isRegion(item: JsonObject): boolean {
  const { start, labels } = contentOf(item);
  return start !== undefined && (item.type === "labels" || Array.isArray(labels));
}

/** The attribute that a per-region text area or choice sets, if it is named after one. */
function attributeOf(item: JsonObject): [name: string, value: unknown] | undefined {
  const name = ATTRIBUTES.find((known) => known === String(item.from_name).toLowerCase());
  const { text, choices = text } = contentOf(item);
  return name !== undefined && Array.isArray(choices) ? [name, choices.at(-1)] : undefined;
}

function readResult(result: readonly JsonObject[], { layers }: ReadContext) {
  const regions = result.filter(isRegion);
  const named = regions.filter((item) => layers?.includes(String(item.from_name)));
  const read = new Set(named.length > 0 ? named : regions);
  const byId = groupBy(result.filter(attributeOf), ({ id }) => id);
  const spans = [...read].flatMap((region) => {
    const companions = region.id === undefined ? [] : (byId.get(region.id) ?? []);
    for (const item of companions) read.add(item);
    const attributes = Object.fromEntries(companions.map((item) => attributeOf(item) ?? []));
    return regionSpans(contentOf(region)).map((span) => ({ ...span, ...attributes, confidence: region.score }));
  });
  const unread = result.flatMap((item): Translation["unread"] => {
    const control = item.from_name === undefined ? "" : ` from "${String(item.from_name)}"`;
    return read.has(item) ? [] : [[`results of the type ${String(item.type)}${control}`, 1]];
  });
  return { spans, unread };
}

/** Of several people's annotations, the one marked as ground truth is read, or else the latest. */
function lastWord(annotations: readonly JsonObject[]): JsonObject | undefined {
  const rank = ({ ground_truth: truth, updated_at: time }: JsonObject): string => `${Number(!!truth)} ${time ?? ""}`;
  return annotations.toSorted((a, b) => byCodeUnit(rank(a), rank(b))).at(-1);
}

/** A project names the key of its text itself. It is the one that holds what a region quotes, or the only one. */
function textIn(data: JsonObject, spans: readonly JsonObject[]): unknown {
  const texts = Object.values(data).filter((value) => typeof value === "string");
  const quote = spans[0]?.text;
  const likely = typeof quote === "string" ? texts.filter((text) => text.includes(quote)) : texts;
  return likely.length === 1 ? likely[0] : undefined;
}

export function fromTask(task: JsonObject, context: ReadContext): Translation {
  const data = isObject(task.data) ? task.data : {};
  const submitted = objectsIn(task.annotations ?? task.completions);
  const annotations = submitted.filter((one) => !one.was_cancelled && !one.skipped);
  const predictions = objectsIn(task.predictions);
  const readsModel = context.layers?.includes(PREDICTIONS) || (context.output !== undefined && submitted.length === 0);
  const chosen = readsModel ? predictions.at(-1) : lastWord(annotations);
  const { spans, unread } = readResult(objectsIn(chosen?.result), context);
  unread.push(["other annotations of a task that has several", readsModel ? 0 : annotations.length - 1]);
  // Once a task is annotated, its predictions are what was corrected.
  if (chosen === undefined) {
    const predicted = objectsIn(predictions.at(-1)?.result).length;
    unread.push(["predictions that nobody has reviewed", predicted, `read with --layer ${PREDICTIONS}`]);
  }
  const own = readsModel ? spans : spans.map((span) => ({ ...span, confidence: undefined }));
  const text = data.text ?? (context.columns?.text === undefined ? textIn(data, spans) : undefined);
  return {
    record: withOwnId({ id: task.id, ...data, ...(text !== undefined && { text }), spans: own }),
    unread,
    rejected: !readsModel && submitted.length > 0 && annotations.length === 0 ? "skipped by the annotator" : undefined,
    pending: chosen === undefined,
  };
}

/** What both Label Studio and doccano are told of a document. They show or keep such fields, and export them again. */
export function toolFields(document: Document, { losses }: WriteContext): JsonObject {
  losses.cannotHold(document, "sections", "tokens", "trees", "value", "mod", "quant", "freq");
  const { text, id, dct, domain, language, group } = document;
  return { text, doc_id: id, dct, domain, language, group };
}

function taskOf(document: Document, context: WriteContext): JsonObject {
  context.losses.note(
    "discontinuous spans written by their outer edges",
    document.spans.filter(({ parts }) => parts).length,
  );
  const { fromUnits } = codePointOffsets(document.text);
  const result = document.spans.map((span, index) => ({
    id: `t${index + 1}`,
    from_name: "label",
    to_name: "text",
    type: "labels",
    value: {
      start: fromUnits(span.start),
      end: fromUnits(span.end),
      text: textOf(document, span),
      labels: [span.type ?? timemlType(span, context.losses)],
    },
    score: span.confidence,
  }));
  const score = leastConfidence(document);
  return { data: toolFields(document, context), predictions: [{ model_version: "timex", score, result }] };
}

/** Tasks with the spans as pre-annotations, one task a line. */
export function all(documents: readonly Document[], context: WriteContext): string {
  return `[\n${documents.map((document) => JSON.stringify(taskOf(document, context))).join(",\n")}\n]\n`;
}
