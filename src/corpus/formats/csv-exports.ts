// Tables with spans that other tools write: a column of JSON, as from Label Studio, or a row for each span.

import { InputError, messageOf } from "../../base/errors.js";
import { groupBy } from "../../base/group.js";
import { getOrAdd } from "../../base/memo.js";
import { byPosition, type Document } from "../../text/document.js";
import { placeTyped, type Typed } from "./csv-edits.js";
import { columnFor, columnNamed, type Header, plainHeader } from "./csv-header.js";
import type { Row } from "./csv-rows.js";
import { readDateColumn } from "./dates.js";
import { type Attributes, attributesOf, type Input, type ReadContext, spanOver } from "./format.js";
import { readRecords } from "./jsonl.js";
import { languageColumn, readLanguage } from "./languages.js";
import { cutsWords } from "./offsets.js";
import type { JsonRecord } from "./records.js";
import type { JsonObject } from "./tool-records.js";

const SPAN_COLUMNS = {
  start: /^((span|char|entity)?(start|begin)|start(offset|char|index|pos))$/,
  end: /^((span|char|entity)?end|stop|end(offset|char|index|pos))$/,
  type: /^((span|entity)?(label|type)|entity|tag|class|category)$/,
  value: /^((timex|normali[sz]ed)?value|val)$/,
  text: /^(span|mention|quote|phrase|(span|entity|mention|covered)text)$/,
} as const;
const JSON_SPANS = /^\s*\[\s*(\[\s*\d+\s*,\s*\d+\s*,\s*"|\{.*"start(_offset)?"\s*:)/s;
const ANNOTATION_HEADER = /^(labels?|annotations?|spans?|entities|ner|tags)$/;
const BOOKKEEPING = ["id", "annotation_id", "annotator", "updated_at", "lead_time"];

interface Table {
  readonly input: Input;
  readonly header: Header;
  readonly rows: readonly Row[];
}

function headed({ row }: Header, pattern: RegExp): number | undefined {
  const index = row.cells.findIndex((cell) => pattern.test(plainHeader(cell)));
  return index === -1 ? undefined : index;
}

const cellOf = ({ cells }: Row, column: number | undefined): string => cells[column ?? -1] ?? "";

/** Each row's text and what describes it, under timex's own keys. */
function describedRows({ input: { file }, header, rows }: Table, context: ReadContext): JsonObject[] {
  const [text, id, dct, domain, group] = (["text", "id", "dct", "domain", "group"] as const).map((role) =>
    columnFor(role, header, context.columns, file),
  );
  const languageAt = languageColumn(header, context, file);
  const cells = rows.map((row) => ({ written: cellOf(row, dct), place: { file, line: row.line } }));
  const dates = readDateColumn(cells, context);
  return rows.map((row, i) => {
    const [ownId, ownDomain, ownGroup] = [id, domain, group].map((column) => cellOf(row, column).trim() || undefined);
    const language = readLanguage(cellOf(row, languageAt), file, context);
    return { text: cellOf(row, text), doc_id: ownId, dct: dates[i], domain: ownDomain, language, group: ownGroup };
  });
}

function jsonRecords(table: Table, columns: readonly number[], context: ReadContext): JsonRecord[] {
  const { input, header, rows } = table;
  const isLabelStudio = rows.some((row) => columns.some((column) => cellOf(row, column).includes('"labels"')));
  const cells = header.row.cells.map((cell) =>
    plainHeader(cell) === "createdat" && !context.columns?.dct ? "" : cell,
  );
  const undated = { ...table, header: { ...header, row: { ...header.row, cells } } };
  const described = describedRows(isLabelStudio ? undated : table, context);
  const kept = BOOKKEEPING.flatMap((key) => {
    const column = headed(header, new RegExp(`^${plainHeader(key)}$`));
    return column === undefined ? [] : [[key, column] as const];
  });
  return rows.map((row, i) => {
    const place = { file: input.file, line: row.line };
    const lists = columns.map((column, n) => {
      const name = header.row.cells[column].trim();
      try {
        return [
          n === 0 && !context.layers?.includes(name) ? "label" : name,
          JSON.parse(cellOf(row, column).trim() || "[]"),
        ];
      } catch (error) {
        throw new InputError(`the cell under "${name}" is not valid JSON: ${messageOf(error)}.`, place);
      }
    });
    const notes = kept.map(([key, column]) => [key, cellOf(row, column).trim()]);
    return { value: { label: [], ...Object.fromEntries([...notes, ...lists]), ...described[i] }, place };
  });
}

type SpanColumns = Readonly<Record<keyof typeof SPAN_COLUMNS, number | undefined>>;

/** The rows of each document: those of one id and text. A row without a text goes with the one above it. */
function rowsByDocument(described: readonly JsonObject[]): number[][] {
  // An id that is never repeated may number the rows and not the documents.
  const idsRepeat = new Set(described.map((row) => row.doc_id)).size < described.length;
  const textsById = new Map(described.filter(({ text }) => text !== "").map((row) => [row.doc_id, row.text]));
  const keys: string[] = [];
  const numbers = new Map<unknown, number>();
  for (const { doc_id: id, text } of described) {
    const own = text || (id !== undefined && textsById.get(id));
    keys.push(
      own ? JSON.stringify([idsRepeat && id, getOrAdd(numbers, own, () => numbers.size)]) : (keys.at(-1) ?? ""),
    );
  }
  return [...groupBy(keys.keys(), (i) => keys[i]).values()];
}

function readSpanRows(table: Table, columns: SpanColumns, context: ReadContext): Document[] {
  const { input, rows } = table;
  const described = describedRows(table, context);
  const typedRows: (Typed & { readonly attributes: Attributes })[][] = [];
  const records = rowsByDocument(described).map((indices) => {
    const all = indices.map((i) => {
      const { start, end, text, type, value } = columns;
      const cell = (column: number | undefined): string => cellOf(rows[i], column).trim();
      const attributes = attributesOf({ type: cell(type).replace(/^O$/, ""), value: cell(value) });
      return {
        start: cell(start),
        end: cell(end),
        text: cell(text),
        attributes,
        place: { file: input.file, line: rows[i].line },
      };
    });
    const isPlaced = ({ start, end }: Typed): boolean => start !== "" && end !== "";
    typedRows.push(all.filter((row) => !isPlaced(row) && (row.start || row.end || row.text || row.attributes.type)));
    const spans = all.filter(isPlaced).map(({ start, end, text, attributes }) => {
      return { start: offsetIn(start), end: offsetIn(end), text: text || undefined, ...attributes };
    });
    const { doc_id: id, ...fields } = described[indices.find((i) => described[i].text !== "") ?? indices[0]];
    return { value: { ...fields, id, spans }, place: all[0].place, isUnquoted: columns.text === undefined };
  });
  return readRecords(records, input.id, { ...context, columns: undefined }).map((document, i) => {
    const added = placeTyped(typedRows[i], document, context).flatMap((part, row) =>
      part === undefined ? [] : spanOver([part], typedRows[i][row].attributes),
    );
    return { ...document, spans: [...document.spans, ...added].sort(byPosition) };
  });
}

/** pandas writes 25 as 25.0 in a column that has an empty cell. */
const isOffset = (cell: string): boolean => /^\s*\d/.test(cell) && Number.isInteger(Number(cell.replace(",", ".")));
const offsetIn = (cell: string): unknown => (isOffset(cell) ? Number(cell.replace(",", ".")) : cell);

/** A note may have a start and an end too, such as the dates of a stay, so they must be offsets into its text. */
function spanColumnsOf({ input, header, rows }: Table, context: ReadContext): SpanColumns | undefined {
  const { label, value } = context.columns ?? {};
  const named = (given: string | undefined) =>
    given === undefined ? undefined : columnNamed(given, header, input.file);
  const [start, end, type, own, text] = Object.values(SPAN_COLUMNS).map((pattern) => headed(header, pattern));
  const placed = rows.filter((row) => cellOf(row, start).trim() !== "");
  const textColumn = columnFor("text", header, context.columns, input.file);
  const longest = rows.reduce((most, row) => Math.max(most, cellOf(row, textColumn).length), 0);
  const fitting = placed.filter((row) => Number(offsetIn(cellOf(row, end))) <= longest && cellOf(row, end) !== "");
  const isLabelled = label !== undefined || type !== undefined || text !== undefined;
  const marksWords = (row: Row): boolean =>
    !cutsWords(cellOf(row, textColumn), Number(cellOf(row, start)), Number(cellOf(row, end)));
  if ((isLabelled ? fitting : fitting.filter(marksWords)).length > placed.length / 2) {
    return {
      start,
      end,
      type: named(label) ?? type,
      value: named(value) ?? own,
      text: text === textColumn ? undefined : text,
    };
  }
  const numbered = placed.filter((row) => isOffset(cellOf(row, start)) && isOffset(cellOf(row, end)));
  context.unread?.note(input.file, "rows with a start and an end that do not fit the text", numbered.length);
  return undefined;
}

/** The documents of a table that holds spans. Undefined for a table of bare notes, whose other annotations are named. */
export function readExport(table: Table, context: ReadContext): Document[] | undefined {
  const { input, header, rows } = table;
  const { label } = context.columns ?? {};
  const all = [...header.row.cells.keys()];
  const candidates = label === undefined ? all : [columnNamed(label, header, input.file)];
  const textColumn = columnFor("text", header, context.columns, input.file);
  const lists = candidates.filter((i) => i !== textColumn && rows.some((row) => JSON_SPANS.test(cellOf(row, i))));
  const spanColumns = lists.length > 0 ? undefined : spanColumnsOf(table, context);
  const isLabelStudio = headed(header, /^annotationid$/) !== undefined && spanColumns === undefined;
  for (const column of spanColumns === undefined ? all : []) {
    const name = header.row.cells[column].trim();
    const isAnnotation = ANNOTATION_HEADER.test(plainHeader(name)) || (label !== undefined && candidates[0] === column);
    if (!isAnnotation || lists.includes(column) || column === textColumn) continue;
    const filled = rows.filter((row) => !/^\s*(\[\s*\])?\s*$/.test(cellOf(row, column)));
    context.unread?.note(input.file, `the column "${name}"`, filled.length);
  }
  if (spanColumns !== undefined) return readSpanRows(table, spanColumns, context);
  const plain = { ...context, columns: undefined };
  return lists.length > 0 || isLabelStudio
    ? readRecords(jsonRecords(table, lists, context), input.id, plain)
    : undefined;
}
