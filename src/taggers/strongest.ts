// Reads the strongest features out of a linear model, for `timex inspect`.
import { byCodeUnit } from "../base/hash.js";
import { getOrAdd } from "../base/memo.js";
import type { Layout, Vocabulary } from "../features/encoder.js";
import type { SparseWeights } from "../learn/weights.js";

/** The features that speak most strongly for a label, the strongest first. */
export interface LabelFeatures {
  readonly label: string;
  readonly features: readonly { readonly name: string; readonly weight: number }[];
}

/**
 * The `count` highest positive weights of each label. `labels` names each column. Where several columns have one label,
 * a feature counts with its highest weight. Attributes without a name are left out.
 */
export function strongestFeatures(
  { starts, columns, values }: SparseWeights,
  labels: readonly string[],
  nameOf: (attribute: number) => string | undefined,
  count: number,
): LabelFeatures[] {
  const byLabel = new Map(labels.map((label) => [label, new Map<number, number>()]));
  for (let attribute = 0; attribute + 1 < starts.length; attribute++) {
    for (let entry = starts[attribute]; entry < starts[attribute + 1]; entry++) {
      const weights = getOrAdd(byLabel, labels[columns[entry]], () => new Map<number, number>());
      if (values[entry] > (weights.get(attribute) ?? 0)) weights.set(attribute, values[entry]);
    }
  }
  return [...byLabel].flatMap(([label, weights]) => {
    const named = [...weights].flatMap(([attribute, weight]) => {
      const name = nameOf(attribute);
      return name === undefined ? [] : { name, weight };
    });
    const features = named.sort((a, b) => b.weight - a.weight || byCodeUnit(a.name, b.name)).slice(0, count);
    return features.length === 0 ? [] : { label, features };
  });
}

/** Names a sequence model's attributes, as in `word[-1]=last`. The constant, earlier labels and real values have no name. */
export function attributeNamer(
  { reserved, adapted }: Layout,
  { templates, values, templateIds, valueIds }: Vocabulary,
): (attribute: number) => string | undefined {
  const fixed = reserved.attributes + 1;
  const perCopy = fixed + templateIds.length;
  return (attribute) => {
    const index = (attribute % perCopy) - fixed;
    if (index < 0 || attribute >= (adapted ? 3 : 1) * perCopy) return undefined;
    // A line break stands for a place beyond the sentence, and a tab ends each part of a conjunction.
    const parts = values[valueIds[index]].replaceAll("\n", "<edge>").replace(/\t$/, "").split("\t");
    const value = parts.map((part) => part || "<none>").join(" + ");
    const copy = adapted ? ["", " (source)", " (target)"][Math.floor(attribute / perCopy)] : "";
    return `${templates[templateIds[index]]}=${value}${copy}`;
  };
}
