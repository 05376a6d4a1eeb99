// Splits CSV by hand, because messages need the line of each row and of each faulty quote, which fast-csv does not give.
import { InputError } from "../../base/errors.js";
import { checkMemory } from "../../base/memory.js";

export interface Row {
  readonly cells: readonly string[];
  readonly line: number;
}

export const DELIMITERS = [",", ";", "\t", "|"] as const;

/** The offset of the quote that closes the one at `start`, or -1. */
function closingQuote(text: string, start: number): number {
  let end = text.indexOf('"', start + 1);
  while (end !== -1 && text[end + 1] === '"') end = text.indexOf('"', end + 2);
  return end;
}

export interface ScannedRow extends Row {
  readonly blank: boolean;
  /** Where the next row starts. */
  readonly end: number;
  readonly nextLine: number;
  /** A faulty quote, which was read as text so that the next row can be found. */
  readonly fault?: InputError;
}

interface Scan {
  /** Says that a space follows each delimiter. */
  readonly padded?: boolean;
  /** The number of the first line. */
  readonly line?: number;
  /** Says that more lines may follow, so the scan stops before a row whose quote is still open. */
  readonly more?: boolean;
  /** How many cells the header has. */
  readonly width?: number;
}

/** Text to split, or rows that need no splitting. */
interface Table {
  readonly file: string;
  readonly text: string;
  readonly rows?: readonly Row[];
}

/** Whether the lines from a row's start to an offset are several, and each has the cells of a whole row. */
function areWholeRows(text: string, start: number, end: number, width: number): boolean {
  const lineEnd = /[\r\n]|$/g;
  lineEnd.lastIndex = end;
  const lines = text.slice(start, lineEnd.exec(text)?.index).split(/[\r\n]+/);
  return width > 1 && lines.length > 1 && lines.every((line) => line.split("\t").length === width);
}

/** In TSV, which seldom quotes, a quote that does not enclose its cell is just text, and so is one that would join rows. */
export function* scanRows(
  { text, file }: Table,
  delimiter: string,
  { padded = false, line = 1, more = false, width = 0 }: Scan,
): Generator<ScannedRow> {
  const plain = new RegExp(`[^${delimiter}\\r\\n]*`, "y");
  const ending = new RegExp(` *([${delimiter}]|\\r{0,2}\\n|\\r|$)`, "y");
  const opening = / *"/y;
  const matchAt = (pattern: RegExp, offset: number) => {
    pattern.lastIndex = offset;
    return pattern.exec(text);
  };
  let [position, rowStart, firstLine] = [0, 0, line];
  let fault: InputError | undefined;
  let cells: string[] = [];
  while (position < text.length || cells.length > 0) {
    const quote = matchAt(opening, position) === null ? -1 : opening.lastIndex - 1;
    const close = quote === -1 ? -1 : closingQuote(text, quote);
    if (more && quote !== -1 && close === -1) return;
    let end = close === -1 ? null : matchAt(ending, close + 1);
    const isBroken = end !== null && delimiter === "\t" && /[\r\n]/.test(text.slice(quote, close));
    if (isBroken && areWholeRows(text, rowStart, close, width)) end = null;
    if (end !== null) {
      const cell = text.slice(quote + 1, close).replaceAll('""', '"');
      cells.push(cell);
      line += cell.match(/\r{0,2}\n|\r/g)?.length ?? 0;
    } else {
      if (quote !== -1 && delimiter !== "\t") {
        const cause = close === -1 ? "is never closed" : "has text after its closing quote";
        fault ??= new InputError(`a quoted cell ${cause}. Write a quote inside a cell as "".`, { file, line });
      }
      const skip = padded && cells.length > 0 && text[position] === " " ? 1 : 0;
      cells.push(matchAt(plain, position + skip)?.[0] ?? "");
      end = matchAt(ending, plain.lastIndex);
    }
    position = ending.lastIndex;
    if (end?.[1] === delimiter) continue;
    checkMemory(64);
    const blank = cells.every((cell) => cell.trim() === "");
    yield { cells, line: firstLine, blank, end: position, nextLine: ++line, fault };
    [cells, fault, rowStart, firstLine] = [[], undefined, position, line];
  }
}

/** The rows that are not blank. */
export function* rowsOf(input: Table, delimiter: string, padded = false): Generator<Row> {
  yield* input.rows ?? [];
  for (const row of scanRows(input, delimiter, { padded })) {
    if (row.fault !== undefined) throw row.fault;
    if (!row.blank) yield row;
  }
}
