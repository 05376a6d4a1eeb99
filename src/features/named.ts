import type { FeatureMatrix } from "../learn/matrix.js";
import { IntArray } from "./integers.js";

/**
 * Numbers features that are given by name, for classifiers of whole spans, whose rows have no fixed places.
 * Without `names` it makes a vocabulary from what it is given; with them it ignores whatever is new.
 */
export class NamedEncoder {
  private readonly attributeOf: Map<string, number>;
  private readonly growing: boolean;

  constructor(names?: readonly string[]) {
    this.growing = names === undefined;
    this.attributeOf = new Map(names?.map((name, index) => [name, index + 1]));
  }

  get names(): string[] {
    return [...this.attributeOf.keys()];
  }

  /** One sequence with a row for each item. A repeated name counts once, and attribute 0 is constant. */
  encode<Item>(items: readonly Item[], featuresOf: (item: Item) => Iterable<string>): FeatureMatrix {
    const [bundleStarts, attributes] = [new IntArray(), new IntArray()];
    bundleStarts.push(0);
    for (const item of items) {
      bundleStarts.push(attributes.length);
      attributes.push(0);
      for (const name of new Set(featuresOf(item))) {
        if (this.growing && !this.attributeOf.has(name)) this.attributeOf.set(name, this.attributeOf.size + 1);
        const attribute = this.attributeOf.get(name);
        if (attribute !== undefined) attributes.push(attribute);
      }
    }
    bundleStarts.push(attributes.length);
    return {
      sequenceStarts: Int32Array.from(items.length === 0 ? [0] : [0, items.length]),
      width: 1,
      rows: Int32Array.from(items, (_, index) => index + 1),
      bundleStarts: bundleStarts.view(),
      attributes: attributes.view(),
      attributeCount: this.attributeOf.size + 1,
    };
  }
}
