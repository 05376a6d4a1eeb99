import { perObject } from "../../base/memo.js";
import type { FeatureGroup } from "../../features/groups.js";
import { chosenPosModel } from "../../syntax/pos/group.js";
import type { PosModel } from "../../syntax/pos/tagger.js";
import type { Document, Extent, Token } from "../../text/document.js";
import { sentencesOf } from "../../text/layers.js";
import { chosenLexicon, type LexiconChoice } from "../../text/lexicon/choice.js";
import { isTimeType, type Lexicon, type TokenType } from "../../text/lexicon/types.js";
import { runsOf, spansOf } from "./recognize.js";

/** A label for each token, from the first of the ordered extents that it overlaps. Other tokens get `O`. */
function labelled<T extends Extent>(
  document: Document,
  extents: readonly T[],
  labelOf: (extent: T, token: Token) => string,
): string[] {
  let next = 0;
  return sentencesOf(document).flatMap(({ tokens }) =>
    tokens.map((token) => {
      while (next < extents.length && extents[next].end <= token.start) next++;
      return next < extents.length && extents[next].start < token.end ? labelOf(extents[next], token) : "O";
    }),
  );
}

function placeIn({ start, end }: Extent, token: Token): string {
  if (token.start <= start) return token.end >= end ? "S" : "B";
  return token.end >= end ? "E" : "I";
}

/** Each token's type. POS conditions are waived, as a learner can weigh the word and its tag for itself. */
const tokentype: FeatureGroup = {
  resource: (options) => chosenLexicon(options as LexiconChoice),
  layers: (lexicon) => ({
    tokentype: (document) => labelled(document, runsOf(document, lexicon as Lexicon).flat(), ({ type }) => type),
  }),
  extractors: () => [
    { name: "tokentype", layer: "tokentype", values: (type) => (type === "O" ? [] : [type]) },
    { name: "timetoken", layer: "tokentype", values: (type) => (isTimeType(type as TokenType) ? ["yes"] : []) },
  ],
};

type Setup = { readonly lexicon: Lexicon; readonly pos: PosModel };

const setupOf = perObject((lexicon: Lexicon) => perObject((pos: PosModel): Setup => ({ lexicon, pos })));

/** Each token's place in SynTime's own spans, as BIOES. */
const syntime: FeatureGroup = {
  window: 1,
  resource: (options) => setupOf(chosenLexicon(options as LexiconChoice))(chosenPosModel(options)),
  layers: (setup) => ({
    syntime(document) {
      const { lexicon, pos } = setup as Setup;
      const runs = runsOf(document, lexicon, { conditions: "listed", model: () => pos });
      return labelled(document, spansOf(document.text, runs), placeIn);
    },
  }),
  extractors: () => [{ name: "syntime", layer: "syntime", values: (place) => [place] }],
};

/** The type-based learning that the paper proposes in section 5.2.1. */
export const SYNTIME_GROUPS = { tokentype, syntime };
