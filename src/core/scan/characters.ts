// What counts as a letter, and when two spellings are the same word, in any alphabet.
import { once } from "../../base/memo.js";

export const LOWER = 0;
export const CAPITAL = 1;
export const UPPER = 2;

export const SIGN = 1;
export const LETTER = 2;
export const SPACE = 3;
/** A letter of a script that is written without spaces. Each is a token. */
export const IDEOGRAPH = 4;

// Built on first use: Unicode classes are slow to compile, and most text needs none.
const classes = once(() => ({
  ideograph: unicode("[\\p{sc=Han}\\p{sc=Hira}\\p{sc=Kana}\\p{sc=Thai}\\p{sc=Laoo}\\p{sc=Khmr}\\p{sc=Mymr}]"),
  letter: unicode("[\\p{L}\\p{M}]"),
}));
const kinds = new Uint8Array(0x10000);
const SOFT_HYPHEN = 0xad;

function unicode(source: string): RegExp {
  return new RegExp(source, "u");
}

function classify(point: number): number {
  if (point === 0xa0 || (point >= 0x2000 && point <= 0x200f) || [0x202f, 0x3000, 0xfeff].includes(point)) return SPACE;
  // Punctuation, currency signs, and the selectors that follow emoji.
  if ((point >= 0x2010 && point < 0x2100) || (point >= 0xfe00 && point <= 0xfe0f)) return SIGN;
  const character = String.fromCodePoint(point);
  if (classes().ideograph.test(character)) return IDEOGRAPH;
  return point === SOFT_HYPHEN || classes().letter.test(character) ? LETTER : SIGN;
}

/** The code unit at an offset, or 0 outside the text. V8 drops optimised code that reads past an end. */
export function codeAt(text: string, at: number): number {
  return at >= 0 && at < text.length ? text.charCodeAt(at) : 0;
}

/** The kind of the character at an offset. Both halves of a surrogate pair have the pair's. */
export function kindAt(text: string, at: number): number {
  const code = codeAt(text, at);
  if (code < 128) return isAsciiLetter(code) ? LETTER : code > 32 ? SIGN : SPACE;
  if (code >= 0xd800 && code < 0xe000) return classify(text.codePointAt(code < 0xdc00 ? at : at - 1) ?? code);
  kinds[code] ||= classify(code);
  return kinds[code];
}

export function isAsciiLetter(code: number): boolean {
  return (code | 32) >= 97 && (code | 32) <= 122;
}

export function isLetterAt(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  return code < 128 ? isAsciiLetter(code) : kindAt(text, at) === LETTER;
}

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

/**
 * The form in which words are compared. Case and the encoding of accents do not count, but accents do: "Été" is "été"
 * and "STRASSE" is "straße", while "año" is not "ano".
 */
export function folded(word: string): string {
  if (!/[^ -~]/.test(word)) return word.toLowerCase();
  // The letters of Western Europe need no normalising, which is slow.
  if (!/[^ -~À-þ]/.test(word)) return word.toLowerCase().replaceAll("ß", "ss");
  const lower = word.replaceAll("\u00ad", "").normalize("NFKC").toLowerCase().toUpperCase().toLowerCase();
  // The Turkish İ would otherwise keep its dot as a separate mark.
  return lower.replaceAll("i\u0307", "i").normalize("NFC");
}

export function caseOf(word: string): number {
  const first = String.fromCodePoint(word.codePointAt(0) ?? 32);
  if (first === first.toLowerCase()) return LOWER;
  return word === word.toUpperCase() ? UPPER : CAPITAL;
}

const SAME_SIGNS: Readonly<Record<string, string>> = {
  "’": "'",
  "‘": "'",
  "´": "'",
  "`": "'",
  "“": '"',
  "”": '"',
  "×": "x",
  "€": "$",
  "£": "$",
  "¥": "$",
  "∼": "~",
  "≈": "~",
};

/** Signs that differ only in their looks, or in their currency, are one token. */
export function plainSign(sign: string): string {
  return SAME_SIGNS[sign] ?? sign;
}
