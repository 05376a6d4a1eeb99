import { InputError } from "../../base/errors.js";
import { batchOnly } from "../batch.js";
import { refined } from "../refine/refined.js";
import { checkedSetup } from "./base.js";
import { type TransformerOptions, transformerOptions } from "./options.js";
import type { State } from "./steps.js";

export const transformer = refined<TransformerOptions, State>({
  name: "transformer",
  summary: "a pretrained encoder, fine-tuned in Python",
  options: transformerOptions,
  check: checkedSetup,
  dependsOn: checkedSetup,

  train: async (documents, options, context) => (await import("./steps.js")).train(documents, options, context),

  load(state) {
    if (state?.network !== undefined) return batchOnly("transformer")();
    throw new InputError('the model is that of another tagger called "transformer". Call registerTagger first.');
  },

  loadBatch: async (state, options, context) => (await import("./steps.js")).tagBatch(state, options, context),

  describe: ({ tags, network }) => [
    `Labels: ${tags.join(" ")}`,
    ...Object.entries(network).map(([name, { length }]) => `${name}: ${length} bytes`),
  ],
});
