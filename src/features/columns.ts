import { perObject } from "../base/memo.js";
import type { Document } from "../text/document.js";
import type { Layer } from "../text/layers.js";
import type { Extractor } from "./groups.js";
import { Interner } from "./integers.js";

/** The key of a place beyond either end of the sentence. */
export const EDGE = 0;
/** What every extractor gives there. No token is white space, so no word can be mistaken for it. */
const EDGE_VALUE = "\n";

/** One integer key for each token of a document. Tokens with the same key have the same features. */
export interface Keys {
  keysOf(document: Document): Int32Array;
}

/** The keys of a layer's entries. */
export interface Column extends Keys {
  readonly entries: Interner;
}

/** The values that follow from each key of a column, as integers. */
export interface Reading {
  readonly column: Keys;
  readonly values: Pick<Interner, "id" | "text">;
  /** With `onlyKnown` it may leave out a value that has no number yet. */
  valuesOf(key: number, onlyKnown?: boolean): readonly number[];
}

/** What one extractor reads from a layer. */
export interface Extraction extends Reading {
  readonly column: Column;
  readonly values: Interner;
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
