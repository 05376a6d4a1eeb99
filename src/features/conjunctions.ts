import { perObject } from "../base/memo.js";
import type { Document } from "../text/document.js";
import { sentencesOf } from "../text/layers.js";
import { EDGE, type Extraction, type Keys, type Reading } from "./columns.js";
import { Interner, UNSET } from "./integers.js";
import { Tuples } from "./tuples.js";

/** The part of a token to which an extractor gives no value. */
const ABSENT = 0;
const NONE: readonly number[] = [];

/**
 * Extractions of one column that are joined over the same offsets. A part is all that one of them gives a token, and
 * tokens whose parts all agree are of one kind. A conjunction has one bundle for each distinct tuple of kinds.
 */
export class Joint {
  private readonly parts: Interner[];
  private readonly kinds: Tuples;
  private readonly kindOfKey: number[] = [];
  private readonly columns = new Map<string, Keys & { readonly tuples: Tuples }>();

  /** Where it is `sparse`, an extraction that gives none of the joined tokens a value makes no attribute. */
  constructor(
    private readonly sources: readonly Extraction[],
    private readonly sparse: boolean,
  ) {
    this.parts = sources.map(() => new Interner());
    for (const parts of this.parts) parts.id("");
    this.kinds = new Tuples(sources.length);
  }

  /** Counted in strings, each of which takes the memory of about four tuples. */
  get size(): number {
    return [...this.columns.values()].reduce((sum, { tuples }) => sum + tuples.size / 4, 0);
  }

  private kindOf(key: number): number {
    for (let next = this.kindOfKey.length; next <= key; next++) {
      const parts = this.sources.map(({ values, valuesOf }, index) => {
        const texts = valuesOf(next).map((value) => values.text(value));
        return this.parts[index].id(texts.join("|").replaceAll("\t", " "));
      });
      this.kindOfKey.push(this.kinds.id(Int32Array.from(parts)));
    }
    return this.kindOfKey[key];
  }

  private keysOf(document: Document, offsets: readonly number[], tuples: Tuples): Int32Array {
    const sourceKeys = this.sources[0].column.keysOf(document);
    const keys = new Int32Array(sourceKeys.length);
    const tuple = new Int32Array(offsets.length);
    let start = 0;
    for (const { tokens } of sentencesOf(document)) {
      const end = start + tokens.length;
      for (let token = start; token < end; token++) {
        for (let i = 0; i < offsets.length; i++) {
          const at = token + offsets[i];
          tuple[i] = this.kindOf(at < start || at >= end ? EDGE : sourceKeys[at]);
        }
        keys[token] = tuples.id(tuple);
      }
      start = end;
    }
    return keys;
  }

  private columnOf(offsets: readonly number[]): Keys & { readonly tuples: Tuples } {
    let column = this.columns.get(String(offsets));
    if (column === undefined) {
      const tuples = new Tuples(offsets.length);
      column = { tuples, keysOf: perObject((document: Document) => this.keysOf(document, offsets, tuples)) };
      this.columns.set(String(offsets), column);
    }
    return column;
  }

  /**
   * One source's conjunction. Its values are its reader's own, so they are freed with it. They are tuples of parts,
   * and become strings only in a vocabulary, where each part is followed by a tab.
   */
  reading(source: number, offsets: readonly number[]): Reading {
    const column = this.columnOf(offsets);
    const { kinds, sparse } = this;
    const parts = this.parts[source];
    const values = new Tuples(offsets.length);
    const tuple = new Int32Array(offsets.length);
    return {
      column,
      values: {
        id(text) {
          for (let i = 0, from = 0; i < tuple.length; i++) {
            const to = text.indexOf("\t", from);
            tuple[i] = parts.id(text.slice(from, to));
            from = to + 1;
          }
          return values.id(tuple);
        },
        text(value) {
          let text = "";
          for (let i = 0; i < tuple.length; i++) text += `${parts.text(values.at(value, i))}\t`;
          return text;
        },
      },
      valuesOf(key, onlyKnown) {
        let present = !sparse;
        for (let i = 0; i < tuple.length; i++) {
          tuple[i] = kinds.at(column.tuples.at(key, i), source);
          present ||= tuple[i] !== ABSENT;
        }
        if (!present) return NONE;
        const value = onlyKnown ? values.find(tuple) : values.id(tuple);
        return value === UNSET ? NONE : [value];
      },
    };
  }
}
