// A span that starts inside a number says nothing true, whichever tagger drew it.
import type { Extent } from "../../text/document.js";
import { isDigit } from "../scan/characters.js";

/** A range of years that is written short, as "1995-14" is, lasts no longer than this. */
const MOST_YEARS = 50;

/** Whether it is the tail of a longer number, as in "1,5 hours", or a second end that cannot be one, as in "2019-13". */
export function isPiece(text: string, { start, end }: Extent, last: Extent | undefined): boolean {
  if (start < 2 || !isDigit(text.charCodeAt(start - 2)) || !isDigit(text.charCodeAt(start))) return false;
  const [before, own] = [text.slice(Math.max(0, start - 6), start), text.slice(start, end)];
  const year = /(?<!\d)\d\d(\d\d)-$/.exec(before)?.[1];
  if (year === undefined || !/^\d\d?$/.test(own)) {
    return last?.end !== start - 1 && /(?<![\d,])\d{1,3},$/.test(before) && /^\d\d? ?\p{L}/u.test(own);
  }
  const gap = Number(own) - Number(year.slice(-own.length));
  return gap <= 0 && (own.length === 1 || gap + 100 > MOST_YEARS);
}
