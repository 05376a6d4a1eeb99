import { at, InputError } from "../../base/errors.js";
import { CLINICAL_EVENTS, type Document, type EventDates } from "../../text/document.js";
import { readExport } from "./csv-exports.js";
import { columnFor, columnNamed, findHeader, type Header, plainHeader } from "./csv-header.js";
import { type Row, rowsOf, type ScannedRow, scanRows } from "./csv-rows.js";
import { isSpanTable, readSpanTable } from "./csv-spans.js";
import { type DateCell, evidentOrder, isoDate, orderOf, readDateColumn, withOrder } from "./dates.js";
import { readEventDates } from "./event-dates.js";
import { defined, type Input, type ReadContext, readEach } from "./format.js";
import { readDomain } from "./json-fields.js";
import { keptOf } from "./kept.js";
import { languageColumn, readLanguage } from "./languages.js";

/** Which rows of a table hold data, and how they are split. */
interface Body {
  readonly padded: boolean;
  readonly width: number;
  isData(row: Row): boolean;
  /** A row of another width has almost always lost its quotes, so its text would be cut. */
  checkWidth(row: Row): void;
}

/** `needed` is the last column that a row cannot do without. */
function bodyOf(
  { file, rows }: Pick<Input, "file" | "rows">,
  { delimiter, row: header }: Header,
  firstLine: number,
  needed: number,
): Body {
  const width = header.cells.length;
  // Exports that were joined end to end repeat the header.
  const repeats = ({ cells }: Row) => width > 1 && header.cells.every((cell, i) => cell.trim() === cells[i]?.trim());
  return {
    width,
    padded: width > 1 && header.cells.slice(1).every((cell) => /^ \S+( \S+)*$/.test(cell)),
    isData: (row) => row.line >= firstLine && (row.line === header.line || !repeats(row)),
    checkWidth({ cells, line }) {
      // A sheet's rows end at their last filled cell, and have no quotes to lose.
      if (rows !== undefined) return;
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

type DataRow = Row & Pick<ScannedRow, "fault">;

function uncheckedRows(input: Input, { delimiter }: Header, body: Body): DataRow[] {
  return (input.rows ?? [...scanRows(input, delimiter, body)].filter(({ blank }) => !blank)).filter(body.isData);
}

function dataRows(input: Input, header: Header, body: Body): Row[] {
  const rows = uncheckedRows(input, header, body);
  for (const row of rows) {
    if (row.fault !== undefined) throw row.fault;
    body.checkWidth(row);
  }
  return rows;
}

/** A table with one note a row. */
export interface NoteTable extends Body {
  dateOf(row: Row): DateCell;
  /** `order` is that of day and month, if the column of dates shows it. */
  documentOf(row: Row, index: number, dct: string | undefined, order: boolean | undefined): Document;
  /** Checks and reads a row on its own. `witness` is a date that shows the column's order. */
  readRow(row: DataRow, index: number, witness: DateCell | undefined): Document;
}

export function noteTable(input: Pick<Input, "file" | "id" | "rows">, header: Header, context: ReadContext): NoteTable {
  const { file } = input;
  const { row: first, recognised } = header;
  const [text = 0, id, dct, domain, group] = (["text", "id", "dct", "domain", "group"] as const).map((role) =>
    columnFor(role, header, context.columns, file),
  );
  const language = languageColumn(header, context, file);
  const warn = (message: string) => context.warn(at({ file, line: first.line }, message));
  if (!recognised)
    warn("no header was recognised, so this row is read as a document. If it is one, name a column by it.");
  const unused = first.cells.find(
    (cell) =>
      !CLINICAL_EVENTS.some((event) => context.columns?.[event] === cell.trim()) &&
      /date|time/.test(plainHeader(cell).replace(/^(updatedat|leadtime)$/, "")),
  );
  if (recognised && dct === undefined && unused !== undefined) {
    warn(`no column was taken as the creation time. If "${unused.trim()}" is, give --dct-column.`);
  }
  const cell = ({ cells }: Row, column: number | undefined) => (column === undefined ? "" : (cells[column] ?? ""));
  const kept = new Map(context.keepColumns?.map((name) => [name, columnNamed(name, header, file)]));
  const events = new Map(
    CLINICAL_EVENTS.flatMap((event) => {
      const name = context.columns?.[event];
      return name === undefined ? [] : [[event, columnNamed(name, header, file)] as const];
    }),
  );

  function eventDatesOf(row: Row, date: string | undefined, order: boolean | undefined): EventDates | undefined {
    if (events.size === 0) return undefined;
    return readEventDates(
      (event) => cell(row, events.get(event)),
      context.dayFirst ?? order,
      { file, line: row.line },
      date,
    );
  }

  /** A stray quote that a later one closes makes one cell of the rows between, and the file is still valid CSV. */
  function warnOfJoinedRows(row: Row): void {
    const content = cell(row, text);
    if (input.rows !== undefined || !content.includes("\n") || !content.includes(header.delimiter)) return;
    const isRow = (cells: string[]) =>
      cells.length >= first.cells.length && dct !== undefined && dct !== text && isoDate(cells[dct], false);
    if (content.split("\n").some((line, i) => i > 0 && isRow(line.split(header.delimiter)))) {
      const message = 'a quotation mark may have joined this row to those below. Write a quote inside a cell as "".';
      context.warn(at({ file, line: row.line }, message));
    }
  }

  const table: NoteTable = {
    ...bodyOf(input, header, first.line + Number(recognised), text),
    dateOf: (row) => ({ written: cell(row, dct), place: { file, line: row.line } }),
    documentOf(row, index, date, order) {
      warnOfJoinedRows(row);
      return defined({
        id: cell(row, id).trim() || `${input.id}-${index + 1}`,
        text: cell(row, text),
        dct: date,
        ...withOrder(cell(row, text), () => order, context),
        domain: readDomain(cell(row, domain), { file, line: row.line }),
        eventDates: eventDatesOf(row, date, order),
        language: readLanguage(cell(row, language), file, context),
        group: cell(row, group).trim() || undefined,
        kept: keptOf(context, (name) => cell(row, kept.get(name))),
        spans: [],
      });
    },
    readRow(row, index, witness) {
      if (row.fault !== undefined) throw row.fault;
      table.checkWidth(row);
      const date = readDateColumn([...(witness ? [witness] : []), table.dateOf(row)], context).at(-1);
      return table.documentOf(row, index, date, orderOf(witness?.written ?? ""));
    },
  };
  return table;
}

/** Reads a CSV or TSV export with one note a row, or the table of spans that timex writes. */
export function read(input: Input, context: ReadContext): Document[] {
  const header = findHeader(input, context.columns);
  // With no header, the file is blank or its first quote is faulty, which reading it reports.
  if (header === undefined) return [...rowsOf(input, ",")].flatMap(() => []);
  if (isSpanTable(header.row)) {
    const rows = dataRows(input, header, bodyOf(input, header, header.row.line + 1, 1));
    return readSpanTable(input, header, rows, context);
  }
  const table = noteTable(input, header, context);
  if (context.onBadItem !== undefined) {
    const all = uncheckedRows(input, header, table);
    const witness = all.map(table.dateOf).find(({ written }) => orderOf(written) !== undefined);
    return readEach(all, context, (row, index) => table.readRow(row, index, witness));
  }
  const rows = dataRows(input, header, table);
  const exported = context.textOnly || !header.recognised ? undefined : readExport({ input, header, rows }, context);
  if (exported !== undefined) return exported;
  const cells = rows.map(table.dateOf);
  const [dates, order] = [readDateColumn(cells, context), evidentOrder(cells)];
  return rows.map((row, index) => table.documentOf(row, index, dates[index], order));
}
