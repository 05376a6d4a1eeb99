import type { Place } from "../base/errors.js";
import type { Document } from "../text/document.js";

/** The most UTF-16 units that a document to be tagged may have. */
export const MAX_DOCUMENT = 2 ** 24;

/** A batch is handed on once it has this many characters, or sooner if no more input is at hand. */
export const BATCH_SIZE = 2 ** 16;

/** Far into a long input, batches are larger, so that each step runs for longer with its tables in the processor's cache. */
export function batchSizeAfter(characters: number): number {
  return characters < 32 * BATCH_SIZE ? BATCH_SIZE : 4 * BATCH_SIZE;
}

/** A row that cannot be tagged: the message, with its file and line. */
export interface Fault {
  readonly fault: string;
  readonly place?: Place;
}

/** A line of JSON is parsed where it is tagged, so that threads share that work too. `id` serves if it has none. */
export type Item =
  | { readonly json: string; readonly id: string; readonly place: Place; readonly columnOrder?: boolean }
  | { readonly document: Document; readonly place?: Place }
  | Fault;

export interface Batch {
  readonly items: readonly Item[];
  readonly size: number;
  /** Whether it is part of a stream of rows, whose answers cannot wait for the end. */
  readonly streamed: boolean;
}

/** What a row costs besides its text, so that a batch of empty rows is bounded too. */
const OVERHEAD = 32;

export function* batched(items: Iterable<Item>, streamed: boolean, size = BATCH_SIZE): Generator<Batch> {
  let batch = { items: [] as Item[], size: 0, streamed };
  for (const item of items) {
    batch.items.push(item);
    batch.size += OVERHEAD + ("json" in item ? item.json : "fault" in item ? item.fault : item.document.text).length;
    if (batch.size < size) continue;
    yield batch;
    batch = { items: [], size: 0, streamed };
  }
  if (batch.items.length > 0) yield batch;
}
