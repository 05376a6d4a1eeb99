// Opens one input of `timex tag`: as a stream if it comes in rows, and otherwise whole.
import { createReadStream } from "node:fs";
import { addAbortSignal, type Readable } from "node:stream";
import { codeOf, InputError, type Warn } from "../base/errors.js";
import { fileError } from "../base/files.js";
import { inCatalogue } from "../corpus/catalogue.js";
import type { ReadOptions } from "../corpus/corpus.js";
import { findHeader, TITLE_ROWS } from "../corpus/formats/csv-header.js";
import { isSpanTable } from "../corpus/formats/csv-spans.js";
import { detectFormat } from "../corpus/formats/detect.js";
import { proseFormat } from "../corpus/formats/detect-prose.js";
import { linesOf } from "../corpus/formats/format.js";
import { mayBeOneValue } from "../corpus/formats/jsonl.js";
import { Quotes } from "../corpus/formats/quotes.js";
import { readCorpus, readInput } from "../corpus/read.js";
import { isGzip, isZip } from "../corpus/unpack.js";
import { inspect } from "../corpus/walk.js";
import { checkSize, MAX_FILE_BYTES, requireText, tooLargeUnpacked } from "../text/decode.js";
import type { Document } from "../text/document.js";
import { type Batch, batched, batchSizeAfter } from "./batch.js";
import { blocksOf, endOfLines, streamDecoder } from "./decode.js";
import { lineReader, type RowReader } from "./lines.js";
import { tableReader } from "./table.js";

export interface InputOptions extends ReadOptions {
  readonly warn: Warn;
  /** Reads each line as the plain text of a document. */
  readonly lines?: boolean;
  /** Gives an item for every line, whatever it holds. */
  readonly answerAll?: boolean;
}

/** How much of an input may be looked at to tell whether it comes in rows. */
const HEAD_BYTES = 2 ** 16;
/** A file is read in pieces of this size, so the first one shows a table's encoding and its order of day and month. */
const CHUNK_BYTES = 2 ** 20;

/** A reader, if the start of an input shows that it comes in rows. `full` says that no more of it will be shown. */
function rowReader(head: Buffer, full: boolean, file: string, options: InputOptions): RowReader | undefined {
  if (isZip(head)) return undefined;
  const context = { ...options, quotes: new Quotes(options.warn) };
  const all = streamDecoder(head, file, options.encoding)(head);
  requireText(all, file);
  if (options.lines) return proseFormat(file, all, false) ? undefined : lineReader(file, "text", context);
  const input = { file, id: "", text: full ? all : all.slice(0, endOfLines(all)) };
  if (input.text.trim() === "") return undefined;
  const format = options.format ?? detectFormat(input, options);
  if (format === "jsonl") return mayBeOneValue(input.text) ? undefined : lineReader(file, "jsonl", context);
  const header = format === "csv" ? findHeader(input, options.columns) : undefined;
  if (header === undefined || isSpanTable(header.row)) return undefined;
  // A lone word, such as "Notes", may be a title above the real header.
  const sure = header.recognised && (header.row.cells.length > 1 || options.format === "csv");
  if (!sure && !full && input.text.split("\n").length <= TITLE_ROWS) return undefined;
  return tableReader(file, header, context);
}

async function* chunksOf(stream: Readable, file: string): AsyncGenerator<Buffer> {
  try {
    yield* stream;
  } catch (error) {
    throw codeOf(error) === undefined ? error : fileError("read", file, error);
  }
}

async function* startingWith(head: Buffer, chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  yield head;
  yield* chunks;
}

async function* rowBatches(
  chunks: AsyncIterable<Buffer>,
  head: Buffer,
  reader: RowReader,
  file: string,
  options: InputOptions,
): AsyncGenerator<Batch> {
  const decode = streamDecoder(head, file, options.encoding, options.warn);
  let characters = 0;
  for await (const block of blocksOf(startingWith(head, chunks), decode, () => ({ file, line: reader.line }))) {
    yield* batched(reader.read(block), true, batchSizeAfter(characters));
    characters += block.length;
  }
  yield* batched(reader.read(), true);
}

/** The caller waits for an answer to its first line too, so nothing is inferred from that line, which may be bad. */
function filterBatches(chunks: AsyncIterable<Buffer>, options: InputOptions): AsyncGenerator<Batch> {
  const reader = lineReader("stdin", options.lines ? "text" : "jsonl", {
    ...options,
    quotes: new Quotes(options.warn),
  });
  return rowBatches(chunks, Buffer.alloc(0), reader, "stdin", { ...options, encoding: options.encoding ?? "utf-8" });
}

/** For --lines on a formatted file, whose source is not its text. */
function byLine(documents: readonly Document[]): Document[] {
  return documents.flatMap(({ id, text, dct, kept }) =>
    [...linesOf(text)].map(([content, line]) => ({ id: `${id}-${line}`, text: content, dct, kept, spans: [] })),
  );
}

export async function openInput(
  path: string,
  options: InputOptions,
  signal: AbortSignal,
): Promise<AsyncIterable<Batch> | readonly Document[]> {
  const found = path === "-" ? undefined : inspect(path);
  const isCorpus = path !== "-" && (!found || found.isDirectory() || inCatalogue(path) || /\.ya?ml$/i.test(path));
  if (isCorpus && found && options.lines)
    throw new InputError("--lines reads only files and standard input.", { file: path });
  if (isCorpus) return (await readCorpus(path, options)).documents;

  const file = path === "-" ? "stdin" : path;
  const stream = path === "-" ? process.stdin : createReadStream(path, { highWaterMark: CHUNK_BYTES });
  let chunks = chunksOf(addAbortSignal(signal, stream), file);
  if (path === "-" && options.answerAll && (options.format ?? "jsonl") === "jsonl")
    return filterBatches(chunks, options);
  let head = Buffer.alloc(0);
  let isPacked = false;
  try {
    for (let full = false; !full; ) {
      const { value, done = false } = await chunks.next();
      if (!done) head = Buffer.concat([head, value]);
      if (!isPacked && isGzip(head)) {
        const { gunzipped, refuseIfTooPacked } = await import("./gunzip.js");
        if (found?.isFile()) await refuseIfTooPacked(file);
        [chunks, head, isPacked] = [gunzipped(startingWith(head, chunks), file, CHUNK_BYTES), Buffer.alloc(0), true];
        continue;
      }
      full = done || head.length >= HEAD_BYTES;
      // Four bytes show any byte-order mark. A file has no need of an early answer, so all of its head is seen.
      if (!full && (found?.isFile() || (head.length < 4 && !head.includes("\n")))) continue;
      const reader = rowReader(head.subarray(0, HEAD_BYTES), full, file, options);
      if (reader !== undefined) return rowBatches(chunks, head, reader, file, options);
    }
  } catch (error) {
    stream.destroy();
    throw error;
  }
  const asAsked = options.lines ? byLine : (documents: readonly Document[]) => documents;
  if (found?.isFile()) {
    stream.destroy();
    return asAsked((await readCorpus(path, options)).documents);
  }
  const all: Buffer[] = [head];
  let size = head.length;
  for await (const chunk of chunks) {
    all.push(chunk);
    size += chunk.length;
    if (isPacked && size > MAX_FILE_BYTES) throw tooLargeUnpacked(file);
    checkSize(size, file);
  }
  return asAsked(await readInput(Buffer.concat(all), file, options));
}
