import { at, InputError } from "../../base/errors.js";
import type { Document } from "../../text/document.js";
import { columnFor, findHeader, type Header, plainHeader } from "./csv-header.js";
import { type Row, rowsOf } from "./csv-rows.js";
import { isSpanTable, readSpanTable } from "./csv-spans.js";
import { readDateColumn } from "./dates.js";
import { defined, type Input, type ReadContext } from "./format.js";
import { readDomain } from "./json-fields.js";

/** The rows below the header. One of another width has almost always lost its quotes, so its text would be cut. */
function dataRows(input: Input, { delimiter, row: header }: Header, firstLine: number, needed: number): Row[] {
  const width = header.cells.length;
  const padded = width > 1 && header.cells.slice(1).every((cell) => /^ \S+( \S+)*$/.test(cell));
  const rows = [...rowsOf(input, delimiter, padded)].filter(({ line }) => line >= firstLine);
  for (const { cells, line } of rows) {
    const tooMany = cells.slice(width).some((cell) => cell.trim() !== "");
    if (!tooMany && (cells.length >= width || cells.length > Math.max(needed, 1))) continue;
    const cause = tooMany ? (delimiter === "\t" ? "a tab" : `"${delimiter}"`) : "a line break";
    throw new InputError(
      `the header has ${width} cells, but this row has ${cells.length}. Put quotes around a cell that holds ${cause}, or remove the row.`,
      { file: input.file, line },
    );
  }
  // Exports that were joined end to end repeat the header.
  const repeats = ({ cells }: Row) => width > 1 && header.cells.every((cell, i) => cell.trim() === cells[i]?.trim());
  return rows.filter((row) => row === rows[0] || !repeats(row));
}

/** Reads a CSV or TSV export with one note a row, or the table of spans that timex writes. */
export function read(input: Input, context: ReadContext): Document[] {
  const { file } = input;
  const { columns } = context;
  const header = findHeader(input, columns);
  // With no header, the file is blank or its first quote is faulty, which reading it reports.
  if (header === undefined) return [...rowsOf(input, ",")].flatMap(() => []);
  const { row: first, recognised } = header;
  if (isSpanTable(first)) return readSpanTable(input, first, dataRows(input, header, first.line + 1, 1), context);

  const [text = 0, id, dct, domain] = (["text", "id", "dct", "domain"] as const).map((role) =>
    columnFor(role, header, columns, file),
  );
  const warn = (message: string) => context.warn(at({ file, line: first.line }, message));
  if (!recognised)
    warn("no header was recognised, so this row is read as a document. If it is one, name a column by it.");
  const unused = first.cells.find((cell) => /date|time/.test(plainHeader(cell)));
  if (recognised && dct === undefined && unused !== undefined) {
    warn(`no column was taken as the creation time. If "${unused.trim()}" is, give --dct-column.`);
  }

  const rows = dataRows(input, header, first.line + Number(recognised), text);
  const cell = ({ cells }: Row, column: number | undefined) => (column === undefined ? "" : (cells[column] ?? ""));
  const dates = readDateColumn(
    rows.map((row) => ({ written: cell(row, dct), place: { file, line: row.line } })),
    context,
  );
  return rows.map((row, i) =>
    defined({
      id: cell(row, id).trim() || `${input.id}-${i + 1}`,
      text: cell(row, text),
      dct: dates[i],
      domain: readDomain(cell(row, domain), { file, line: row.line }),
      spans: [],
    }),
  );
}
