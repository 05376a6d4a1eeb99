import { z } from "zod";
import { unknownName } from "../../base/suggest.js";
import {
  isPretrainedName,
  PRETRAINED_NAMES,
  type PretrainedChoice,
  pretrainedKeys,
} from "../../features/pretrained/choice.js";
import { FEATURE_GROUPS, GROUP_NAMES, type GroupName } from "./groups.js";
import { PRESET_NAMES, PRESETS, type PresetName } from "./presets.js";

const WIDEST = 10;

export const windowSize = z.int().min(0).max(WIDEST);

// These grow as features are registered, so the schemas below look names up when they are used.
const groupNames = [...GROUP_NAMES, ...PRETRAINED_NAMES];
const featureNames: string[] = [...groupNames, ...PRESET_NAMES];

/** Whether it is a group or a preset. A pretrained group is chosen with its file, so a plugin may have its bare name. */
export function isFeatureName(name: string): boolean {
  return isPretrainedName(name) ? Object.hasOwn(FEATURE_GROUPS, name) : featureNames.includes(name);
}

/** The function that it gives takes the name out again. */
export function addFeatureName(name: string): () => void {
  const lists = isPretrainedName(name) ? [] : [groupNames, featureNames];
  for (const names of lists) names.push(name);
  return () => {
    for (const names of lists) names.splice(names.indexOf(name), 1);
  };
}

function nameIn<Name extends string>(names: readonly string[], checked: boolean): z.ZodType<Name, Name> {
  const schema = z.string().check(({ value, issues }) => {
    if (!checked || names.includes(value)) return;
    const message = unknownName("feature group", value, names);
    issues.push({ code: "invalid_value", values: [...names], input: value, message });
  });
  return schema.meta({ enum: names }) as z.ZodType as z.ZodType<Name, Name>;
}

const shape = {
  window: windowSize.optional().describe("How many tokens on each side this group reads."),
  conjunctions: z
    .array(z.array(z.int().min(-WIDEST).max(WIDEST)).min(1))
    .optional()
    .describe("Offsets whose values are joined into one feature, such as [[-1, 0], [0, 1]]."),
};

function schemas(checked: boolean) {
  const groupName = nameIn<GroupName>(groupNames, checked);
  const shapedGroup = z.strictObject({ group: groupName, ...shape, ...pretrainedKeys(checked) });
  const featureName = nameIn<GroupName | PresetName>(featureNames, checked);
  return { groupName, featureList: z.array(z.union([featureName, shapedGroup])).min(1) };
}

export const { groupName, featureList } = schemas(true);

/** The same with any name allowed and files left as text, for reading a spec whose plugins are not loaded yet. */
export const unchecked = schemas(false);

/** A group, or the name of a preset. */
export type FeatureChoice = z.output<typeof featureList>[number];

/** A feature group as a spec chooses it: by name alone, or with its own window, conjunctions or file. */
export type GroupChoice = GroupName | (PretrainedChoice & z.output<z.ZodObject<typeof shape>>);

function isPreset(choice: FeatureChoice): choice is PresetName {
  return typeof choice === "string" && Object.hasOwn(PRESETS, choice);
}

/** The choices with each preset replaced by its groups. */
export function groupsIn(choices: readonly FeatureChoice[]): GroupChoice[] {
  return choices.flatMap((choice): GroupChoice[] => (isPreset(choice) ? PRESETS[choice] : [choice]));
}

export function groupOf(choice: GroupChoice): GroupName {
  return typeof choice === "string" ? choice : choice.group;
}
