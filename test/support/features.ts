import { Encoder } from "../../src/features/encoder.js";
import { FeatureStore } from "../../src/features/store.js";
import { attributesOf, tokenCount } from "../../src/learn/matrix.js";
import { FEATURE_GROUPS } from "../../src/taggers/sequence/groups.js";
import { planFeatures } from "../../src/taggers/sequence/plan.js";

/** Each token's features as `{ template: value }`, less the constant one. */
export function featureTable(matrix, { templates, values, templateIds, valueIds }) {
  return Array.from({ length: tokenCount(matrix) }, (_, token) =>
    Object.fromEntries(
      attributesOf(matrix, token).flatMap((one) =>
        one === 0 ? [] : [[templates[templateIds[one - 1]], values[valueIds[one - 1]]]],
      ),
    ),
  );
}

export function encoderOf(options, vocabulary = undefined) {
  const layout = { groups: planFeatures({ window: 0, ...options }), reserved: { places: 0, attributes: 0 } };
  return new Encoder(new FeatureStore(FEATURE_GROUPS), layout, vocabulary);
}

export function featuresIn(document, options) {
  const encoder = encoderOf(options);
  return featureTable(encoder.encode([document]), encoder.vocabulary());
}
