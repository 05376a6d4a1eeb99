import type { Stored } from "../base/stored.js";
import type { FeatureChoice } from "./choice.js";
import { FEATURE_GROUPS, type FeatureGroup, type GroupName } from "./groups.js";

/** One group with nothing left to a default. Models store these. */
export type PlannedGroup = {
  readonly group: GroupName;
  /** Single offsets, and the offsets of conjunctions. */
  readonly offsets: readonly (readonly number[])[];
  readonly resource: Stored;
};

/** Settles each group's offsets and reads its resource. A group that is chosen twice gets the offsets of both. */
export function planFeatures(choices: readonly FeatureChoice[], taggerWindow: number): PlannedGroup[] {
  const planned = new Map<GroupName, PlannedGroup>();
  for (const choice of choices) {
    const { group, window, conjunctions = [] } = typeof choice === "string" ? { group: choice } : choice;
    const definition: FeatureGroup = FEATURE_GROUPS[group];
    const reach = window ?? definition.window ?? taggerWindow;
    const singles = Array.from({ length: 2 * reach + 1 }, (_, index) => [index - reach]);
    const all = [...(planned.get(group)?.offsets ?? []), ...singles, ...conjunctions];
    const offsets = [...new Map(all.map((tuple) => [String(tuple), tuple])).values()];
    planned.set(group, { group, offsets, resource: definition.resource?.() ?? null });
  }
  return [...planned.values()];
}
