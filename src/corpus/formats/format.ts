import { InputError, type Warn } from "../../base/errors.js";
import { checkMemory, isBadItem } from "../../base/memory.js";
import type { Document, Span, Task } from "../../text/document.js";
import type { ReadOptions } from "../corpus.js";
import type { Row } from "./csv-rows.js";
import type { Losses } from "./losses.js";
import type { Quotes } from "./quotes.js";
import type { Unread } from "./unread.js";

/** The deepest that XML elements or the constituents of a tree may nest. */
export const MAX_DEPTH = 500;

/** A decoded file. */
export interface Input {
  readonly file: string;
  /** The file's name without its extension. */
  readonly id: string;
  readonly text: string;
  /** For stand-off annotations, the file that holds their text. */
  readonly textFile?: string;
  /** In place of `text`, for a format that is not decoded as a whole, and that its bytes have shown. */
  readonly bytes?: Buffer;
  readonly format?: "xlsx" | "docx" | "eml";
  /** In place of `text`, a table that is already split, such as a sheet of a workbook. */
  readonly rows?: readonly Row[];
}

export interface ReadContext extends ReadOptions {
  readonly warn: Warn;
  readonly quotes: Quotes;
  /** Hears of the annotations that a reader sees and does not read. */
  readonly unread?: Unread;
  /** Hears, in place of `warn`, of a key that `columns` names and a JSON document lacks. */
  readonly onAbsentKey?: Warn;
  /** Whether the creation times of a JSON file have the day first, if one of them shows it. */
  readonly columnOrder?: boolean;
}

/** Reports a bad file, row or item where the caller wants the others all the same, and otherwise throws. */
export function skipOrThrow(error: unknown, { onBadItem }: ReadOptions): void {
  if (onBadItem === undefined || !isBadItem(error)) throw error;
  onBadItem(error.message);
}

/** Reads each item, leaving out those that `skipOrThrow` lets pass. */
export function readEach<Item>(
  items: Iterable<Item>,
  options: ReadOptions,
  read: (item: Item, index: number) => Document,
): Document[] {
  const documents: Document[] = [];
  let index = 0;
  for (const item of items) {
    checkMemory(64);
    try {
      documents.push(read(item, index++));
    } catch (error) {
      skipOrThrow(error, options);
    }
  }
  return documents;
}

export type Reader = (input: Input, context: ReadContext) => Document[] | Promise<Document[]>;

export interface WriteContext {
  readonly task?: Task;
  readonly offsets?: ReadOptions["offsets"];
  readonly losses: Losses;
}

/** A format writes either all documents to one file, or each document to files of its own. */
export type Writer =
  | { all(documents: readonly Document[], context: WriteContext): string | Promise<string> }
  | { each(document: Document, name: string, context: WriteContext): [path: string, content: string][] };

/** The line, counted from 1, that holds an offset. It takes linear time, so it is for messages only. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let i = text.indexOf("\n"); i !== -1 && i < offset; i = text.indexOf("\n", i + 1)) line++;
  return line;
}

export function faultAt(input: Input, offset: number, message: string): InputError {
  return new InputError(message, { file: input.file, line: lineAt(input.text, offset) });
}

/** The lines of a file, however they end, each with its number. */
export function* linesOf(text: string): Generator<[content: string, line: number]> {
  const ending = /\r{0,2}\n|\r/g;
  let start = 0;
  let line = 1;
  for (let match = ending.exec(text); match !== null; match = ending.exec(text)) {
    checkMemory(64);
    yield [text.slice(start, match.index), line++];
    start = ending.lastIndex;
  }
  if (start < text.length) yield [text.slice(start), line];
}

export const ATTRIBUTES = ["type", "value", "mod", "quant", "freq"] as const;
export type Attributes = Pick<Span, (typeof ATTRIBUTES)[number]>;

/** What the normaliser adds beside them, which only JSON Lines and CSV hold. */
export const DETAILS = ["anchor", "anchorSource", "earliest", "latest", "timeZone"] as const;
/** More of the same, beside `range`, that only some spans have. */
export const EXTRAS = ["minimum", "maximum", "exact", "rrule"] as const;

const NO_VALUE = new Set(["", "null", "NO_VALUE"]);

/** A span's attributes, without those that are missing or hold a corpus's word for "none". */
export function attributesOf(found: Readonly<Record<string, string | undefined>>): Attributes {
  const attributes: Record<string, string> = {};
  for (const name of ATTRIBUTES) {
    const value = found[name]?.trim();
    if (value !== undefined && !NO_VALUE.has(value)) attributes[name] = value;
  }
  return attributes;
}

export type Part = readonly [start: number, end: number];

/** The span over one or more pieces of text. */
export function spanOver(pieces: readonly Part[], attributes: Attributes): Span {
  const parts = pieces.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  const end = parts.reduce((last, part) => Math.max(last, part[1]), 0);
  return { start: parts[0][0], end, ...attributes, ...(parts.length > 1 && { parts }) };
}

export function partsOf(span: Span): readonly Part[] {
  return span.parts ?? [[span.start, span.end]];
}

/** The object without its undefined properties. */
export function defined<T extends object>(object: T): T {
  const kept: Partial<T> = {};
  for (const key in object) if (object[key] !== undefined) kept[key] = object[key];
  return kept as T;
}
