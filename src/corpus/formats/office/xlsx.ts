// read-excel-file would do this work, but it unpacks without a limit, pads every row to the widest, and misses
// LibreOffice's way to mark the 1904 calendar, which puts each date four years out.
import { InputError } from "../../../base/errors.js";
import type { Document } from "../../../text/document.js";
import { read as readTable } from "../csv.js";
import { findHeader, rolesIn, TITLE_ROWS } from "../csv-header.js";
import type { Row } from "../csv-rows.js";
import type { Input, ReadContext } from "../format.js";
import { type Archive, attribute, mainPart, openArchive, type XmlAttributes } from "./archive.js";
import { type Epoch, type NumberStyle, numberStyles, numberText, unescaped } from "./cells.js";

/** Counts the empty cells to the left of filled ones too, since they take memory. */
const MAX_CELLS = 20_000_000;

interface Workbook {
  readonly file: string;
  readonly archive: Archive;
  readonly sheets: readonly { readonly name: string; readonly part: string; readonly isHidden: boolean }[];
  readonly strings: readonly string[];
  readonly styles: readonly NumberStyle[];
  readonly epoch: Epoch;
  cellCount: number;
}

/** Scans a part, and hands over the text of each `item` element, without the readings above Japanese words. */
function scanTexts(
  archive: Archive,
  part: string,
  item: "si" | "c",
  onItem: (text: string, attributes: XmlAttributes) => void,
  onRow?: (attributes: XmlAttributes) => void,
): Promise<void> {
  let [text, inText, inReading] = ["", false, false];
  let own: XmlAttributes = {};
  return archive.scan(part, {
    open(name, attributes) {
      if (name === "row") onRow?.(attributes);
      if (name === item) [text, own] = ["", attributes];
      inReading ||= name === "rPh";
      inText = !inReading && (name === "t" || name === "v");
    },
    close(name) {
      inText = false;
      inReading &&= name !== "rPh";
      if (name === item) onItem(unescaped(text), own);
    },
    text(piece) {
      if (inText) text += piece;
    },
  });
}

async function openWorkbook(input: Input): Promise<Workbook> {
  const archive = await openArchive(input);
  const main = (await mainPart(archive)) ?? "xl/workbook.xml";
  const related = await archive.relationships(main);
  const worksheets = new Map(related.filter(({ kind }) => kind === "worksheet").map(({ id, part }) => [id, part]));
  const sheets: Workbook["sheets"][number][] = [];
  let epoch: Epoch = 1900;
  await archive.scan(main, {
    open(element, attributes) {
      const { date1904, name = "", state = "visible" } = attributes;
      if (element === "workbookPr" && (date1904 === "1" || date1904 === "true")) epoch = 1904;
      const part = element === "sheet" ? worksheets.get(attribute(attributes, "id") ?? "") : undefined;
      if (part !== undefined) sheets.push({ name, part, isHidden: state !== "visible" });
    },
  });
  const [stringsPart, stylesPart] = ["sharedStrings", "styles"].map(
    (wanted) => related.find(({ kind, part }) => kind === wanted && archive.has(part))?.part,
  );
  const strings: string[] = [];
  if (stringsPart !== undefined) await scanTexts(archive, stringsPart, "si", (text) => strings.push(text));
  const styles = stylesPart === undefined ? [] : await numberStyles(archive, stylesPart);
  return { file: input.file, archive, sheets, strings, styles, epoch, cellCount: 0 };
}

function cellText(stored: string, { t: type = "n", s: style = "0" }: XmlAttributes, book: Workbook): string {
  if (stored === "") return "";
  if (type === "n") return numberText(stored, book.styles[Number(style)] ?? 0, book.epoch);
  if (type === "b") return stored === "1" ? "TRUE" : "FALSE";
  if (type === "d") return stored.replace(/T00:00:00(\.0+)?Z?$/, "");
  const text = type === "s" ? book.strings[Number(stored)] : stored;
  if (text !== undefined) return text;
  throw new InputError("this file is damaged (a cell's text is missing). Save it again.", { file: book.file });
}

/** The column of a cell such as `AB12`, counted from 0. */
function columnOf(address: string | undefined): number | undefined {
  const letters = /^[A-Z]{1,3}/.exec(address ?? "")?.[0];
  return letters ? [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1 : undefined;
}

/** The rows that are not blank, each with the number that a spreadsheet shows beside it. */
async function rowsOfSheet(book: Workbook, part: string): Promise<Row[]> {
  const rows: { cells: string[]; line: number }[] = [];
  let [line, column, width] = [0, -1, 0];
  function onCell(stored: string, attributes: XmlAttributes): void {
    column = columnOf(attributes.r) ?? column + 1;
    const text = cellText(stored, attributes, book);
    if (text.trim() === "") return;
    if (rows.at(-1)?.line !== line) rows.push({ cells: [], line });
    const { cells } = rows[rows.length - 1];
    book.cellCount += Math.max(0, column + 1 - cells.length);
    if (book.cellCount > MAX_CELLS) {
      throw new InputError(`this is over the limit of ${MAX_CELLS} cells. Save it as CSV.`, { file: book.file });
    }
    while (cells.length < column) cells.push("");
    cells[column] = text;
    width = Math.max(width, cells.length);
  }
  await scanTexts(book.archive, part, "c", onCell, ({ r }) => {
    [line, column] = [Number(r) || line + 1, -1];
  });
  // Any of these may be the header, which must span every column.
  for (const { cells } of rows.slice(0, TITLE_ROWS + 2)) while (cells.length < width) cells.push("");
  return rows;
}

/** How sure it is that a sheet holds notes. A cover sheet may have a lone cell that says "Notes". */
function likeness(sheet: Input, { columns }: ReadContext): number {
  const header = findHeader(sheet, columns);
  if (!header?.recognised) return 0;
  const hasText = /^\d+$/.test(columns?.text ?? "") || rolesIn(header.row, columns).includes("text");
  return hasText ? Math.min(2, header.row.cells.filter((cell) => cell !== "").length) : 0;
}

/** Each sheet whose header shows a column of text is read as a CSV file would be. */
export async function read(input: Input, context: ReadContext): Promise<Document[]> {
  const book = await openWorkbook(input);
  const sheets: { name: string; table: Input; rank: number }[] = [];
  for (const { name, part, isHidden } of book.sheets) {
    const table = { file: input.file, id: input.id, text: "", rows: await rowsOfSheet(book, part) };
    if (table.rows.length > 0) sheets.push({ name, table, rank: isHidden ? -1 : likeness(table, context) });
  }
  const best = sheets.reduce((most, { rank }) => Math.max(most, rank), 0);
  const chosen = sheets.filter(({ rank }) => rank === best).slice(0, best === 0 ? 1 : undefined);
  const others = sheets.filter((sheet) => !chosen.includes(sheet)).map(({ name }) => `"${name}"`);
  if (others.length > 0) {
    context.warn(
      `${input.file}: sheets that are hidden or show no column of text were not read: ${others.join(", ")}.`,
    );
  }
  return chosen.flatMap(({ name, table }) => {
    const file = sheets.length > 1 ? `${input.file}[${name}]` : input.file;
    return readTable({ ...table, file, id: chosen.length > 1 ? `${input.id}-${name}` : input.id }, context);
  });
}
