// Looks up holidays and a user's phrases. The cost of a look-up does not depend on how many there are.
import type { FixedPhrase } from "../pack/pack.js";
import { codeAt, isAsciiLetter, isDigit } from "./characters.js";
import type { Tokens } from "./tokens.js";
import { hashOf } from "./vocabulary.js";

export const MOST_PHRASE_TOKENS = 30;
/** A full stop after a word this short is an abbreviation's, as in "St. Patrick". */
const ABBREVIATION = 4;
const [FIRST, ONLY, SECOND] = [1, 2, 4];
const CODE = hashOf("#code");
const FILTER_MASK = (1 << 15) - 1;

export interface PhraseMatch {
  readonly phrase: FixedPhrase;
  readonly from: number;
  readonly to: number;
}

/** Inside a phrase, hyphens, apostrophes and the full stops of abbreviations do not count. */
function isIgnored(key: string, tokens: Tokens, at: number): boolean {
  if (key === "-" || key === '"' || (key[0] === "'" && !isDigit(codeAt(key, 1)))) return true;
  return key === "," || (key === "." && tokens.endOf(at - 1) - tokens.startOf(at - 1) <= ABBREVIATION);
}

/** The key of all the tokens of a scanned phrase. A closing 's counts, so that "Valentine's" is not "Valentine". */
export function phraseKey(tokens: Tokens): string {
  const keys: string[] = [];
  for (let at = 1; at < tokens.count - 1; at++) {
    const key = tokens.keyOf(at);
    const isLast = at === tokens.count - 2;
    if (isLast && key === ".") continue;
    if (key.trim() !== "" && (!isIgnored(key, tokens, at) || (isLast && key.length > 1))) keys.push(key);
  }
  return keys.join(" ");
}

function isWord(tokens: Tokens, at: number): boolean {
  return tokens.hashOf(at) !== CODE && isAsciiLetter(tokens.text.charCodeAt(tokens.startOf(at)));
}

export class FixedPhrases {
  /** By key. Null marks the start of a longer phrase. */
  private readonly byKey = new Map<string, FixedPhrase | null>();
  /** By a few bits of a word's hash: the places that it may have in a phrase. */
  private readonly places = new Uint8Array(FILTER_MASK + 1);
  /** Whether some phrase starts with digits or a code, whose token has the hash of its shape. */
  startsWithShape = false;
  startsWithSign = false;
  hasRewrites = false;

  constructor(phrases: readonly FixedPhrase[]) {
    for (const phrase of phrases) this.add(phrase);
  }

  /** Replaces what the same words meant. */
  add(phrase: FixedPhrase): void {
    const { key } = phrase;
    this.byKey.set(key, phrase);
    let first = key;
    for (let space = key.lastIndexOf(" "); space > 0; space = key.lastIndexOf(" ", space - 1)) {
      first = key.slice(0, space);
      if (!this.byKey.has(first)) this.byKey.set(first, null);
    }
    this.places[hashOf(first) & FILTER_MASK] |= first === key ? FIRST | ONLY : FIRST;
    if (first !== key) this.places[hashOf(key.split(" ", 2)[1]) & FILTER_MASK] |= SECOND;
    this.hasRewrites ||= phrase.kind === "rewrite";
    this.startsWithShape ||= /[^a-zà-öø-þ]/.test(first);
    this.startsWithSign ||= /^[^a-z\dà-öø-þ]/.test(first);
  }

  mayStartWith(hash: number): boolean {
    return this.mayBe(FIRST, hash);
  }

  private mayBe(place: number, hash: number): boolean {
    return (this.places[hash & FILTER_MASK] & place) !== 0;
  }

  /** The longest phrase that starts at a token. */
  longestAt(tokens: Tokens, from: number, anyCase: boolean): PhraseMatch | undefined {
    // Most first words, such as "new", are not followed by a second, and cost no strings.
    if (isWord(tokens, from) && !this.mayBe(ONLY, tokens.hashOf(from))) {
      if (from + 2 >= tokens.count) return undefined;
      if (isWord(tokens, from + 1) && !this.mayBe(SECOND, tokens.hashOf(from + 1))) return undefined;
    }
    let longest: PhraseMatch | undefined;
    let words = "";
    const last = Math.min(tokens.count - 1, from + 2 * MOST_PHRASE_TOKENS);
    for (let at = from; at < last; at++) {
      const key = tokens.keyOf(at);
      const longer = at === from ? key : `${words} ${key}`;
      const phrase = this.byKey.get(longer);
      if (phrase && (anyCase || tokens.caseOf(from) >= phrase.letterCase)) longest = { phrase, from, to: at + 1 };
      if (at > from && isIgnored(key, tokens, at)) continue;
      if (phrase === undefined) break;
      words = longer;
    }
    return longest;
  }
}
