import type { FeatureGroup, PlannedGroup } from "../../features/groups.js";
import { sourceOf } from "../../features/pretrained/choice.js";
import { PRETRAINED_GROUPS, storedName } from "../../features/pretrained/groups.js";
import type { Document } from "../../text/document.js";
import { groupsIn } from "./choice.js";
import { FEATURE_GROUPS, type GroupName } from "./groups.js";
import type { SequenceOptions } from "./options.js";

/**
 * Settles each group's offsets and reads its resource. A group that is chosen twice gets the offsets of both, but each
 * choice of a file or an encoder stands by itself.
 */
export function planFeatures(
  options: Omit<SequenceOptions, "scheme">,
  training: readonly Document[] = [],
): PlannedGroup[] {
  const planned = new Map<GroupName, PlannedGroup>();
  for (const choice of groupsIn(options.features)) {
    const shaped = typeof choice === "string" ? { group: choice } : choice;
    const { window, conjunctions = [] } = shaped;
    const source = sourceOf(choice);
    const group = source === undefined ? shaped.group : storedName(shaped.group);
    const earlier = source === undefined ? 0 : [...planned.values()].filter((one) => one.group === group).length;
    const suffix = earlier === 0 ? "" : `#${earlier + 1}`;
    const definition: FeatureGroup = FEATURE_GROUPS[group];
    const reach = window ?? definition.window ?? options.window;
    const singles = Array.from({ length: 2 * reach + 1 }, (_, index) => [index - reach]);
    const all = [...(planned.get(group + suffix)?.offsets ?? []), ...singles, ...conjunctions];
    const offsets = [...new Map(all.map((tuple) => [String(tuple), tuple])).values()];
    const resource =
      source === undefined
        ? (definition.resource?.(options, training) ?? null)
        : PRETRAINED_GROUPS[group].plan(source, shaped, suffix);
    planned.set(group + suffix, { group, offsets, resource });
  }
  return [...planned.values()];
}
