import type { Options } from "../tagger.js";
import { type FeatureChoice, groupOf, groupsIn } from "./choice.js";
import { FEATURE_GROUPS } from "./groups.js";

/** Throws an InputError if one of the groups cannot be used with these options, as when its package is missing. */
export function checkGroupsIn(features: readonly FeatureChoice[], options: Options): void {
  for (const choice of groupsIn(features)) FEATURE_GROUPS[groupOf(choice)].check?.(options);
}
