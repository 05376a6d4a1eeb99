import { InputError, messageOf, type Place } from "../../base/errors.js";
import { byPosition, type Document, type Extent, type Span, textOf } from "../../text/document.js";
import type { Columns, ReadOptions } from "../corpus.js";
import { stem } from "../walk.js";
import { readDate } from "./dates.js";
import {
  ATTRIBUTES,
  DETAILS,
  defined,
  type Input,
  linesOf,
  type Part,
  type ReadContext,
  spanOver,
  type WriteContext,
} from "./format.js";
import { JsonFields, readDomain, readSections, readSentences } from "./json-fields.js";
import { type OffsetMap, offsetsIn } from "./offsets.js";
import { Quotes } from "./quotes.js";

/** One document as a line of JSON, without the newline. */
export function jsonLine(document: Document, { offsets }: Pick<ReadOptions, "offsets"> = {}): string {
  const { fromUnits } = offsetsIn(document.text, offsets);
  const extent = ({ start, end }: Extent) => ({ start: fromUnits(start), end: fromUnits(end) });
  const { id, text, dct, domain, group } = document;
  const spans = document.spans.map((span) => {
    const { start: _start, end: _end, type, value, mod, quant, freq, parts, ...others } = span;
    const pieces = parts?.map((part) => part.map(fromUnits));
    return { ...extent(span), text: textOf(document, span), type, value, mod, quant, freq, parts: pieces, ...others };
  });
  const sections = document.sections?.map((section) => ({ ...extent(section), name: section.name }));
  const sentences = document.sentences?.map(({ tokens, tree }) => ({
    tokens: tokens.map((token) => ({ ...extent(token), pos: token.pos })),
    tree,
  }));
  return JSON.stringify({ id, text, dct, domain, group, spans, sections, sentences });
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

/** All that a span holds but its place. */
export function spanAttributes(span: JsonFields): Omit<Span, "start" | "end"> {
  const attributes = Object.fromEntries([
    ...[...ATTRIBUTES, ...DETAILS].map((name) => [name, span.string(name) || undefined]),
    ["confidence", span.number("confidence")],
  ]);
  attributes.type ??= span.string("label") || undefined;
  return defined(attributes);
}

function readSpans(fields: JsonFields, text: string, offsets: OffsetMap, quotes: Quotes): Span[] {
  const all = fields.objects("spans") ?? [];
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

/** The key that holds a role. The usual one stands in for a named one, as a run may also read timex's own output. */
function keyFor(role: keyof Columns, fields: JsonFields, { columns, warn, onAbsentKey = warn }: ReadContext): string {
  const named = columns?.[role] ?? role;
  if (named === role || fields.has(named)) return named;
  if (role === "text" && !fields.has(role)) throw fields.missing(named);
  const outcome = fields.has(role) ? `"${role}" is read in its place` : `it has no ${role} of its own`;
  onAbsentKey(
    `${fields.place.file}: a document lacks the key "${named}" that was named for the ${role}, so ${outcome}.`,
  );
  return role;
}

export function readDocument(fields: JsonFields, fallbackId: string, context: ReadContext): Document {
  const textKey = keyFor("text", fields, context);
  const text = fields.string(textKey);
  if (text === undefined) throw fields.missing(textKey);
  const offsets = offsetsIn(text, context.offsets);
  const dctKey = keyFor("dct", fields, context);
  const written = fields.string(dctKey) || undefined;
  const dct = written && readDate(written, context.dayFirst, () => fields.place);
  if (written && !dct) throw fields.fault(`"${dctKey}" must be a date such as 2024-05-10, but it is "${written}".`);
  if (fields.list("spans") === undefined) {
    const other = ["entities", "ents", "annotations", "labels", "label", "span"].find((key) => fields.hasList(key));
    if (other) context.warn(`${fields.place.file}: "${other}" is ignored. Annotations are read from "spans".`);
  }
  return defined({
    id: fields.string(keyFor("id", fields, context)) || fallbackId,
    text,
    dct,
    domain: readDomain(fields.string(keyFor("domain", fields, context)), fields.place),
    group: fields.scalar(keyFor("group", fields, context))?.trim() || undefined,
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
export function wholeJson(text: string): unknown[] | undefined {
  if (!mayBeOneValue(text)) return undefined;
  try {
    return [JSON.parse(text)].flat();
  } catch {
    return undefined; // Reading by line will say where the fault is.
  }
}

export function read({ text, file, id }: Input, context: ReadContext): Document[] {
  const whole = wholeJson(text);
  if (whole) return whole.map((value, i) => readDocument(new JsonFields(value, { file }), `${id}-${i + 1}`, context));
  const documents: Document[] = [];
  for (const [content, line] of linesOf(text)) {
    if (content.trim() === "") continue;
    documents.push(readJsonLine(content, { file, line }, `${id}-${documents.length + 1}`, context));
  }
  return documents;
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
