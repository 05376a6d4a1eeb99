// Marks which full stops end a sentence, for a pack that says how its language uses them.
import type { Settings } from "../pack/pack.js";
import { evened, INNER_STOP } from "../scan/typography.js";
import { STOP } from "./words.js";

const SHORT_WORD_OR_NUMBER = /(?<![\wÀ-ÿ]|[\u0300-\u036f]|\d[.,:])(?:([A-Za-z]{1,5})|\d\d?)\. (?=[A-ZÀ-Þ])/g;

/** The text in which context is looked for. Its offsets are the document's own. */
export function contextText(text: string, { evenTypography, abbreviations, dottedOrdinals }: Settings): string {
  const even = evenTypography ? evened(text) : text;
  if (abbreviations === undefined && !dottedOrdinals) return even;
  return even.replace(SHORT_WORD_OR_NUMBER, (whole, word: string | undefined) => {
    const inner =
      word === undefined ? dottedOrdinals : word.length === 1 || abbreviations?.includes(word.toLowerCase());
    if (inner && evenTypography) return `${whole.slice(0, -2)}${INNER_STOP} `;
    return word !== undefined && inner === false ? whole.slice(0, -1) + STOP : whole;
  });
}
