import { z } from "zod";
import { unknownName } from "../../base/suggest.js";
import { GROUP_NAMES, type GroupName } from "./groups.js";
import { PRESET_NAMES, PRESETS, type PresetName } from "./presets.js";

const WIDEST = 10;

export const groupName = z.enum(GROUP_NAMES, {
  error: ({ input }) => unknownName("feature group", String(input), GROUP_NAMES),
});
export const windowSize = z.int().min(0).max(WIDEST);

const NAMES = [...GROUP_NAMES, ...PRESET_NAMES];

const featureName = z.enum(NAMES, { error: ({ input }) => unknownName("feature group", String(input), NAMES) });

const shapedGroup = z.strictObject({
  group: groupName,
  window: windowSize.optional().describe("How many tokens on each side this group reads."),
  conjunctions: z
    .array(z.array(z.int().min(-WIDEST).max(WIDEST)).min(1))
    .optional()
    .describe("Offsets whose values are joined into one feature, such as [[-1, 0], [0, 1]]."),
});

/** A feature group as a spec chooses it: by name alone, or with its own window and conjunctions. */
export type GroupChoice = GroupName | z.output<typeof shapedGroup>;

/** A group, or the name of a preset. */
export const featureChoice = z.union([featureName, shapedGroup]);

export type FeatureChoice = z.output<typeof featureChoice>;

export const featureList = z.array(featureChoice).min(1);

function isPreset(choice: FeatureChoice): choice is PresetName {
  return typeof choice === "string" && Object.hasOwn(PRESETS, choice);
}

/** The choices with each preset replaced by its groups. */
export function groupsIn(choices: readonly FeatureChoice[]): GroupChoice[] {
  return choices.flatMap((choice) => (isPreset(choice) ? PRESETS[choice] : [choice]));
}

export function groupOf(choice: GroupChoice): GroupName {
  return typeof choice === "string" ? choice : choice.group;
}
