import { once } from "../../base/memo.js";
import { type PosModel, posTagger } from "../../syntax/pos/tagger.js";
import { wordsIn } from "../../syntax/words.js";
import type { Document, Sentence } from "../../text/document.js";
import type { PosCheck } from "../../text/lexicon/typer.js";
import type { TokenType } from "../../text/lexicon/types.js";

export const POS_CONDITIONS = ["listed", "all", "none"] as const;
export type PosConditions = (typeof POS_CONDITIONS)[number];

/** Which POS conditions apply, and the model to check them with. It is asked for only when a sentence needs it. */
export interface PosSettings {
  readonly conditions: PosConditions;
  model(): PosModel;
}

/** The authors' system wants a noun tag on every word of these types, ambiguous or not. */
const NOUN_TYPES: readonly TokenType[] = ["MONTH", "WEEK", "SEASON", "TIME_UNIT", "ERA", "DECADE"];
const NOUN = ["NN"];

/** Checks POS conditions in one sentence, which is tagged only once a condition asks. */
export function posCheck(
  document: Document,
  sentence: Sentence,
  { conditions, model }: PosSettings,
): PosCheck | undefined {
  if (conditions === "none") return undefined;
  const { text } = document;
  const tagged = once(() => {
    const words = wordsIn(document, sentence);
    return { words, tags: posTagger(model())(words.map(({ start, end }) => text.slice(start, end))) };
  });
  let at = 0;
  return (entry, offset) => {
    const wanted = conditions === "all" && NOUN_TYPES.includes(entry.type) ? NOUN : entry.tags;
    if (wanted.length === 0) return true;
    const { words, tags } = tagged();
    while (at > 0 && words[at].start > offset) at--;
    while (at + 1 < words.length && words[at + 1].start <= offset) at++;
    // The tag of `three-minute` or `mid-May` says nothing of its last part.
    return words[at].start < offset || wanted.some((tag) => tags[at].startsWith(tag));
  };
}
