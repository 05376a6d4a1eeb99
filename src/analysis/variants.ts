import { foldWord } from "../text/lexicon/match.js";
import type { Lexicon, TokenType } from "../text/lexicon/types.js";

/** These change with their digits, so each counts as one token. */
const OPEN_TYPES: readonly TokenType[] = ["YEAR", "DATE", "TIME", "DECADE"];
/** A word of up to this many letters may be an abbreviation. */
const SHORT = 5;

/** Whether a word can be made from a longer one by dropping letters after the first, as `yr` can from `year`. */
export function abbreviates(short: string, long: string): boolean {
  let found = 0;
  for (const letter of long) if (letter === short[found]) found++;
  return short[0] === long[0] && found === short.length;
}

/**
 * One name for the variants of a time token: `year` for `years` and `5yrs`, `january` for `Jan.`, and `YEAR` for `1989`.
 * The paper does this by hand. Here a short word goes to the first entry of its type that it abbreviates.
 */
export function baseForm(written: string, type: TokenType, lexicon: Lexicon): string {
  if (OPEN_TYPES.includes(type)) return type;
  const whole = foldWord(written).replaceAll(".", "").replace(/\s+/g, " ");
  if (type === "HOLIDAY" || type === "AM_PM" || type === "TIME_ZONE") return whole;
  const kin = lexicon.filter((entry) => entry.type === (type === "DURATION" ? "TIME_UNIT" : type));
  const phrases = kin.flatMap((entry) => entry.phrases.map(foldWord));
  const singular = (word: string): string =>
    [word.replace(/ies$/, "y"), word.replace(/s$/, "")].find((one) => one !== word && phrases.includes(one)) ?? word;
  const words = whole.match(/\p{L}+/gu) ?? [whole];
  const word = singular(words.findLast((one) => phrases.includes(one)) ?? words[words.length - 1]);
  const isClipped = word.length <= SHORT && ["MONTH", "WEEK", "TIME_UNIT", "DURATION"].includes(type);
  if (!isClipped) return word;
  const full = phrases.filter((one) => abbreviates(word, one));
  return singular(full.find((one) => one.startsWith(word) && one.length > 3) ?? full[0] ?? word);
}
