import { InputError } from "../base/errors.js";
import { noteTable } from "../corpus/formats/csv.js";
import type { Header } from "../corpus/formats/csv-header.js";
import { type ScannedRow, scanRows } from "../corpus/formats/csv-rows.js";
import { type DateCell, orderOf } from "../corpus/formats/dates.js";
import type { ReadContext } from "../corpus/formats/format.js";
import { stem } from "../corpus/walk.js";
import type { Item } from "./batch.js";
import { MAX_ROW, rowTooLong, UNREADABLE, UNREADABLE_ROW } from "./decode.js";
import type { RowReader } from "./lines.js";

/** One document a row of CSV or TSV. */
export function tableReader(file: string, header: Header, context: ReadContext): RowReader {
  const table = noteTable({ file, id: stem(file) }, header, context);
  let line = 1;
  let count = 0;
  let rest = "";
  /** The first date that showed the order of day and month. It stands for the column. */
  let witness: DateCell | undefined;

  function settleOrder(rows: readonly ScannedRow[]): void {
    witness = rows.map(table.dateOf).find((cell) => orderOf(cell.written) !== undefined);
    if (witness === undefined || count === 0) return;
    if (context.dayFirst === undefined || context.dayFirst === orderOf(witness.written)) return;
    const flag = context.dayFirst ? "--day-first" : "--month-first";
    throw new InputError(`"${witness.written}" contradicts ${flag}, by which the rows above were read.`, witness.place);
  }

  function itemOf(row: ScannedRow): Item {
    const place = { file, line: row.line };
    const index = count++;
    try {
      if (row.cells.some((cell) => cell.includes(UNREADABLE))) throw new InputError(UNREADABLE_ROW, place);
      return { document: table.readRow(row, index, witness), place };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { fault: error.message, place };
    }
  }

  return {
    get line() {
      return line;
    },
    read(block) {
      const waits = rest !== "" && block?.includes('"') === false;
      rest += block ?? "";
      if (rest.length > MAX_ROW) throw rowTooLong({ file, line });
      if (waits) return [];
      const scan = { padded: table.padded, width: table.width, line, more: block !== undefined };
      const scanned = [...scanRows({ file, text: rest }, header.delimiter, scan)];
      rest = rest.slice(scanned.at(-1)?.end ?? 0);
      line = scanned.at(-1)?.nextLine ?? line;
      const rows = scanned.filter((row) => !row.blank && table.isData(row));
      if (witness === undefined) settleOrder(rows);
      return rows.map(itemOf);
    },
  };
}
