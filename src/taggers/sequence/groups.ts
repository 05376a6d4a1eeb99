import { ENTITY_GROUPS } from "../../features/entity-groups.js";
import { type FeatureGroup, TEXT_GROUPS } from "../../features/groups.js";
import { parseGroup } from "../../syntax/parser/group.js";
import { posGroup } from "../../syntax/pos/group.js";
import { MANTIME_GROUPS } from "../mantime/features/groups.js";
import { SYNTIME_GROUPS } from "../syntime/groups.js";

/** Every feature group that a spec can name. Groups that need more than the text are added here, above their layers. */
export const FEATURE_GROUPS = {
  ...TEXT_GROUPS,
  ...ENTITY_GROUPS,
  pos: posGroup,
  parse: parseGroup,
  ...SYNTIME_GROUPS,
  ...MANTIME_GROUPS,
} satisfies Record<string, FeatureGroup>;

export type GroupName = keyof typeof FEATURE_GROUPS;

export const GROUP_NAMES = Object.keys(FEATURE_GROUPS) as GroupName[];
