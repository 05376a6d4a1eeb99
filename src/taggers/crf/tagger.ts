import type { z } from "zod";
import { viterbi } from "../../learn/crf/decode.js";
import type { CrfModel, ModelSize } from "../../learn/crf/model.js";
import { crfOptions } from "../../learn/crf/options.js";
import { requireEngine } from "../../learn/engines/installed.js";
import { refined, refinementOptions } from "../refine/refined.js";
import { crfDefaults } from "../sequence/crf-family.js";
import { checkSequence, sequenceAdapts, sequenceOptions } from "../sequence/options.js";
import { sequenceTag } from "../sequence/tag.js";
import { type Coding, trainingSetOf } from "../sequence/training-set.js";
import type { Tagger } from "../tagger.js";

const options = sequenceOptions.extend({ ...crfOptions.shape, ...refinementOptions.shape });

type Chosen = z.output<typeof options>;
type State = { readonly coding: Coding; readonly crf: CrfModel; readonly size?: ModelSize };

/** Miller et al. 2015, section 2.2.1. */
export const crf: Tagger<Chosen, State> = refined<Chosen, State>({
  name: "crf",
  summary: "a linear-chain conditional random field",
  options,
  defaults: crfDefaults,
  adapts: sequenceAdapts,

  check(chosen) {
    requireEngine(chosen.engine);
    checkSequence(chosen);
  },

  async train(documents, chosen, { task, target }) {
    const { fitChain } = await import("../../learn/crf/train.js");
    const { coding, ...set } = trainingSetOf(documents, { ...chosen, target, typed: task === "entities" });
    const { model, size } = await fitChain(set, chosen);
    return { coding, crf: model, size };
  },

  load: (state) => sequenceTag(state.coding, (matrix) => viterbi(state.crf, matrix)),
  size: ({ size }) => size,
});
