// Cuts a file of token columns into cells, sentences and documents. What each column means is in conll-layout.ts.

import { isPrefixed, PHRASE } from "./conll-tags.js";
import { plainHeader } from "./csv-header.js";
import { type Input, linesOf, type ReadContext } from "./format.js";
import { share } from "./tokens.js";

export interface TokenRow {
  readonly cells: readonly string[];
  readonly line: number;
}

/** The start of a document, which CoNLL-2012 names. */
export interface DocumentMark {
  readonly id?: string;
}

export interface TokenTable {
  readonly width: number;
  /** The names of the columns, where the file gives them. */
  readonly header?: readonly string[];
  /** CoNLL-2012, whose width varies with the number of verbs in a sentence. */
  readonly isOntoNotes: boolean;
  /** Each sentence's rows, and each start of a document. */
  blocks(): Generator<TokenRow[] | DocumentMark>;
}

type Split = (content: string) => string[];
type Line = readonly [content: string, line: number];

export const HEADERS = {
  token: /^(tokens?|words?|form)$/,
  label: /^(labels?|tags?|ner?(tags?)?|entity|bio|iob2?)$/,
  pos: /^[ux]?pos(tags?)?$/,
  value: /^(value|val)$/,
  sentence: /^sent(ence)?(id|no|number)?$/,
  document: /^doc(ument)?(id|no|number)?$/,
} as const;

const HEAD_LINES = 5000;
const TITLE_LINES = 20;
export const DOCUMENT_MARK = /^[ \t]*(?:"?-DOCSTART-|#begin document\b(?: \((.*)\)(?:; part (\d+))?)?)/m;
export const ONTONOTES_ROW = /^\S+\s+\d+\s+\d+(\s+\S+){7}\s+\S*[*(]/;

/** At tabs, or else at spaces. Columns may be padded, so an empty cell is no cell. */
function atBlanks(content: string): string[] {
  const cells = content.split(content.includes("\t") ? /\t/ : / +/);
  const filled = cells.filter((cell) => /[^ ]/.test(cell)).map((cell) => cell.trim());
  // A tab at the end of a line whose columns are parted by spaces.
  return filled.length === 1 ? filled[0].split(/ +/) : filled;
}

/** As a spreadsheet saves a row. */
export function atDelimiter(delimiter: string): Split {
  const cell = new RegExp(`(?:^|[${delimiter}])(?: ?"((?:[^"]|"")*)"(?=[${delimiter}]|$)|([^${delimiter}]*))`, "g");
  return (content) =>
    Array.from(` ${content}`.matchAll(cell), ([, quoted, plain]) => (quoted?.replaceAll('""', '"') ?? plain).trim());
}

function commonest(numbers: readonly number[]): number | undefined {
  const counts = new Map<number, number>();
  for (const number of numbers) counts.set(number, (counts.get(number) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0];
}

/** Where every line has as many tabs as the next, a cell may be empty. Columns that always are do not count. */
function atTabs(lines: readonly string[], keepsEmpty: boolean): Split {
  const rows = lines.map((line) => line.split("\t"));
  const width = commonest(rows.map(({ length }) => length)) ?? 1;
  const full = rows.filter(({ length }) => length === width);
  const isRagged = rows.some(({ length }) => length > 1 && length !== width);
  const used = (full[0] ?? []).flatMap((_, i) => (keepsEmpty || full.some((cells) => cells[i].trim()) ? [i] : []));
  if (used.length < 2 || (isRagged && !keepsEmpty)) return atBlanks;
  return (content) => {
    const cells = content.split("\t");
    return cells.length === width ? used.map((i) => cells[i].trim()) : atBlanks(content);
  };
}

function splitterOf(lines: readonly string[], keepsEmpty: boolean): Split {
  if (share(lines, (line) => /^".*"\t".*"$/.test(line)) > 0.5) return atDelimiter("\t");
  if (share(lines, (line) => line.includes("\t")) > 0.5) return atTabs(lines, keepsEmpty);
  // A | or ; inside a column of features is no delimiter.
  const isSpaced = share(lines, (line) => /[^,;| ] +[^ ]/.test(line)) > 0.9;
  const delimiter = [",", ";", "|"].find((one) => share(lines, (line) => line.includes(one)) > 0.9);
  return delimiter === undefined || isSpaced ? atBlanks : atDelimiter(delimiter);
}

/** What follows a tag and is no part of its label: another tag, a TIMEX3 value or a score. */
const NOT_LABEL = /^(O$|[BIESLU]-.|\d{4}|X{4}|PT?[\dX]|[A-Z]+_REF$|[01]\.\d|[_*-]$)/;

/** The number of columns. In `Blue B-Company Name` the label holds a space, which the lines with `O` show. */
function widthOf(rows: readonly (readonly string[])[]): number {
  const outside = rows.filter((cells) => cells.length > 1 && cells.at(-1) === "O");
  const labelled = rows.map((cells) => {
    const tag = cells.findLastIndex((cell, i) => i > 0 && isPrefixed(cell) && !PHRASE.test(cell));
    const rest = cells.slice(tag + 1);
    return tag > 0 && rest.every((cell) => /^\p{L}/u.test(cell) && !NOT_LABEL.test(cell)) ? tag + 1 : cells.length;
  });
  const hasInnerO = rows.some((cells) => cells.slice(1, -1).includes("O") && cells.at(-1) !== "O");
  const lengths = (hasInnerO || outside.length === 0 ? rows : outside).map(({ length }) => length);
  return commonest(outside.length === 0 && !hasInnerO ? labelled : lengths) ?? 2;
}

/** Mends a line of another width whose meaning is plain: its token is blank, or its label holds spaces. */
function fitted(content: string, cells: string[], width: number): string[] {
  if (cells.length === width - 1 && /^\s/.test(content)) return ["", ...cells];
  if (cells.length <= width || content.includes("\t") || !isPrefixed(cells[width - 1])) return cells;
  if (cells.slice(width).some((cell) => NOT_LABEL.test(cell))) return cells;
  return [...cells.slice(0, width - 1), cells.slice(width - 1).join(" ")];
}

/** Whether a row names a column of tokens and one of tags. */
export function isTokenHeader(cells: readonly string[], named: readonly (string | undefined)[] = []): boolean {
  const names = cells.map(plainHeader);
  const has = (pattern: RegExp): boolean => names.some((name) => pattern.test(name));
  const given = named.some((name) => name !== undefined && !/^\d+$/.test(name) && names.includes(plainHeader(name)));
  return given || (has(HEADERS.token) && (has(HEADERS.label) || has(HEADERS.pos)));
}

function headOf(text: string): Line[] {
  const head: Line[] = [];
  for (const [content, line] of linesOf(text)) {
    if (head.length >= HEAD_LINES) break;
    if (!/^[\s,;]*$|^#/.test(content) && !DOCUMENT_MARK.test(content)) head.push([content, line]);
  }
  return head;
}

export function tokenTable({ text, file }: Input, { columns = {}, warn }: ReadContext): TokenTable {
  const named = [columns.token, columns.label, columns.value, columns.pos];
  const head = headOf(text);
  const lines = head.map(([content]) => content);
  const isOntoNotes = share(lines, (line) => ONTONOTES_ROW.test(line)) > 0.9;
  const split = isOntoNotes ? atBlanks : splitterOf(lines, named.some(Boolean));
  const rows = lines.map(split);
  const filled = (cells: readonly string[]): number => cells.filter(Boolean).length;
  // A title is a phrase in one cell. Only a file with delimiters can show that.
  const titles = rows.findIndex((cells, i) => {
    const isAlone = filled(cells) === 1 || (!lines[i].includes("\t") && lines.at(-1)?.includes("\t"));
    return !isAlone || !/\S \S/.test(lines[i]) || /\s(O|[BIES]-\S+)\s*$/.test(lines[i]);
  });
  const headed = rows.slice(0, TITLE_LINES).findIndex((cells, i) => {
    const isText = i === titles && plainHeader(cells[0]) === "text" && HEADERS.label.test(plainHeader(cells[1] ?? ""));
    return isText || (!cells.some((cell) => cell === "O" || isPrefixed(cell)) && isTokenHeader(cells, named));
  });
  // Further down than the titles, such words are more likely tokens, unless the rows above are of another width.
  const hasHeader = headed !== -1 && rows.slice(0, headed).every((cells) => filled(cells) !== filled(rows[headed]));
  const skipped = hasHeader ? headed + 1 : titles > 0 && titles < TITLE_LINES ? titles : 0;
  if (skipped > 0 && !hasHeader) warn(`${file}: what stands above line ${head[skipped][1]} was taken for a title.`);
  const firstLine = skipped === 0 ? 1 : head[skipped - 1][1] + 1;
  const declared = /^#\s*global\.columns\s*=(.*)/m.exec(text.slice(0, 4096))?.[1].trim().split(/\s+/);
  const header = hasHeader ? rows[headed] : declared;
  const body = rows.slice(skipped);
  const width = header?.length ?? widthOf(body);
  const isNumbered = width > 2 && body.every(([first]) => /^\d+$/.test(first));

  /** `#` is also a token, so a comment is known by its `key = value` form, or by not fitting the columns. */
  function isComment(content: string, cells: readonly string[]): boolean {
    if (!content.startsWith("#")) return false;
    if (isNumbered || isOntoNotes || /^# ?[\w.: -]+ = /.test(content)) return true;
    return cells.length !== width || filled(cells) === 1;
  }

  function* blocks(): Generator<TokenRow[] | DocumentMark> {
    let sentence: TokenRow[] = [];
    for (const [content, line] of linesOf(text)) {
      if (line < firstLine) continue;
      const mark = DOCUMENT_MARK.exec(content);
      const cells = fitted(content, split(content), width);
      if (mark !== null || !cells.some(Boolean) || content.startsWith("#end document")) {
        if (sentence.length > 0) yield sentence;
        if (mark !== null) yield { id: mark[1] && [mark[1], mark[2]].filter(Boolean).join("-") };
        sentence = [];
      } else if (sentence.length > 0 || !isComment(content, cells)) {
        // Exports that were joined end to end repeat the header.
        if (!hasHeader || cells.some((cell, i) => cell !== header?.[i])) sentence.push({ cells, line });
      }
    }
    if (sentence.length > 0) yield sentence;
  }
  return { width, header, isOntoNotes, blocks };
}
