import { precursorAutomaton } from "../../learn/crf/precursors.js";
import { automatonTagger, familyOptions } from "../sequence/crf-family.js";

/** Lee and Choi 2019's control: their label induction, without equation 4. */
export const inducedCrf = automatonTagger(
  {
    name: "induced-crf",
    summary: "pi-crf's labels, each with observation weights of its own",
    options: familyOptions,
    smaller: "the scheme IO",
  },
  (labelling) => precursorAutomaton(labelling, false),
);
