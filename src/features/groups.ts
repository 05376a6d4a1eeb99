import type { Stored } from "../base/stored.js";
import type { Document } from "../text/document.js";
import type { Layer } from "../text/layers.js";
import type { Scaling } from "./dense.js";
import { classLookup, temporalClasses, type WordClasses } from "./gazetteer.js";
import { characterCategories, collapsedCategories } from "./shape.js";

/** Turns a token's entry in a layer into any number of distinct values. Model files refer to it by name. */
export interface Extractor {
  readonly name: string;
  readonly layer: string;
  /**
   * Puts it into the group's conjunctions, beside the other extractors of its layer that have this name. They share
   * bundles, so it pays to keep those with few values apart from those with many.
   */
  readonly joint?: string;
  values(entry: string): readonly string[];
}

/** Extractors that a spec switches on and off together. */
export interface FeatureGroup {
  /** The group's own window, where the tagger's does not suit it. */
  readonly window?: number;
  /** Throws an InputError if the group cannot be used, as when a package is missing. Called before any training. */
  check?(options: Readonly<Record<string, unknown>>): void;
  /**
   * Reads the data that the group needs, given the tagger's options and training documents. A model keeps a copy, so
   * it tags alike wherever it goes. Giving the same object each time spares hashing it again.
   */
  resource?(options: Readonly<Record<string, unknown>>, training: readonly Document[]): Stored;
  /** The layers that the extractors read, beyond those of the text. */
  layers?(resource: Stored): Readonly<Record<string, Layer>>;
  /** Conjunctions use those that have a `joint`, or else the first. */
  extractors(resource: Stored): Extractor[];
}

/** One group with nothing left to a default. Models store these. */
export type PlannedGroup = {
  readonly group: string;
  /** Single offsets, and the offsets of conjunctions. */
  readonly offsets: readonly (readonly number[])[];
  readonly resource: Stored;
  /** For a group with real values, what the training documents made of them. */
  readonly scaling?: Scaling;
};

function affixes(word: string, cut: (characters: string[], length: number) => string[]): string[] {
  const characters = [...word.toLowerCase()];
  return [2, 3, 4].filter((length) => length < characters.length).map((length) => cut(characters, length).join(""));
}

/** The groups that need nothing but the text. */
export const TEXT_GROUPS = {
  word: {
    extractors: () => [{ name: "word", layer: "word", values: (word) => [word.toLowerCase()] }],
  },
  shape: {
    extractors: () => [
      { name: "charCollapsed", layer: "word", values: (word) => [collapsedCategories(word)] },
      { name: "char", layer: "word", values: (word) => [characterCategories(word)] },
    ],
  },
  affix: {
    window: 0,
    extractors: () => [
      { name: "suffix", layer: "word", values: (word) => affixes(word, (all, length) => all.slice(-length)) },
      { name: "prefix", layer: "word", values: (word) => affixes(word, (all, length) => all.slice(0, length)) },
    ],
  },
  gazetteer: {
    resource: temporalClasses,
    extractors: (classes) => [{ name: "gazetteer", layer: "word", values: classLookup(classes as WordClasses) }],
  },
  section: {
    window: 0,
    extractors: () => [{ name: "section", layer: "section", values: (name) => (name === "" ? [] : [name]) }],
  },
} satisfies Record<string, FeatureGroup>;
