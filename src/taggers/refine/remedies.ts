// The remedies that section 4 of Miller et al. 2015 proposes for their taggers' commonest errors.
import { once, perObject } from "../../base/memo.js";
import { classLookup, temporalClasses } from "../../features/gazetteer.js";
import { type Document, type Span, type Token, textOf } from "../../text/document.js";
import { sentencesOf, withoutGold } from "../../text/layers.js";
import { givenTrees } from "../../text/trees.js";

const COORDINATOR = /^,?\s+(?:and|or|and\/or)\s+$/i;

/** Makes one span of `2003 or 2004`. Entities must have the same label. */
export function joinCoordinated(text: string, spans: readonly Span[]): Span[] {
  const joined: Span[] = [];
  for (const span of spans) {
    const last = joined.at(-1);
    if (last !== undefined && last.type === span.type && COORDINATOR.test(text.slice(last.end, span.start))) {
      joined[joined.length - 1] = { ...last, end: span.end };
    } else joined.push(span);
  }
  return joined;
}

const SIGN = /^[-‐‑–,]$/;
const classesOf = once(() => classLookup(temporalClasses()));

/** The hyphens and commas between two temporal words. Between two numerals they make a date's format, and stay. */
function innerSigns(document: Document): Token[] {
  const isTemporal = (word: string): boolean => !SIGN.test(word) && classesOf()(word).length > 0;
  return sentencesOf(document).flatMap(({ tokens }) =>
    tokens.slice(1, -1).filter((token, index) => {
      if (!SIGN.test(textOf(document, token))) return false;
      const neighbours = [tokens[index], tokens[index + 2]].map((one) => textOf(document, one));
      return neighbours.every(isTemporal) && neighbours.some((word) => /\p{L}/u.test(word));
    }),
  );
}

const blanked = perObject((document: Document): Document => {
  const signs = new Set(innerSigns(document));
  if (signs.size === 0) return document;
  const units = document.text.split("");
  for (const { start } of signs) units[start] = " ";
  const sentences = document.sentences?.map(({ tokens, fine }) => ({
    tokens: tokens.filter((one) => !signs.has(one)),
    fine,
  }));
  return { ...document, text: units.join(""), sentences, trees: givenTrees(document) };
});

/** The document with `one-year` as `one year`. Offsets stay as they were. */
export const withoutInnerPunctuation = perObject((document: Document): Document => {
  const bare = withoutGold(document);
  const view = blanked(bare);
  if (view === bare) return document;
  return document.spans.length === 0 ? view : { ...view, spans: document.spans };
});
