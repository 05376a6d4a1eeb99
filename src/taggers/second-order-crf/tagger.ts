import { z } from "zod";
import { pairAutomaton } from "../../learn/crf/pairs.js";
import { automatonTagger, familyOptions } from "../sequence/crf-family.js";

const options = familyOptions.extend({
  observations: z
    .enum(["label", "pair"])
    .default("label")
    .describe("Whether a feature has a weight for each label, or for each pair of labels."),
});

export const secondOrderCrf = automatonTagger(
  {
    name: "second-order-crf",
    summary: "a CRF in which each label depends on the two before it",
    options,
    smaller: "the tagger pi-crf or high-order-crf, which need far fewer states",
  },
  (labelling, { observations }) => pairAutomaton(labelling, observations === "label"),
);
