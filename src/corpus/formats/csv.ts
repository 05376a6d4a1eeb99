import { at, InputError } from "../../base/errors.js";
import type { Document } from "../../text/document.js";
import { columnFor, findHeader, type Header, plainHeader } from "./csv-header.js";
import { type Row, rowsOf } from "./csv-rows.js";
import { isSpanTable, readSpanTable } from "./csv-spans.js";
import { type DateCell, readDateColumn } from "./dates.js";
import { defined, type Input, type ReadContext } from "./format.js";
import { readDomain } from "./json-fields.js";

/** Which rows of a table hold data, and how they are split. */
interface Body {
  readonly padded: boolean;
  isData(row: Row): boolean;
  /** A row of another width has almost always lost its quotes, so its text would be cut. */
  checkWidth(row: Row): void;
}

/** `needed` is the last column that a row cannot do without. */
function bodyOf(file: string, { delimiter, row: header }: Header, firstLine: number, needed: number): Body {
  const width = header.cells.length;
  // Exports that were joined end to end repeat the header.
  const repeats = ({ cells }: Row) => width > 1 && header.cells.every((cell, i) => cell.trim() === cells[i]?.trim());
  return {
    padded: width > 1 && header.cells.slice(1).every((cell) => /^ \S+( \S+)*$/.test(cell)),
    isData: (row) => row.line >= firstLine && (row.line === header.line || !repeats(row)),
    checkWidth({ cells, line }) {
      const tooMany = cells.slice(width).some((cell) => cell.trim() !== "");
      if (!tooMany && (cells.length >= width || cells.length > Math.max(needed, 1))) return;
      const cause = tooMany ? (delimiter === "\t" ? "a tab" : `"${delimiter}"`) : "a line break";
      throw new InputError(
        `the header has ${width} cells, but this row has ${cells.length}. Put quotes around a cell that holds ${cause}, or remove the row.`,
        { file, line },
      );
    },
  };
}

function dataRows(input: Input, { delimiter }: Header, { padded, isData, checkWidth }: Body): Row[] {
  const rows = [...rowsOf(input, delimiter, padded)].filter(isData);
  for (const row of rows) checkWidth(row);
  return rows;
}

/** A table with one note a row. */
export interface NoteTable extends Body {
  dateOf(row: Row): DateCell;
  documentOf(row: Row, index: number, dct: string | undefined): Document;
}

export function noteTable(input: Pick<Input, "file" | "id">, header: Header, context: ReadContext): NoteTable {
  const { file } = input;
  const { row: first, recognised } = header;
  const [text = 0, id, dct, domain, group] = (["text", "id", "dct", "domain", "group"] as const).map((role) =>
    columnFor(role, header, context.columns, file),
  );
  const warn = (message: string) => context.warn(at({ file, line: first.line }, message));
  if (!recognised)
    warn("no header was recognised, so this row is read as a document. If it is one, name a column by it.");
  const unused = first.cells.find((cell) => /date|time/.test(plainHeader(cell)));
  if (recognised && dct === undefined && unused !== undefined) {
    warn(`no column was taken as the creation time. If "${unused.trim()}" is, give --dct-column.`);
  }
  const cell = ({ cells }: Row, column: number | undefined) => (column === undefined ? "" : (cells[column] ?? ""));
  return {
    ...bodyOf(file, header, first.line + Number(recognised), text),
    dateOf: (row) => ({ written: cell(row, dct), place: { file, line: row.line } }),
    documentOf: (row, index, date) =>
      defined({
        id: cell(row, id).trim() || `${input.id}-${index + 1}`,
        text: cell(row, text),
        dct: date,
        domain: readDomain(cell(row, domain), { file, line: row.line }),
        group: cell(row, group).trim() || undefined,
        spans: [],
      }),
  };
}

/** Reads a CSV or TSV export with one note a row, or the table of spans that timex writes. */
export function read(input: Input, context: ReadContext): Document[] {
  const header = findHeader(input, context.columns);
  // With no header, the file is blank or its first quote is faulty, which reading it reports.
  if (header === undefined) return [...rowsOf(input, ",")].flatMap(() => []);
  if (isSpanTable(header.row)) {
    const rows = dataRows(input, header, bodyOf(input.file, header, header.row.line + 1, 1));
    return readSpanTable(input, header, rows, context);
  }
  const table = noteTable(input, header, context);
  const rows = dataRows(input, header, table);
  const dates = readDateColumn(rows.map(table.dateOf), context);
  return rows.map((row, index) => table.documentOf(row, index, dates[index]));
}
