import { z } from "zod";
import { userFile } from "../../base/user-file.js";
import { chosenPosModel } from "../../syntax/pos/group.js";
import type { PosModel } from "../../syntax/pos/tagger.js";
import { chosenLexicon, lexiconOptions } from "../../text/lexicon/choice.js";
import type { Lexicon } from "../../text/lexicon/types.js";
import type { Tagger } from "../tagger.js";
import { POS_CONDITIONS } from "./pos.js";
import { runsOf, spansOf } from "./recognize.js";

const options = lexiconOptions.extend({
  posConditions: z
    .enum(POS_CONDITIONS)
    .default("listed")
    .describe("Which words need a POS tag: those that the lexicon lists, also all months, units and such, or none."),
  posModel: userFile.optional().describe("A POS model of your own, in place of the shipped one."),
});

type Snapshot = { readonly lexicon: Lexicon; readonly pos: PosModel };

export const syntime: Tagger<z.output<typeof options>, Snapshot | null> = {
  name: "syntime",
  summary: "rules over token types, with no training (Zhong et al. 2017)",
  tasks: ["timex"],
  options,

  check(chosen) {
    chosenLexicon(chosen);
    if (chosen.posModel !== undefined) chosenPosModel(chosen);
  },

  snapshot: (chosen) => ({ lexicon: chosenLexicon(chosen), pos: chosenPosModel(chosen) }),

  load(snapshot, chosen, { explain }) {
    const lexicon = snapshot?.lexicon ?? chosenLexicon(chosen);
    const pos = { conditions: chosen.posConditions, model: () => snapshot?.pos ?? chosenPosModel(chosen) };
    return (document) => {
      const runs = runsOf(document, lexicon, pos);
      return { ...document, spans: spansOf(document.text, runs, explain) };
    };
  },
};
