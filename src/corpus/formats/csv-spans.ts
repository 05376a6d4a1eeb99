// The CSV that timex writes: one row a span, with the document's text on its first row, so that it can be read back.
import { at, InputError } from "../../base/errors.js";
import { byPosition, type Document, type Span, textOf } from "../../text/document.js";
import { confidenceIn, isRespelt, placeTyped, restoredValue, settledDate } from "./csv-edits.js";
import { columnFor, columnNamed, type Header, plainHeader } from "./csv-header.js";
import type { Row } from "./csv-rows.js";
import { orderOf, readDateColumn } from "./dates.js";
import {
  ATTRIBUTES,
  attributesOf,
  DETAILS,
  defined,
  EXTRAS,
  type Input,
  type Part,
  partsOf,
  type ReadContext,
  spanOver,
  type WriteContext,
} from "./format.js";
import { readDomain } from "./json-fields.js";
import { keptNames, keptOf, keptText, outputName } from "./kept.js";
import { readLanguage } from "./languages.js";
import { hasWideCharacters, UnitEvidence } from "./offset-unit.js";
import { offsetsIn, type Unit } from "./offsets.js";
import { type Claim, withOriginalLineEnds } from "./quotes.js";

const COLUMNS = [
  "id",
  "start",
  "end",
  "text",
  ...ATTRIBUTES,
  ...DETAILS,
  "confidence",
  "parts",
  "dct",
  "domain",
  "document_text",
] as const;
/** These follow any kept columns, and give way to their names, so that scripts find both where they always were. */
const LAST_COLUMNS = ["rangeStart", "rangeEnd", ...EXTRAS, "language"] as const;
const ALL_COLUMNS = [...COLUMNS, ...LAST_COLUMNS];
const OWN_PREFIX = "timex_";
type Fields = Record<(typeof ALL_COLUMNS)[number] | "group", string> & { readonly line: number };

/** What a spreadsheet would run as a formula. Apostrophes already before it count too, so that the guard can be undone. */
const FORMULA = /^'*(?:[\t\r]|\s*[=+\-@＝＋－＠])/;
export const guarded = (cell: string): string => (FORMULA.test(cell) ? `'${cell}` : cell);
const unguarded = (cell: string): string => (cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell);

export async function all(documents: readonly Document[], { losses, offsets }: WriteContext): Promise<string> {
  const kept = keptNames(documents);
  const rows = documents.flatMap((document) => {
    losses.cannotHold(document, "group", "sections", "tokens", "trees");
    const { fromUnits } = offsetsIn(document.text, offsets);
    const cellsOf = (span: Span) => ({
      ...span,
      start: fromUnits(span.start),
      end: fromUnits(span.end),
      text: textOf(document, span),
      rangeStart: span.range?.start,
      rangeEnd: span.range?.end,
      parts:
        span.parts &&
        partsOf(span)
          .map((part) => part.map(fromUnits).join(" "))
          .join(";"),
    });
    const spans = document.spans.length === 0 ? [{}] : document.spans.map(cellsOf);
    const { id, dct, domain, language, text } = document;
    return spans.map((span, index) => {
      const fields: Record<string, unknown> = {
        ...span,
        id,
        dct,
        domain,
        language,
        document_text: index === 0 ? text : "",
      };
      const cell = (column: string): string => String(fields[column] ?? "");
      return [...COLUMNS.map(cell), ...kept.map((name) => keptText(document, name)), ...LAST_COLUMNS.map(cell)].map(
        guarded,
      );
    });
  });
  const headerOf = (column: string): string => column.replace(/[A-Z]/, (capital) => `_${capital.toLowerCase()}`);
  const headers = COLUMNS.map(headerOf);
  const isTaken = (name: string) => COLUMNS.some((column) => plainHeader(column) === plainHeader(name));
  headers.push(...kept.map((name) => outputName(name, isTaken)));
  const isKept = (column: string) => kept.some((name) => plainHeader(name) === plainHeader(column));
  headers.push(...LAST_COLUMNS.map((column) => `${isKept(column) ? OWN_PREFIX : ""}${headerOf(column)}`));
  const { writeToString } = await import("fast-csv");
  // Every cell is quoted, so that a spreadsheet which splits at semicolons cannot find a formula inside one.
  const options = { headers, alwaysWriteHeaders: true, quoteColumns: true, quoteHeaders: false };
  return writeToString(rows, { ...options, includeEndRowDelimiter: true });
}

export function isSpanTable({ cells }: Row): boolean {
  return ["id", "start", "end", "documenttext"].every((name) => cells.some((cell) => plainHeader(cell) === name));
}

function partsIn({ start, end, parts, line }: Fields, file: string): Part[] {
  // pandas writes 25 as 25.0 in a column that has an empty cell.
  const whole = (cell: string) => (/^\s*\d/.test(cell) && Number.isInteger(Number(cell)) ? Number(cell) : cell);
  const written = parts.trim() || `${whole(start)} ${whole(end)}`;
  if (/^\d+ \d+(;\d+ \d+)*$/.test(written))
    return written.split(";").map((part) => part.split(" ").map(Number) as [number, number]);
  throw new InputError(`a span's offsets must be whole numbers, but they are "${written}".`, { file, line });
}

const hasOffsets = ({ start, end, parts }: Fields): boolean =>
  parts.trim() !== "" || (start.trim() !== "" && end.trim() !== "");

/** The first of a document's rows that fills a column. One that was typed in may leave it empty. */
const stated = (rows: readonly Fields[], key: "dct" | "domain" | "language" | "group" | "document_text"): Fields =>
  rows.find((row) => row[key].trim() !== "") ?? rows.find((row) => row[key] !== "") ?? rows[0];

function claimsOf(rows: readonly Fields[], file: string): Claim[] {
  return rows.filter(hasOffsets).map((fields) => ({
    parts: partsIn(fields, file),
    quote: fields.parts === "" ? fields.text || undefined : undefined,
    place: () => ({ file, line: fields.line }),
  }));
}

function spanOf(fields: Fields, parts: readonly Part[], file: string, { warn, dayFirst }: ReadContext): Span {
  const say = (message: string): void => warn(at({ file, line: fields.line }, message));
  let { value } = fields;
  if (isRespelt(value)) {
    const restored = restoredValue(fields, dayFirst);
    const outcome = restored === undefined ? "It was kept: write it in ISO 8601" : `It was read as ${restored}`;
    say(`a spreadsheet may have respelt the value "${value}". ${outcome}.`);
    value = restored ?? value;
  }
  const confidence = confidenceIn(fields.confidence);
  if (confidence === undefined && fields.confidence.trim() !== "") {
    say(`the confidence "${fields.confidence}" is not a number from 0 to 1, so it is ignored.`);
  }
  const details = Object.fromEntries(
    [...DETAILS, ...LAST_COLUMNS].map((name) => [name, fields[name].trim() || undefined]),
  );
  for (const name of ["anchor", "earliest", "latest", "rangeStart", "rangeEnd", "exact"] as const) {
    if (isRespelt(fields[name])) details[name] = settledDate(fields[name], dayFirst) ?? details[name];
  }
  const { rangeStart: start, rangeEnd: end, ...others } = details;
  const range = start && end ? { start, end } : undefined;
  const { line: _line, ...cells } = fields;
  return { ...spanOver(parts, attributesOf({ ...cells, value })), ...defined({ ...others, range, confidence }) };
}

function readDocument(input: Input, rows: readonly Fields[], dct: string | undefined, context: ReadContext): Document {
  const { file } = input;
  const [{ id, line }] = rows;
  const [found, claims] = [rows.filter(hasOffsets), claimsOf(rows, file)];
  const typed = rows.filter(
    (row) => !hasOffsets(row) && (row.start + row.end + row.text + row.type + row.value).trim(),
  );
  const saved = stated(rows, "document_text").document_text;
  if (saved === "" && found.length + typed.length > 0)
    throw new InputError(`no row with the id "${id}" has a document_text.`, { file, line });
  const unit = (text: string) => offsetsIn(text, context.offsets);
  const text = withOriginalLineEnds(input, saved, claims, unit);
  const spans = context.quotes
    .resolve(text, claims, unit(text))
    .map((parts, i) => spanOf(found[i], parts, file, context));
  const phrases = typed.map(({ text, start, end, line }) => ({ text, start, end, place: { file, line } }));
  placeTyped(phrases, { text, spans }, context).forEach((part, i) => {
    if (part !== undefined) spans.push(spanOf(typed[i], [part], file, context));
  });
  const domain = readDomain(stated(rows, "domain").domain, { file, line });
  return defined({
    id,
    text,
    dct,
    domain,
    language: readLanguage(stated(rows, "language").language, file, context),
    group: stated(rows, "group").group || undefined,
    spans: spans.sort(byPosition),
  });
}

function unitOf(groups: readonly (readonly Fields[])[], file: string, { offsets, warn }: ReadContext): Unit {
  if (offsets !== undefined) return offsets;
  const evidence = new UnitEvidence();
  for (const rows of groups) {
    const text = stated(rows, "document_text").document_text;
    if (hasWideCharacters(text)) evidence.add(text, claimsOf(rows, file));
  }
  return evidence.unit("utf16", (message) => warn(at({ file }, message)));
}

export function readSpanTable(input: Input, header: Header, rows: readonly Row[], context: ReadContext): Document[] {
  const named: Record<string, string | undefined> = { type: context.columns?.label, value: context.columns?.value };
  const headed = (name: string) => header.row.cells.findIndex((cell) => plainHeader(cell) === plainHeader(name));
  const indices = COLUMNS.map((column) => {
    if (named[column] !== undefined) return columnNamed(named[column], header, input.file);
    return column === "type" && headed(column) === -1 ? headed("label") : headed(column);
  });
  // An earlier table has none of these, though it may keep a column with such a name.
  const lastIndices = LAST_COLUMNS.map((column) => Math.max(headed(OWN_PREFIX + column), headed(column)));
  indices.push(...(lastIndices.filter((index) => index !== -1).length > 1 ? lastIndices : []));
  const groupColumn = columnFor("group", header, context.columns, input.file);
  const kept = new Map(context.keepColumns?.map((name) => [name, columnNamed(name, header, input.file)]));
  const cellsAt = new Map(kept.size === 0 ? [] : rows.map(({ line, cells }) => [line, cells]));
  const groups: Fields[][] = [];
  // Rows are grouped by id, as a spreadsheet may have sorted them. A second text under one id is another document.
  const latest = new Map<string, { group: Fields[]; hasText: boolean }>();
  let idAbove = "";
  for (const { cells, line } of rows) {
    const entries = ALL_COLUMNS.map((column, i) => [column, unguarded(cells[indices[i]] ?? "")]);
    const fields: Fields = { ...Object.fromEntries(entries), group: cells[groupColumn ?? -1]?.trim() ?? "", line };
    const hasText = fields.document_text !== "";
    // A row that was typed in without an id belongs to the one above.
    if (fields.id === "" && !hasText && groups.length > 0) fields.id = idAbove;
    idAbove = fields.id;
    let current = latest.get(fields.id.trim());
    if (current === undefined || (hasText && current.hasText)) {
      current = { group: [], hasText };
      groups.push(current.group);
      latest.set(fields.id.trim(), current);
    }
    current.hasText ||= hasText;
    current.group.push(fields);
  }
  const dates = readDateColumn(
    groups
      .map((group) => stated(group, "dct"))
      .map(({ dct, line }) => ({ written: dct, place: { file: input.file, line } })),
    context,
  );
  const respelt = groups.flat().flatMap(({ value, dct }) => (isRespelt(value) ? [value, dct] : [dct]));
  const dayFirst = respelt.map(orderOf).find((order) => order !== undefined) ?? context.dayFirst;
  const reading = { ...context, dayFirst, offsets: unitOf(groups, input.file, context) };
  return groups.map((group, i) =>
    defined({
      ...readDocument(input, group, dates[i], reading),
      kept: keptOf(context, (name) => unguarded(cellsAt.get(group[0].line)?.[kept.get(name) ?? -1] ?? "")),
    }),
  );
}
