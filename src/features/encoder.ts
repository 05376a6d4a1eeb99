import type { FeatureMatrix } from "../learn/matrix.js";
import type { Document } from "../text/document.js";
import { sentencesOf } from "../text/layers.js";
import { targetCopy } from "./augment.js";
import { type Column, EDGE, type Keys } from "./columns.js";
import type { PlannedGroup } from "./groups.js";
import { IntArray, Interner, UNSET } from "./integers.js";
import type { FeatureStore, Template } from "./store.js";

/** What each attribute means: the `i`th stands for `templates[templateIds[i]]` giving `values[valueIds[i]]`. */
export type Vocabulary = {
  readonly templates: readonly string[];
  readonly values: readonly string[];
  readonly templateIds: Int32Array;
  readonly valueIds: Int32Array;
};

/** Room for features that the tagger fills in as it goes, such as its earlier decisions. */
export type Reserved = {
  /** The last places of each row. */
  readonly places: number;
  /** Reserved attribute `i` is alone in bundle `reservedBundle(i)`. */
  readonly attributes: number;
};

export type Layout = {
  readonly groups: readonly PlannedGroup[];
  readonly reserved: Reserved;
  /** Whether the model was trained with Easy Adapt's copies. Whatever it tags is then of the target domain. */
  readonly adapted?: boolean;
};

export function reservedBundle(attribute: number): number {
  return 1 + attribute;
}

/** The templates that read one column at one offset. Each key there gives one bundle. */
interface Place {
  readonly column: Keys;
  readonly offset: number;
  readonly templates: number[];
  readonly bundleOfKey: IntArray;
}

/**
 * Turns documents into a feature matrix. Attributes are the reserved ones, then a constant one, then the vocabulary.
 * Without a vocabulary it makes one from the documents that it is given; with one it ignores whatever is new.
 */
export class Encoder {
  private readonly templates: Template[];
  private readonly attributeOfValue: IntArray[];
  private readonly places: Place[] = [];
  private readonly templateIds = new IntArray();
  private readonly valueIds = new IntArray();
  private readonly bundleStarts = new IntArray();
  private readonly attributes = new IntArray();
  private readonly reserved: Reserved;
  private readonly growing: boolean;
  private readonly copying: boolean;

  constructor(store: FeatureStore, { groups, reserved, adapted }: Layout, vocabulary?: Vocabulary) {
    this.reserved = reserved;
    this.growing = vocabulary === undefined;
    this.copying = adapted === true && !this.growing;
    this.templates = groups.flatMap((group) => store.templates(group));
    this.attributeOfValue = this.templates.map(() => new IntArray());
    this.templates.forEach(({ extraction: { column }, offset }, index) => {
      const place = this.places.find((other) => other.column === column && other.offset === offset);
      if (place === undefined) this.places.push({ column, offset, templates: [index], bundleOfKey: new IntArray() });
      else place.templates.push(index);
    });
    this.bundleStarts.push(0);
    this.bundleStarts.push(0);
    for (let attribute = 0; attribute < reserved.attributes; attribute++) {
      this.attributes.push(attribute);
      this.bundleStarts.push(attribute + 1);
    }
    if (vocabulary !== undefined) this.restore(vocabulary);
  }

  private restore({ templates, values, templateIds, valueIds }: Vocabulary): void {
    const ours = templates.map((name) => this.templates.findIndex((template) => template.name === name));
    for (let index = 0; index < templateIds.length; index++) {
      const template = ours[templateIds[index]];
      this.addAttribute(template, this.templates[template].extraction.values.id(values[valueIds[index]]));
    }
  }

  /** How many attributes come before the vocabulary. */
  get fixed(): number {
    return this.reserved.attributes + 1;
  }

  private get attributeCount(): number {
    return this.fixed + this.templateIds.length;
  }

  private addAttribute(template: number, value: number): number {
    const attribute = this.attributeCount;
    this.attributeOfValue[template].set(value, attribute);
    this.templateIds.push(template);
    this.valueIds.push(value);
    return attribute;
  }

  private addBundle(place: Place, key: number): number {
    const before = this.attributes.length;
    if (place === this.places[0]) this.attributes.push(this.reserved.attributes);
    for (const template of place.templates) {
      for (const value of this.templates[template].extraction.valuesOf(key, !this.growing)) {
        const attribute = this.attributeOfValue[template].get(value);
        if (attribute !== UNSET) this.attributes.push(attribute);
        else if (this.growing) this.attributes.push(this.addAttribute(template, value));
      }
    }
    for (let i = before, end = this.attributes.length; this.copying && i < end; i++) {
      this.attributes.push(targetCopy(this.attributes.get(i), this.attributeCount));
    }
    const bundle = this.attributes.length === before ? 0 : this.bundleStarts.length - 1;
    if (bundle !== 0) this.bundleStarts.push(this.attributes.length);
    place.bundleOfKey.set(key, bundle);
    return bundle;
  }

  /** One sequence for each sentence. */
  encode(documents: readonly Document[]): FeatureMatrix {
    const starts = [0];
    for (const document of documents) {
      for (const { tokens } of sentencesOf(document)) starts.push(starts[starts.length - 1] + tokens.length);
    }
    const width = this.places.length + this.reserved.places;
    const rows = new Int32Array(starts[starts.length - 1] * width);
    this.places.forEach((place, index) => {
      let cell = index;
      for (const document of documents) cell = this.fill(rows, cell, width, place, document);
    });
    return { sequenceStarts: Int32Array.from(starts), width, rows, ...this.bundles() };
  }

  private bundles(): Pick<FeatureMatrix, "bundleStarts" | "attributes" | "attributeCount"> {
    return {
      bundleStarts: this.bundleStarts.view(),
      attributes: this.attributes.view(),
      attributeCount: (this.copying ? 3 : 1) * this.attributeCount,
    };
  }

  /**
   * Gives a token's place for a template, which is no conjunction, the features of another entry of its layer.
   * The rows change where they lie, but the table of bundles may grow, so go on with the matrix that is returned.
   */
  rewrite(matrix: FeatureMatrix, token: number, template: string, entry: string): FeatureMatrix {
    const wanted = this.templates.findIndex(({ name }) => name === template);
    const index = this.places.findIndex(({ templates }) => templates.includes(wanted));
    const place = this.places[index];
    const key = (place.column as Column).entries.id(entry);
    const known = place.bundleOfKey.get(key);
    matrix.rows[token * matrix.width + index] = known === UNSET ? this.addBundle(place, key) : known;
    return known === UNSET ? { ...matrix, ...this.bundles() } : matrix;
  }

  /** Writes one place of each of a document's rows, starting at `first`, and gives the cell after them. */
  private fill(rows: Int32Array, first: number, width: number, place: Place, document: Document): number {
    const { column, offset, bundleOfKey } = place;
    const keys = column.keysOf(document);
    let cell = first;
    let start = 0;
    for (const { tokens } of sentencesOf(document)) {
      const end = start + tokens.length;
      for (let at = start + offset; at < end + offset; at++, cell += width) {
        const key = at < start || at >= end ? EDGE : keys[at];
        const bundle = bundleOfKey.get(key);
        rows[cell] = bundle === UNSET ? this.addBundle(place, key) : bundle;
      }
      start = end;
    }
    return cell;
  }

  /** Depends only on the documents encoded, not on what else the store has seen. `kept` comes from pruning. */
  vocabulary(kept?: Int32Array): Vocabulary {
    const values = new Interner();
    const { fixed } = this;
    const select = (all: IntArray): Int32Array =>
      kept === undefined ? all.view().slice() : kept.subarray(fixed).map((attribute) => all.get(attribute - fixed));
    const templateIds = select(this.templateIds);
    const valueIds = select(this.valueIds).map((value, index) =>
      values.id(this.templates[templateIds[index]].extraction.values.text(value)),
    );
    return { templates: this.templates.map(({ name }) => name), values: values.strings, templateIds, valueIds };
  }
}
