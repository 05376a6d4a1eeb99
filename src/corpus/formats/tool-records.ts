// What annotation tools export, put into timex's own JSON shape. Nothing is checked here: jsonl.ts does that.
import type { ReadContext } from "./format.js";

export type JsonObject = Record<string, unknown>;

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export const objectsIn = (value: unknown): JsonObject[] => (Array.isArray(value) ? value.filter(isObject) : []);

/** A record in timex's shape, with what its tool says about it. */
export interface Translation {
  readonly record: JsonObject;
  /** What it holds besides: each kind, its count, and how to have it read. */
  readonly unread: [what: string, count: number, hint?: string][];
  /** Why it is no gold, as in "answered reject". */
  readonly rejected?: string;
  /** Nobody has annotated it yet. */
  readonly pending?: boolean;
  /** Records of one task are versions of one document. The version that sorts last is read. */
  readonly version?: { readonly task: string; readonly rank: string };
}

/** The usual names of the list of spans. Label Studio names it after the project's own control. */
const SPAN_KEYS = ["label", "labels", "entities", "ents", "annotations"];
const ANNOTATION_KEY = /^(labels?|entities|ents|annotations?|span|relations|events|cats|tags|ner|ner_tags|accept)$/i;
/** What Label Studio adds in JSON-MIN and CSV. Its times are those of the annotation, not of the document. */
const BOOKKEEPING = ["annotation_id", "annotator", "created_at", "updated_at", "lead_time"];

/** Label Studio gives a region a list of labels, and quotes a line break as a backslash and an n. */
export function regionSpans({ start, end, text, labels }: JsonObject): JsonObject[] {
  const quote = typeof text === "string" && !text.includes("\\") ? text : undefined;
  const types = Array.isArray(labels) && labels.length > 0 ? labels : [undefined];
  return types.map((type) => ({ start, end, text: quote, type }));
}

const isRegionList = (value: unknown): boolean =>
  Array.isArray(value) && isObject(value[0]) && "start" in value[0] && Array.isArray(value[0].labels);

/** The spans that an item of a list stands for, if it has the shape of one tool or another. */
function spansIn(item: unknown, key: string): JsonObject[] | undefined {
  if (Array.isArray(item)) {
    const isTriple =
      (key === "spans" || SPAN_KEYS.includes(key.toLowerCase())) && item.length === 3 && typeof item[2] === "string";
    return isTriple && /^\d+$/.test(String(item[0])) ? [{ start: item[0], end: item[1], type: item[2] }] : undefined;
  }
  if (!isObject(item)) return undefined;
  if ("start_offset" in item) return [{ start: item.start_offset, end: item.end_offset, type: item.label }];
  if (!("start" in item)) return undefined;
  if (Array.isArray(item.labels)) return regionSpans(item);
  return key === "ents" && "label" in item ? [item] : undefined;
}

function spanList(value: unknown, key: string): JsonObject[] | undefined {
  if (!Array.isArray(value) || value.length === 0 || spansIn(value[0], key) === undefined) return undefined;
  // An item of another shape stays as it is, for the reader to refuse.
  return value.flatMap((item) => spansIn(item, key) ?? [item]);
}

/** The keys that hold annotations of some kind, other than those that were read. */
export function otherAnnotations(record: JsonObject, read: readonly string[]): Translation["unread"] {
  return Object.entries(record).flatMap(([key, value]): Translation["unread"] => {
    if (typeof value !== "object" || value === null || read.includes(key)) return [];
    const items = Object.values(value);
    const hasOffsets = isObject(items[0]) && ["start", "begin", "start_offset"].some((name) => name in items[0]);
    const isOwn = key === "sections" || key === "tokens";
    return ANNOTATION_KEY.test(key) || (hasOffsets && !isOwn) ? [[`the key "${key}"`, items.length]] : [];
  });
}

/** Tools number their records themselves, so timex sends a document's id as `doc_id`. */
export function withOwnId(record: JsonObject): JsonObject {
  const { doc_id: own, ...rest } = record;
  return own === undefined || own === null || own === "" ? record : { ...rest, doc_id: own, id: own };
}

/** Older doccano and Prodigy keep a document's other fields under `meta`, and some doccano calls the text `data`. */
function flattened(record: JsonObject): JsonObject {
  const { doc_id, dct, domain, language, group } = isObject(record.meta) ? record.meta : ({} as JsonObject);
  const fields = Object.entries({ doc_id, dct, domain, language, group, text: record.data });
  const given = fields.filter(([, value]) => typeof value === "string" || typeof value === "number");
  return withOwnId({ ...Object.fromEntries(given), ...record });
}

function fromProdigy(record: JsonObject): Translation {
  // Its `_timestamp` is the time of the annotation.
  const { spans, answer = "accept", _timestamp, ...fields } = record;
  const isKept = (span: unknown): boolean => !isObject(span) || (span.answer ?? "accept") === "accept";
  // A span that came from timex keeps its old `type` beside the `label` that the annotator chose.
  const relabelled = (span: unknown): unknown => (isObject(span) ? { ...span, type: span.label ?? span.type } : span);
  const all = Array.isArray(spans) ? spans : undefined;
  const kept = all?.filter(isKept).map(relabelled);
  return {
    record: { ...flattened(fields), spans: kept ?? spans },
    unread: [...otherAnnotations(record, ["spans"]), ["rejected spans", (all?.length ?? 0) - (kept?.length ?? 0)]],
    rejected: String(answer).toLowerCase() === "accept" ? undefined : `answered "${String(answer)}"`,
  };
}

function isProdigy(record: JsonObject): boolean {
  return (
    ["accept", "reject", "ignore"].includes(String(record.answer).toLowerCase()) ||
    "_input_hash" in record ||
    objectsIn(record.spans).some((span) => "token_start" in span)
  );
}

/** Translates a record of doccano, Prodigy, spaCy or Label Studio's JSON-MIN. Undefined for any other. */
export function fromFlatRecord(record: JsonObject, { layers, textOnly }: ReadContext): Translation | undefined {
  const isMin =
    "annotation_id" in record ||
    ("annotator" in record && "lead_time" in record) ||
    Object.values(record).some(isRegionList);
  if (textOnly && !isMin) return undefined;
  if (isProdigy(record)) return fromProdigy(record);
  const hasOwn = objectsIn(record.spans).length > 0 && spanList(record.spans, "spans") === undefined;
  const lists = Object.entries(hasOwn ? {} : record).flatMap(([key, value]) => {
    const spans = spanList(value, key);
    return spans === undefined ? [] : [{ key, spans }];
  });
  const isEmpty = !hasOwn && SPAN_KEYS.some((key) => Array.isArray(record[key]) && record[key].length === 0);
  if (lists.length === 0 && !isMin && !(isEmpty && record.spans === undefined)) return undefined;

  const named = lists.filter(({ key }) => layers?.includes(key));
  const read = named.length > 0 ? named : lists;
  const kept = Object.entries(record).filter(([key]) => !isMin || !BOOKKEEPING.includes(key));
  const { id, annotation_id: annotation, annotator, updated_at: updated = "" } = record;
  const spans = hasOwn ? record.spans : read.flatMap((list) => list.spans);
  return {
    record: { ...flattened(Object.fromEntries(kept)), spans },
    unread: otherAnnotations(record, ["spans", ...read.map(({ key }) => key)]),
    rejected: isMin && record.text === "" && lists.length === 0 ? "with no text" : undefined,
    pending: isMin && !annotation && !annotator && lists.length === 0,
    version: annotation && id ? { task: JSON.stringify([id, record.text]), rank: String(updated) } : undefined,
  };
}
