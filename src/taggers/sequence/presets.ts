import { MANTIME_PRESETS } from "../mantime/features/groups.js";
import type { GroupChoice } from "./choice.js";

const NEIGHBOURS = [
  [-1, 0],
  [0, 1],
];

// The three feature settings of Lee and Choi 2019.
const LEE_1: GroupChoice[] = [{ group: "word", conjunctions: NEIGHBOURS }];
const LEE_2: GroupChoice[] = [...LEE_1, "affix"];
const LEE_3: GroupChoice[] = [
  ...LEE_2,
  "substring",
  { group: "shape", window: 1 },
  { group: "pos", window: 1 },
  "vocabulary",
];

/** Names that stand for lists of feature groups. A preset may not have the name of a group. */
export const PRESETS = { "lee-1": LEE_1, "lee-2": LEE_2, "lee-3": LEE_3, ...MANTIME_PRESETS } satisfies Record<
  string,
  GroupChoice[]
>;

export type PresetName = keyof typeof PRESETS;

export const PRESET_NAMES = Object.keys(PRESETS) as PresetName[];
