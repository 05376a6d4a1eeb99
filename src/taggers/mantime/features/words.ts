import { once, perObject } from "../../../base/memo.js";
import { loadPackage } from "../../../features/packages.js";
import { taggedSentences } from "../../../syntax/pos/layer.js";
import type { PosModel } from "../../../syntax/pos/tagger.js";
import { type Document, textOf } from "../../../text/document.js";
import { type Layer, sentencesOf } from "../../../text/layers.js";

/** A token, with the treebank-style word in which it starts (`10:30` for `10`) and that word's POS tag. */
export interface TaggedToken {
  readonly token: string;
  readonly word: string;
  readonly tag: string;
}

/** Text files never hold it. */
const SEPARATOR = "\0";

/** Each entry is a `TaggedToken`, so that every feature of a token follows from one key and shares its bundles. */
export const taggedLayer: (model: PosModel) => Layer = perObject((model: PosModel) =>
  perObject((document: Document) => {
    const tagged = taggedSentences(document, model);
    return sentencesOf(document).flatMap(({ tokens }, index) => {
      const words = tagged[index].tokens;
      let at = 0;
      return tokens.map((token) => {
        while (at + 1 < words.length && words[at + 1].start <= token.start) at++;
        return [words[at].pos, textOf(document, token), textOf(document, words[at])].join(SEPARATOR);
      });
    });
  }),
);

export function taggedToken(entry: string): TaggedToken {
  const [tag, token, word] = entry.split(SEPARATOR);
  return { token, word, tag };
}

export type OpenClass = "noun" | "verb" | "adjective";

const lemmatizer = once(() => loadPackage<Record<OpenClass, (word: string) => string>>("wink-lemmatizer"));

/** The dictionary form of a word in lower case, if it is of that class. */
export function baseForm(word: string, wordClass: OpenClass): string {
  return lemmatizer()[wordClass](word);
}

export function lemmaOf({ token, tag }: Pick<TaggedToken, "token" | "tag">): string {
  const lower = token.toLowerCase();
  if (tag === "NNS" || tag === "NNPS") return baseForm(lower, "noun");
  if (tag === "JJR" || tag === "JJS") return baseForm(lower, "adjective");
  return /^VB./.test(tag) ? baseForm(lower, "verb") : lower;
}
