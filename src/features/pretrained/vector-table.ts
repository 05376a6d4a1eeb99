// A large file of vectors is parsed once, into a binary copy in the cache. A thread then keeps only the words in
// memory, and reads the vectors that it needs. The copy is the vectors, the words one a line, and two counts (u32).
import { closeSync, fstatSync, openSync, readSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { cachePath, makePrivate } from "../../base/cache-root.js";
import { codeOf } from "../../base/errors.js";
import { temporaryName } from "../../base/files.js";
import { attempt } from "../../base/leftovers.js";
import { getOrAdd } from "../../base/memo.js";
import { LARGE_FILE } from "./places.js";
import { vectorsIn } from "./vector-file.js";

export interface VectorTable {
  readonly size: number;
  /** Of a word that is listed twice, the first row counts. */
  readonly rows: ReadonlyMap<string, number>;
  read(row: number, into: Float32Array): void;
}

export const TABLES = "vectors";
const COUNTS = 8;

function rowsOf(words: readonly string[]): Map<string, number> {
  const rows = new Map<string, number>();
  for (const [row, word] of words.entries()) getOrAdd(rows, word, () => row);
  return rows;
}

function inMemory(file: string): VectorTable {
  const all = [...vectorsIn(file)];
  const vectors = all.map(([, vector]) => vector);
  return {
    size: vectors[0].length,
    rows: rowsOf(all.map(([word]) => word)),
    read: (row, into) => into.set(vectors[row]),
  };
}

function writeCopy(file: string, copy: string): void {
  makePrivate(cachePath(TABLES));
  const temporary = temporaryName(copy);
  const descriptor = openSync(temporary, "w", 0o600);
  try {
    const words: string[] = [];
    let size = 0;
    for (const [word, vector] of vectorsIn(file)) {
      words.push(word);
      size = vector.length;
      writeFileSync(descriptor, vector);
    }
    writeFileSync(descriptor, words.join("\n"));
    writeFileSync(descriptor, Uint32Array.of(words.length, size));
    renameSync(temporary, copy);
  } finally {
    closeSync(descriptor);
    rmSync(temporary, { force: true });
  }
}

/** Throws if the copy is missing or not whole. Its file stays open, so clearing the cache does a run no harm. */
function openCopy(copy: string): VectorTable {
  const descriptor = openSync(copy, "r");
  const fill = <View extends Uint8Array | Uint32Array | Float32Array>(view: View, position: number): View => {
    if (readSync(descriptor, view, 0, view.byteLength, position) < view.byteLength)
      throw new RangeError(`${copy} is cut short`);
    return view;
  };
  const end = fstatSync(descriptor).size - COUNTS;
  const [count, size] = fill(new Uint32Array(2), end);
  const words = fill(Buffer.alloc(end - 4 * count * size), 4 * count * size)
    .toString("utf8")
    .split("\n");
  if (words.length !== count) throw new RangeError(`${copy} is damaged`);
  return { size, rows: rowsOf(words), read: (row, into) => void fill(into, 4 * row * size) };
}

function throughCache(file: string, sha256: string): VectorTable {
  const copy = cachePath(TABLES, sha256);
  const earlier = attempt(() => openCopy(copy));
  if (earlier !== undefined) return earlier;
  try {
    writeCopy(file, copy);
    return openCopy(copy);
  } catch (error) {
    // A cache that is full or read-only costs only memory and time.
    if (codeOf(error) === undefined) throw error;
    return inMemory(file);
  }
}

const tables = new Map<string, VectorTable>();

/** The vectors of the file that has this checksum. */
export function vectorTable(file: string, sha256: string): VectorTable {
  return getOrAdd(tables, sha256, () =>
    statSync(file).size < LARGE_FILE ? inMemory(file) : throughCache(file, sha256),
  );
}
