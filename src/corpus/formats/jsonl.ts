import { at, InputError, messageOf, type Place } from "../../base/errors.js";
import { byPosition, type Document, type Extent, type Span, textOf } from "../../text/document.js";
import type { ReadOptions } from "../corpus.js";
import { stem } from "../walk.js";
import {
  ATTRIBUTES,
  DETAILS,
  defined,
  EXTRAS,
  type Input,
  linesOf,
  type Part,
  type ReadContext,
  readEach,
  spanOver,
  type WriteContext,
} from "./format.js";
import { JsonFields, readSections, readSentences } from "./json-fields.js";
import { orderInValue, readDescription, readId, readText } from "./json-keys.js";
import { outputName } from "./kept.js";
import { cutsWords, movedText, type OffsetMap, offsetsIn, type Unit } from "./offsets.js";
import { Quotes } from "./quotes.js";
import { chosenRecords, type JsonRecord } from "./records.js";

/** The usual keys come first. Spreading and rest patterns would take longer than finding the span did. */
function jsonSpan(span: Span, text: string, fromUnits: OffsetMap["fromUnits"]): object {
  const { start, end, type, value, mod, quant, freq, parts } = span;
  const written = { start, end, text, type, value, mod, quant, freq, parts };
  Object.assign(written, span);
  written.start = fromUnits(start);
  written.end = fromUnits(end);
  written.parts = parts?.map((part) => [fromUnits(part[0]), fromUnits(part[1])] as const);
  return written;
}

/** One document as a line of JSON, without the newline. */
export function jsonLine(document: Document, { offsets }: Pick<ReadOptions, "offsets"> = {}): string {
  const { fromUnits } = offsetsIn(document.text, offsets);
  const extent = ({ start, end }: Extent) => ({ start: fromUnits(start), end: fromUnits(end) });
  const { id, text, dct, dayFirst, domain, language, eventDates, group } = document;
  const spans = document.spans.map((span) => jsonSpan(span, textOf(document, span), fromUnits));
  const sections = document.sections?.map((section) => ({ ...extent(section), name: section.name }));
  const sentences = document.sentences?.map(({ tokens, tree }) => ({
    tokens: tokens.map((token) => ({ ...extent(token), pos: token.pos })),
    tree,
  }));
  const own = { id, text, dct, dayFirst, domain, language, eventDates, group, spans, sections, sentences };
  if (document.kept === undefined) return JSON.stringify(own);
  // A filter's caller knows the answer to a bad line by its "error". A kept "language" has always had that name.
  const isTaken = (name: string): boolean => (Object.hasOwn(own, name) && name !== "language") || name === "error";
  const kept = Object.entries(document.kept).map(([name, value]) => [outputName(name, isTaken), value]);
  return JSON.stringify({ ...own, ...Object.fromEntries(kept) });
}

function readParts(span: JsonFields, outer: Part): Part[] {
  const parts = span.list("parts");
  if (parts === undefined || parts.length === 0) return [outer];
  const isPart = (part: unknown): part is Part =>
    Array.isArray(part) && part.length === 2 && part.every(Number.isInteger) && part[0] < part[1];
  if (!parts.every(isPart)) throw span.fault('"parts" must be a list of [start, end] pairs.');
  const { start, end } = spanOver(parts, {});
  if (start !== outer[0] || end !== outer[1]) throw span.fault('"start" and "end" must be the outer edges of "parts".');
  return parts;
}

function rangeIn(span: JsonFields): Span["range"] {
  const { start, end } = (span.value("range") ?? {}) as Record<string, unknown>;
  return typeof start === "string" && typeof end === "string" ? { start, end } : undefined;
}

/** All that a span holds but its place. */
export function spanAttributes(span: JsonFields): Omit<Span, "start" | "end"> {
  const attributes = Object.fromEntries([
    ...[...ATTRIBUTES, ...DETAILS].map((name) => [name, span.string(name) || undefined]),
    ["range", rangeIn(span)],
    // Other tools may use these keys for something else.
    ...EXTRAS.map((name) => [name, (typeof span.value(name) === "string" && span.value(name)) || undefined]),
    ["confidence", span.number("confidence")],
  ]);
  attributes.type ??= span.string("label") || undefined;
  return defined(attributes);
}

function readSpans(fields: JsonFields, text: string, offsets: OffsetMap, quotes: Quotes): Span[] {
  const all = fields.objects("spans") ?? [];
  if (all.length === 0) return [];
  const isUnplaced = (span: JsonFields): boolean => span.scalar("unplaced") !== undefined && span.number("end") === 0;
  const found = all.filter((span) => !isUnplaced(span));
  const claims = found.map((span) => {
    const outer: Part = [span.integer("start"), span.integer("end")];
    return { parts: [outer], quote: span.string("text"), place: () => fields.place };
  });
  quotes.resolve(text, claims, offsets);
  const spans = found.map((span, i) => {
    const parts = readParts(span, claims[i].parts[0]);
    return spanOver(
      parts.map(([start, end]) => [offsets.toUnits(start), offsets.toUnits(end)]),
      spanAttributes(span),
    );
  });
  for (const span of all.filter(isUnplaced)) {
    spans.push({ start: 0, end: 0, ...spanAttributes(span), unplaced: span.string("unplaced") });
  }
  return spans.sort(byPosition);
}

export function readDocument(fields: JsonFields, fallbackId: string, context: ReadContext): Document {
  const text = readText(fields, context);
  const offsets = offsetsIn(text, context.offsets);
  return defined({
    id: readId(fields, context) ?? fallbackId,
    text,
    ...readDescription(fields, text, context),
    spans: readSpans(fields, text, offsets, context.quotes),
    sentences: readSentences(fields, text, offsets),
    sections: readSections(fields, text, offsets),
  });
}

function parseJson(source: string, place: Place): unknown {
  try {
    return JSON.parse(source);
  } catch (error) {
    throw new InputError(`this is not valid JSON: ${messageOf(error)}. Each line must hold one whole document.`, place);
  }
}

export function readJsonLine(content: string, place: Place, fallbackId: string, context: ReadContext): Document {
  return readDocument(new JsonFields(parseJson(content.trim(), place), place), fallbackId, context);
}

/** Whether a text starts as one JSON value over several lines does, or as a list. */
export function mayBeOneValue(text: string): boolean {
  return /^\s*(\[|\{[ \t]*[\r\n])/.test(text);
}

/** The documents of a file that is one JSON value over several lines, or one list. */
function wholeJson(text: string): unknown[] | undefined {
  if (!mayBeOneValue(text)) return undefined;
  try {
    return [JSON.parse(text)].flat();
  } catch {
    return undefined; // Reading by line will say where the fault is.
  }
}

/** Reads JSON values in timex's own shape or in an annotation tool's. Those without ids are numbered after `name`. */
export function readRecords(records: readonly JsonRecord[], name: string, context: ReadContext): Document[] {
  const chosen = chosenRecords(records, context);
  let columnOrder: boolean | undefined;
  for (const { value } of chosen) columnOrder ??= orderInValue(value, context);
  const contextFor = (offsets: Unit): ReadContext => ({ ...context, columnOrder, offsets });
  const contexts = { utf16: contextFor("utf16"), codepoint: contextFor("codepoint") };
  let [cutting, unquoted] = [0, 0];
  const documents = readEach(chosen, context, ({ value, place, number, offsets, fault, isUnquoted }) => {
    if (fault !== undefined) throw fault;
    const document = readDocument(new JsonFields(value, place), `${name}-${number}`, contexts[offsets]);
    for (const { start, end } of isUnquoted ? document.spans : []) {
      unquoted++;
      if (cutsWords(document.text, start, end)) cutting++;
    }
    return document;
  });
  const moved = movedText(cutting, unquoted);
  if (moved !== undefined) context.warn(at({ file: records[0].place.file }, moved));
  return documents;
}

/** The items of a list, or the lines that are not blank. */
export function recordsOf({ text, file }: Input): JsonRecord[] {
  const whole = wholeJson(text);
  if (whole) return whole.map((value, i) => ({ value, place: { file, item: whole.length > 1 ? i + 1 : undefined } }));
  const lines = [...linesOf(text)].filter(([content]) => content.trim() !== "");
  return lines.map(([content, line]) => {
    const place = { file, line };
    try {
      return { value: parseJson(content.trim(), place), place };
    } catch (error) {
      return { value: null, place, fault: error as InputError };
    }
  });
}

export function read(input: Input, context: ReadContext): Document[] {
  return readRecords(recordsOf(input), input.id, context);
}

export function parseJsonLines(text: string, file: string, options: ReadOptions = {}): Document[] {
  const warn = options.warn ?? (() => {});
  const quotes = new Quotes(warn);
  const documents = read({ text, file, id: stem(file) }, { ...options, warn, quotes });
  quotes.finish();
  return documents;
}

export function all(documents: readonly Document[], context: WriteContext): string {
  return documents.map((document) => `${jsonLine(document, context)}\n`).join("");
}
