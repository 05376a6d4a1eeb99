import { getOrAdd, perObject } from "../base/memo.js";
import type { Document } from "../text/document.js";
import { type Layer, sentencesOf } from "../text/layers.js";
import type { Extractor } from "./groups.js";
import { Interner } from "./integers.js";

/** The key of a place beyond either end of the sentence. */
export const EDGE = 0;
/** What every extractor gives there. No token is white space, so no word can be mistaken for it. */
const EDGE_VALUE = "\n";

/** One integer key for each token of a document. Tokens with the same key have the same features. */
export interface Column {
  keysOf(document: Document): Int32Array;
  readonly entries: Interner;
}

/** The values that follow from each key of a column, as integers. */
export interface Extraction {
  readonly column: Column;
  readonly values: Interner;
  valuesOf(key: number): readonly number[];
}

function newColumn(keysOf: (document: Document, entries: Interner) => Int32Array): Column {
  const entries = new Interner();
  entries.id(EDGE_VALUE);
  return { entries, keysOf: perObject((document: Document) => keysOf(document, entries)) };
}

export function layerColumn(layer: Layer): Column {
  return newColumn((document, entries) => {
    const strings = layer(document);
    const keys = new Int32Array(strings.length);
    for (let token = 0; token < keys.length; token++) keys[token] = entries.id(strings[token]);
    return keys;
  });
}

export function extractionOf(column: Column, extract: Extractor["values"]): Extraction {
  const values = new Interner();
  const known: (readonly number[])[] = [[values.id(EDGE_VALUE)]];
  const valuesOf = (key: number): readonly number[] => {
    while (known.length <= key) known.push(extract(column.entries.strings[known.length]).map((one) => values.id(one)));
    return known[key];
  };
  return { column, values, valuesOf };
}

/** Joins an extraction's values at several offsets into one value. A string is built once for each distinct tuple. */
export function conjunctionOf(source: Extraction, offsets: readonly number[]): Extraction {
  interface Prefix {
    readonly text: string;
    next?: Map<number, Prefix>;
    key?: number;
  }
  const root: Prefix = { text: "" };
  const parts = new Interner();
  const partOfKey: number[] = [];

  function extended(prefix: Prefix, key: number): Prefix {
    while (partOfKey.length <= key) {
      const values = source.valuesOf(partOfKey.length).map((value) => source.values.strings[value]);
      partOfKey.push(parts.id(values.join("|")));
    }
    const part = partOfKey[key];
    prefix.next ??= new Map();
    return getOrAdd(prefix.next, part, () => ({ text: `${prefix.text}${parts.strings[part]}\t` }));
  }

  const column = newColumn((document, entries) => {
    const sourceKeys = source.column.keysOf(document);
    const keys = new Int32Array(sourceKeys.length);
    let start = 0;
    for (const { tokens } of sentencesOf(document)) {
      const end = start + tokens.length;
      for (let token = start; token < end; token++) {
        let tuple = root;
        for (const offset of offsets) {
          const at = token + offset;
          tuple = extended(tuple, at < start || at >= end ? EDGE : sourceKeys[at]);
        }
        tuple.key ??= entries.id(tuple.text);
        keys[token] = tuple.key;
      }
      start = end;
    }
    return keys;
  });
  return extractionOf(column, (joined) => [joined]);
}
