// Encoding is the dearest step, so a run keeps each document's vectors in a folder that all its jobs share.
// They can be turned back into the text, so nothing is kept outside a run's jobs.
import { AsyncLocalStorage } from "node:async_hooks";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { writeWhole } from "../../base/files.js";
import { attempt } from "../../base/leftovers.js";

export interface EncodingStore {
  readonly folder: string;
  /** Memory that the run's threads share. A thread holds the lock of an entry while it makes it. */
  readonly locks: Int32Array;
}

export const ENCODINGS = "encodings";
const LOCKS = 4096;

export function encodingStore(folder: string): EncodingStore {
  return { folder, locks: new Int32Array(new SharedArrayBuffer(4 * LOCKS)) };
}

const stores = new AsyncLocalStorage<EncodingStore>();

export function withEncodings<T>(store: EncodingStore | undefined, work: () => T): T {
  return store === undefined ? work() : stores.run(store, work);
}

export function currentStore(): EncodingStore | undefined {
  return stores.getStore();
}

/** An entry is the vectors and then their checksum. One that is missing or damaged is made again. */
function readEntry(path: string): Float32Array | undefined {
  return attempt(() => {
    const bytes = readFileSync(path);
    const body = bytes.subarray(0, -4);
    return crc32(body) === bytes.readUInt32LE(body.length) ? new Float32Array(new Uint8Array(body).buffer) : undefined;
  });
}

function writeEntry(path: string, vectors: Float32Array): void {
  const bytes = Buffer.alloc(vectors.byteLength + 4);
  bytes.set(new Uint8Array(vectors.buffer, vectors.byteOffset, vectors.byteLength));
  bytes.writeUInt32LE(crc32(bytes.subarray(0, -4)), vectors.byteLength);
  // The job cache warns of a disk that cannot be written.
  attempt(() => writeWhole(path, bytes, 0o600));
}

/**
 * The entry of each key, a hexadecimal hash, which `make` gives if no thread has yet. A thread passes over what another
 * is making and comes back to it, so jobs that start together share the work.
 */
export function storedEntries(
  { folder, locks }: EncodingStore,
  keys: readonly string[],
  make: (index: number) => Float32Array,
): Float32Array[] {
  const lockOf = (index: number): number => Number.parseInt(keys[index].slice(0, 6), 16) % locks.length;
  const unlessLocked = (index: number): Float32Array | undefined => {
    if (Atomics.compareExchange(locks, lockOf(index), 0, 1) !== 0) return undefined;
    try {
      const path = join(folder, keys[index]);
      const stored = readEntry(path);
      if (stored !== undefined) return stored;
      const made = make(index);
      writeEntry(path, made);
      return made;
    } finally {
      Atomics.store(locks, lockOf(index), 0);
      Atomics.notify(locks, lockOf(index));
    }
  };
  const found = keys.map((_, index) => unlessLocked(index));
  return found.map((entry, index) => {
    for (; entry === undefined; entry = unlessLocked(index)) Atomics.wait(locks, lockOf(index), 1);
    return entry;
  });
}
