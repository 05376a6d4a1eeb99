import { z } from "zod";
import type { PosModel } from "../../syntax/pos/tagger.js";
import { domainsOf, requireSource } from "../domains.js";
import { perceptronOptions, posTag, trainOnSource, trainPos } from "../perceptron/tagger.js";
import type { Tagger } from "../tagger.js";

const options = perceptronOptions.extend({
  mode: z
    .enum(["copies", "source", "target", "union"])
    .default("copies")
    .describe("Easy Adapt's feature copies, or a baseline: the source only, the target only or their plain union."),
});

/** Daumé 2007, as Ferraro et al. 2013 apply it. */
export const easyAdapt: Tagger<z.output<typeof options>, PosModel> = {
  name: "easy-adapt",
  summary: "the POS perceptron with general, source and target copies of each feature",
  tasks: ["pos"],
  options,
  adapts: () => true,

  train(documents, chosen, context) {
    const { seed } = context;
    const { source, target } = requireSource(domainsOf(documents, context));
    if (chosen.mode === "source") return trainOnSource(source, chosen, seed);
    if (chosen.mode === "copies") return trainPos(source, chosen, seed, target);
    return trainPos(chosen.mode === "target" ? target : documents, chosen, seed);
  },

  load: posTag,
};
