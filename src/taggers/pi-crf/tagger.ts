import { precursorAutomaton } from "../../learn/crf/precursors.js";
import { automatonTagger, familyOptions } from "../sequence/crf-family.js";

/** Lee and Choi 2019. */
export const piCrf = automatonTagger(
  {
    name: "pi-crf",
    summary: "a precursor-induced CRF, whose outside labels remember the class of the last entity",
    options: familyOptions,
    smaller: "the scheme IO",
  },
  (labelling) => precursorAutomaton(labelling, true),
);
