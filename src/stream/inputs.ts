import { createReadStream } from "node:fs";
import { addAbortSignal, type Readable } from "node:stream";
import { codeOf, InputError, type Warn } from "../base/errors.js";
import { fileError } from "../base/files.js";
import { inCatalogue } from "../corpus/catalogue.js";
import { withUniqueIds } from "../corpus/context.js";
import type { ReadOptions } from "../corpus/corpus.js";
import { findHeader, TITLE_ROWS } from "../corpus/formats/csv-header.js";
import { isSpanTable } from "../corpus/formats/csv-spans.js";
import { detectFormat } from "../corpus/formats/detect.js";
import { mayBeOneValue } from "../corpus/formats/jsonl.js";
import { Quotes } from "../corpus/formats/quotes.js";
import { readCorpus, readInput } from "../corpus/read.js";
import { inspect } from "../corpus/walk.js";
import { checkSize, requireText } from "../text/decode.js";
import type { Document } from "../text/document.js";
import { type Batch, batched } from "./batch.js";
import { blocksOf, endOfLines, streamDecoder } from "./decode.js";
import { lineReader, type RowReader } from "./lines.js";
import { tableReader } from "./table.js";

export interface InputOptions extends ReadOptions {
  readonly warn: Warn;
  /** Reads each line as the plain text of a document. */
  readonly lines?: boolean;
}

/** How much of an input may be looked at to tell whether it comes in rows. */
const HEAD_BYTES = 2 ** 16;
/** A file is read in pieces of this size, so the first one shows a table's encoding and its order of day and month. */
const CHUNK_BYTES = 2 ** 20;

/** A reader, if the start of an input shows that it comes in rows. `full` says that no more of it will be shown. */
function rowReader(head: Buffer, full: boolean, file: string, options: InputOptions): RowReader | undefined {
  const all = streamDecoder(head, file, options.encoding)(head);
  requireText(all, file);
  if (options.lines) return lineReader(file, "text");
  const input = { file, id: "", text: full ? all : all.slice(0, endOfLines(all)) };
  if (input.text.trim() === "") return undefined;
  const format = options.format ?? detectFormat(input, options);
  if (format === "jsonl") return mayBeOneValue(input.text) ? undefined : lineReader(file, "jsonl");
  const header = format === "csv" ? findHeader(input, options.columns) : undefined;
  if (header === undefined || isSpanTable(header.row)) return undefined;
  // A lone word, such as "Notes", may be a title above the real header.
  const sure = header.recognised && (header.row.cells.length > 1 || options.format === "csv");
  if (!sure && !full && input.text.split("\n").length <= TITLE_ROWS) return undefined;
  return tableReader(file, header, { ...options, quotes: new Quotes(options.warn) });
}

async function* chunksOf(stream: Readable, file: string): AsyncGenerator<Buffer> {
  try {
    yield* stream;
  } catch (error) {
    throw codeOf(error) === undefined ? error : fileError("read", file, error);
  }
}

async function* rowBatches(
  chunks: AsyncIterable<Buffer>,
  head: Buffer,
  reader: RowReader,
  file: string,
  options: InputOptions,
): AsyncGenerator<Batch> {
  const decode = streamDecoder(head, file, options.encoding, options.warn);
  async function* fromTheStart(): AsyncGenerator<Buffer> {
    yield head;
    yield* chunks;
  }
  for await (const block of blocksOf(fromTheStart(), decode, () => ({ file, line: reader.line }))) {
    yield* batched(reader.read(block), true);
  }
  yield* batched(reader.read(), true);
}

/** Opens one input: as a stream if it comes in rows, and otherwise whole. */
async function open(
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
  const chunks = chunksOf(addAbortSignal(signal, stream), file);
  let head = Buffer.alloc(0);
  for (let full = false; !full; ) {
    const { value, done = false } = await chunks.next();
    if (!done) head = Buffer.concat([head, value]);
    full = done || head.length >= HEAD_BYTES;
    // Four bytes show any byte-order mark. A file has no need of an early answer, so all of its head is seen.
    if (!full && (found?.isFile() || (head.length < 4 && !head.includes("\n")))) continue;
    const reader = rowReader(head.subarray(0, HEAD_BYTES), full, file, options);
    if (reader !== undefined) return rowBatches(chunks, head, reader, file, options);
  }
  if (found?.isFile()) {
    stream.destroy();
    return (await readCorpus(path, options)).documents;
  }
  const all: Buffer[] = [head];
  let size = head.length;
  for await (const chunk of chunks) {
    all.push(chunk);
    size += chunk.length;
    checkSize(size, file);
  }
  return readInput(Buffer.concat(all), file, options);
}

/** The inputs in order, `-` being standard input. Rows keep their ids, as a program may match answers by them. */
export async function* inputBatches(
  paths: readonly string[],
  options: InputOptions,
  signal: AbortSignal,
): AsyncGenerator<Batch> {
  const waiting: (readonly Document[])[] = [];
  function whole(): Iterable<Batch> {
    const documents = withUniqueIds(waiting.splice(0).flat(), "the input", options.warn);
    return batched(
      documents.map((document) => ({ document })),
      false,
    );
  }
  for (const path of paths) {
    const input = await open(path, options, signal);
    if (Symbol.asyncIterator in input) {
      yield* whole();
      yield* input;
    } else {
      waiting.push(input);
    }
  }
  yield* whole();
}
