// Marks which full stops end a sentence, for a pack that says how its language uses them.
import type { Settings } from "../pack/pack.js";
import { evened, INNER_STOP } from "../scan/typography.js";
import { STOP } from "./words.js";

/** It looks back from the full stop, which is faster than trying every word. */
const AFTER_SHORT_WORD_OR_NUMBER =
  /\. (?=[A-ZÀ-Þ])(?<=(?<![\wÀ-ÿ]|[\u0300-\u036f]|\d[.,:])(?:([A-Za-z]{1,5})|\d\d?)\. )/g;

/** The text in which context is looked for. Its offsets are the document's own. */
export function contextText(text: string, { evenTypography, abbreviations, dottedOrdinals }: Settings): string {
  const even = evenTypography ? evened(text) : text;
  if (abbreviations === undefined && !dottedOrdinals) return even;
  return even.replace(AFTER_SHORT_WORD_OR_NUMBER, (whole, word: string | undefined) => {
    const inner =
      word === undefined ? dottedOrdinals : word.length === 1 || abbreviations?.includes(word.toLowerCase());
    if (inner && evenTypography) return `${INNER_STOP} `;
    return word !== undefined && inner === false ? `.${STOP}` : whole;
  });
}
