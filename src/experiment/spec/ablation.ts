import { InputError } from "../../base/errors.js";
import { isPretrainedName, lackOfSource } from "../../features/pretrained/choice.js";
import {
  type FeatureChoice,
  type GroupChoice,
  groupOf,
  groupsIn,
  isFeatureName,
} from "../../taggers/sequence/choice.js";
import type { GroupName } from "../../taggers/sequence/groups.js";
import type { System } from "./systems.js";

function featureLists({ model, grid }: System): readonly GroupChoice[][] {
  return model === undefined ? ((grid.features ?? []).filter(Array.isArray) as FeatureChoice[][]).map(groupsIn) : [];
}

function withFeatures(system: System, change: (features: GroupChoice[]) => GroupChoice[]): System {
  return { ...system, grid: { ...system.grid, features: featureLists(system).map(change) } };
}

/**
 * Each system, followed by a variant of it without each group. A system that lacks a group gains it first, so that
 * there is something to remove, unless the group needs a file or a model.
 * `"each"` stands for every group that the system has, those of its presets included.
 */
export function withAblations(systems: readonly System[], groups: readonly GroupName[] | "each"): readonly System[] {
  if (groups.length === 0) return systems;
  if (systems.every((system) => featureLists(system).length === 0)) {
    throw new InputError("no system in this run is trained on feature groups, so there is nothing to remove.");
  }
  const groupsOf = (system: System): GroupName[] => featureLists(system).flat().map(groupOf);
  for (const group of groups === "each" ? [] : groups) {
    if (isPretrainedName(group) && !isFeatureName(group) && !systems.flatMap(groupsOf).includes(group))
      throw lackOfSource(group);
  }
  return systems.flatMap((system) => {
    if (featureLists(system).length === 0) return [system];
    const present = groupsOf(system);
    const removed = [...new Set(groups === "each" ? present : groups)].filter(
      (group) => isFeatureName(group) || present.includes(group),
    );
    const whole = withFeatures(system, (own) => [
      ...own,
      ...removed.filter((group) => !own.map(groupOf).includes(group)),
    ]);
    const variants = removed.map((group) => {
      const lesser = withFeatures(whole, (features) => features.filter((choice) => groupOf(choice) !== group));
      if (featureLists(lesser).some((features) => features.length === 0)) {
        throw new InputError(
          `${system.name} has no features left without ${group}. Add another group.`,
          system.placeOf(),
        );
      }
      return { ...lesser, variant: `without ${group}` };
    });
    return [whole, ...variants];
  });
}
