import { read } from "../../src/corpus/formats/ptb.js";

/** A document from Penn Treebank brackets. */
export const treebank = (text, id = "trees") => read({ file: id, id, text }, {})[0];

/** The sentence of Figure 1's kind in Miller et al. 2015: its date is an NP of two NPs and a comma, under a PP. */
export const DATED = `(S (NP-SBJ (PRP She)) (VP (VBD was) (VP (VBN seen) (PP-TMP (IN on)
  (NP (NP (NNP June) (CD 17)) (, ,) (NP (CD 2010)))))) (. .))`;
