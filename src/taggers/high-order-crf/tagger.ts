import { z } from "zod";
import { patternAutomaton } from "../../learn/crf/patterns.js";
import { automatonTagger, familyOptions } from "../sequence/crf-family.js";

const options = familyOptions.extend({
  order: z.int().min(1).max(10).default(3).describe("The most earlier labels that a pattern looks back on."),
});

/** Ye et al. 2009. */
export const highOrderCrf = automatonTagger(
  {
    name: "high-order-crf",
    summary: "a CRF with a weight for each run of labels that is seen in training",
    options,
    smaller: 'a lower "order"',
  },
  (labelling, { order }, set) => patternAutomaton(labelling, set, order),
);
