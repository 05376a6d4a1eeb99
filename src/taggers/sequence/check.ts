import { InputError } from "../../base/errors.js";
import { checkKeys, isPretrainedName, lackOfSource, sourceOf } from "../../features/pretrained/choice.js";
import { PRETRAINED_GROUPS, storedName } from "../../features/pretrained/groups.js";
import type { Options } from "../tagger.js";
import { type FeatureChoice, groupOf, groupsIn } from "./choice.js";
import { FEATURE_GROUPS } from "./groups.js";

/** Throws an InputError if one of the groups cannot be used with these options, as when its package is missing. */
export function checkGroupsIn(features: readonly FeatureChoice[], options: Options): void {
  for (const choice of groupsIn(features)) {
    const [group, source] = [groupOf(choice), sourceOf(choice)];
    if (typeof choice !== "string") checkKeys(choice);
    if (typeof choice !== "string" && source !== undefined)
      PRETRAINED_GROUPS[storedName(group)].plan(source, choice, "");
    else if (isPretrainedName(group) && FEATURE_GROUPS[group] === undefined) throw lackOfSource(group);
    else FEATURE_GROUPS[group].check?.(options);
  }
}

/** Throws if one of the groups has real values. `taker` is what cannot take them, and `fix` what to use. */
export function requireBinary(features: readonly FeatureChoice[], taker: string, fix: string): void {
  const real = groupsIn(features).find(
    (choice) => sourceOf(choice) && PRETRAINED_GROUPS[storedName(groupOf(choice))]?.vectors,
  );
  if (real === undefined) return;
  throw new InputError(`${taker} cannot take the real values of the feature group "${groupOf(real)}". ${fix}`);
}
