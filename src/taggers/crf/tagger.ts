import { viterbi } from "../../learn/crf/decode.js";
import { crfOptions } from "../../learn/crf/options.js";
import { requireEngine } from "../../learn/engines/installed.js";
import { crfTagger, familyOptions } from "../sequence/crf-family.js";

/** Miller et al. 2015, section 2.2.1. */
export const crf = crfTagger({
  name: "crf",
  summary: "a linear-chain conditional random field",
  options: familyOptions.extend({ engine: crfOptions.shape.engine }),
  check: ({ engine }) => requireEngine(engine),
  fit: async (set, chosen) => (await import("../../learn/crf/train.js")).fitChain(set, chosen),
  decode: viterbi,
});
