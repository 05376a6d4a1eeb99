import { ENTITY_GROUPS } from "../../features/entity-groups.js";
import { type FeatureGroup, TEXT_GROUPS } from "../../features/groups.js";
import type { PretrainedName } from "../../features/pretrained/choice.js";
import { PRETRAINED_GROUPS } from "../../features/pretrained/groups.js";
import { parseGroup } from "../../syntax/parser/group.js";
import { posGroup } from "../../syntax/pos/group.js";
import { MANTIME_GROUPS } from "../mantime/features/groups.js";
import { SYNTIME_GROUPS } from "../syntime/groups.js";

/** Groups that need more than the text are added here, above their layers. */
const BUILT_IN = {
  ...TEXT_GROUPS,
  ...ENTITY_GROUPS,
  pos: posGroup,
  parse: parseGroup,
  ...SYNTIME_GROUPS,
  ...MANTIME_GROUPS,
} satisfies Record<string, FeatureGroup>;

/** Every feature group that a model can name, those of `registerFeature` too. */
export const FEATURE_GROUPS: Record<string, FeatureGroup> = { ...BUILT_IN, ...PRETRAINED_GROUPS };

/** Any string, but editors suggest the built-in names. */
export type GroupName = keyof typeof BUILT_IN | PretrainedName | (string & {});

export const GROUP_NAMES = Object.keys(BUILT_IN);
