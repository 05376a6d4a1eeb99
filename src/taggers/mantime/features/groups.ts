import { chunkGroup } from "./chunk.js";
import { morphologyGroup } from "./morphology.js";
import { namesGroup } from "./names.js";
import { wordnetGroup } from "./wordnet.js";

export const MANTIME_GROUPS = {
  morphology: morphologyGroup,
  chunk: chunkGroup,
  names: namesGroup,
  wordnet: wordnetGroup,
};

/** The 14 templates of section 2.1.1: five single offsets and nine conjunctions. */
const TOPOLOGY = {
  window: 2,
  conjunctions: [
    [-2, -1],
    [-1, 0],
    [0, 1],
    [-1, 0, 1],
    [0, 1, 2],
    [1, 2],
    [-2, -1, 0],
    [-1, 1],
    [-2, 2],
  ],
};

const model = (...groups: (keyof typeof MANTIME_GROUPS)[]) => groups.map((group) => ({ group, ...TOPOLOGY }));

export const MANTIME_PRESETS = {
  "mantime-1": model("morphology"),
  "mantime-2": model("morphology", "chunk"),
  "mantime-3": model("morphology", "names"),
  "mantime-4": model("morphology", "names", "wordnet"),
};
