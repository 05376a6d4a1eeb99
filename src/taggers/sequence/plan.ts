import type { FeatureGroup, PlannedGroup } from "../../features/groups.js";
import type { Document } from "../../text/document.js";
import { groupsIn } from "./choice.js";
import { FEATURE_GROUPS, type GroupName } from "./groups.js";
import type { SequenceOptions } from "./options.js";

/** Settles each group's offsets and reads its resource. A group that is chosen twice gets the offsets of both. */
export function planFeatures(
  options: Omit<SequenceOptions, "scheme">,
  training: readonly Document[] = [],
): PlannedGroup[] {
  const planned = new Map<GroupName, PlannedGroup>();
  for (const choice of groupsIn(options.features)) {
    const { group, window, conjunctions = [] } = typeof choice === "string" ? { group: choice } : choice;
    const definition: FeatureGroup = FEATURE_GROUPS[group];
    const reach = window ?? definition.window ?? options.window;
    const singles = Array.from({ length: 2 * reach + 1 }, (_, index) => [index - reach]);
    const all = [...(planned.get(group)?.offsets ?? []), ...singles, ...conjunctions];
    const offsets = [...new Map(all.map((tuple) => [String(tuple), tuple])).values()];
    planned.set(group, { group, offsets, resource: definition.resource?.(options, training) ?? null });
  }
  return [...planned.values()];
}
