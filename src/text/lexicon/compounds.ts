import type { TypedToken } from "./types.js";
import { isTimeType, type TokenType } from "./types.js";

const HYPHENS = new Set("-‐‑");
const APOSTROPHES = new Set("'’");
/** Scripts without spaces are left out, as their words always touch. */
const WORDLIKE = /[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{Nd}]/u;
const QUANTITY_SIGN = /[\p{Sc}%°]/u;
const QUOTATION_REACH = 80;

/** The type of two typed tokens that are written as one word, if they make one. */
function compoundType(left: TokenType, right: TokenType, hyphenated: boolean): TokenType | undefined {
  if (left === "NUMERAL" && right === "TIME_UNIT") return "DURATION";
  if ((left === "NUMERAL" || left === "TIME") && right === "AM_PM") return "TIME";
  if (!hyphenated) return undefined;
  if (left === "PREFIX" && isTimeType(right)) return right;
  if (left === "TIME_UNIT" && right === "SUFFIX") return "DURATION";
  if (isTimeType(left) && right === "PREFIX") return left;
  return undefined;
}

/** Makes one token of `mid-1990s`, `5yrs`, `three-day`, `year-ago` and `8pm`. */
function joined(text: string, typed: readonly TypedToken[]): TypedToken[] {
  const result: TypedToken[] = [];
  for (const token of typed) {
    const last = result.at(-1);
    const hyphenated = last !== undefined && last.end === last.start + 1 && HYPHENS.has(text[last.start]);
    const left = hyphenated ? result.at(-2) : last;
    const touching = left !== undefined && left.end + (hyphenated ? 1 : 0) === token.start;
    const type = touching ? compoundType(left.type, token.type, hyphenated) : undefined;
    if (left === undefined || type === undefined) result.push(token);
    else result.splice(hyphenated ? -2 : -1, 2, { ...left, end: token.end, to: token.to, type, marks: [] });
  }
  return result;
}

/** Whether a token is only a piece of a longer word or of a quantity, as in `B-52`, `day-care`, `5'10` or `$1999`. */
function isFragment(text: string, typed: readonly TypedToken[], index: number, step: -1 | 1): boolean {
  const { start, end, type } = typed[index];
  if (type === "COMMA" || type === "LINKAGE") return false;
  const [inside, outside] = step < 0 ? [start, start - 1] : [end - 1, end];
  const sign = text[outside] ?? " ";
  if (sign === " ") return false;
  const isTyped = (offset: number): boolean =>
    [typed[index + step], typed[index + 2 * step]].some((other) => other?.start <= offset && offset < other.end);
  if (HYPHENS.has(sign)) return WORDLIKE.test(text[outside + step] ?? "") && !isTyped(outside + step);
  if (step < 0 && (sign === "#" || APOSTROPHES.has(sign)))
    return sign === "#" || WORDLIKE.test(text[outside - 1] ?? "");
  if (step < 0 && APOSTROPHES.has(text[start]) && /\d/.test(sign)) return true;
  if (QUANTITY_SIGN.test(sign)) return /\d/.test(text[inside]);
  return WORDLIKE.test(sign) && !isTyped(outside);
}

/** Takes in the apostrophe of `two weeks' notice`, but not one that closes a quotation. */
function withApostrophe(text: string, token: TypedToken): TypedToken {
  const { type, start, end, to } = token;
  if (type !== "TIME_UNIT" || !/^s['’]\s\p{L}/iu.test(text.slice(end - 1, end + 3))) return token;
  const quoted = /(^|[\s(])['‘`]\p{L}[^'’]*$/u.test(text.slice(Math.max(0, start - QUOTATION_REACH), end));
  return quoted ? token : { ...token, end: end + 1, to: to + 1 };
}

/** Settles the types of tokens that touch. A hyphen that joins nothing stays a LINKAGE, which cuts a range in two. */
export function joinCompounds(text: string, typed: readonly TypedToken[]): TypedToken[] {
  const words = joined(text, typed);
  return words
    .filter((_, index) => !isFragment(text, words, index, -1) && !isFragment(text, words, index, 1))
    .map((token) => withApostrophe(text, token));
}
