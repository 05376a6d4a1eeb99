// Turns text into symbols in one pass, without making a string of any ordinary word. Finding and reading both use it.
// Saved models depend on its tokens: a change must leave them as they are for the settings that those models hold.
import type { Extent } from "../../text/document.js";
import type { FixedPhrase, Settings } from "../pack/pack.js";
import * as characters from "./characters.js";
import type { Compounds } from "./compounds.js";
import type { FixedPhrases } from "./fixed-phrases.js";
import { PlainText } from "./plain-text.js";
import { type NumberToken, numberReader, SHAPES } from "./shapes.js";
import { Tokens } from "./tokens.js";
import { evened } from "./typography.js";
import { checkOf, hashOf, type Vocabulary } from "./vocabulary.js";

const { IDEOGRAPH, LETTER, LOWER, SPACE } = characters;
const { caseOf, codeAt, folded, isAsciiLetter, isDigit, kindAt, plainSign } = characters;

/** Addresses, file names and identifiers, in which nothing is a time. */
const OPAQUE =
  /(?:[a-z]{2,8}:\/\/|www\.)\S{1,2000}|[\w.+-]{0,64}@[a-z][\w-]{0,63}(?:\.[\w-]{1,63}){0,5}|[\w-]{1,64}\.(?:com|org|net|gov|edu|io|txt|pdf|csv|log|html?|docx?|xlsx?|jpe?g|png|zip|json|js|py)\b|[a-z\d]{1,64}_\w{1,200}/iy;
const DOTTED = /[a-z](?:\.[a-z](?![a-z\d])){1,3}\.?/iy;
const MIXED = /[a-z\d\u00df-\u00f6\u00f8-\u052f]+(?:\.\d+)*/iy;
const BARE_DECIMAL = /\.\d{1,3}(?= )/y;
const SHORT_YEAR = /\d\d(?![\w'’])/y;

/** A line shorter than this was not wrapped, and a wider gap parts columns. */
const SHORT_LINE = 40;
const WIDEST_GAP = 24;
/** A longer run of letters and digits is a code, whatever its words. */
const LONGEST_MIXED = 24;
const [TAB, LINE_FEED, BLANK, HYPHEN, FULL_STOP, AT_SIGN, UNDERSCORE] = [9, 10, 32, 45, 46, 64, 95];

function endOf(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : 0;
}

function isDash(code: number): boolean {
  return code === HYPHEN || (code >= 0x2010 && code <= 0x2015) || code === 0x2212;
}

function lettersEnd(text: string, from: number): number {
  let end = from;
  while (end < text.length && kindAt(text, end) === LETTER) end++;
  return end;
}

/** Whether a hyphen and more letters are all that is left of a word, so that it is no address. */
function isCompound(text: string, at: number): boolean {
  let end = at + 1;
  while (end < at + LONGEST_MIXED && isAsciiLetter(codeAt(text, end))) end++;
  return text.charCodeAt(at) === HYPHEN && codeAt(text, end) <= BLANK;
}

export interface PhraseInText extends Extent {
  readonly phrase: FixedPhrase;
}

export interface ScannerSetup {
  readonly settings: Settings;
  readonly vocabulary: Vocabulary;
  readonly phrases: FixedPhrases;
  /** The words that may touch a number, as in "q6h" and "5pm". */
  readonly glued: ReadonlySet<number>;
  readonly compounds: Compounds | undefined;
  /** For a span that is known to be a time: case and layout do not count, and any word may touch a number. */
  readonly lenient: boolean;
}

interface FixedToken {
  readonly symbol: number;
  readonly hash: number;
  readonly literalOf: ((key: string) => number) | undefined;
}

export class Scanner {
  /** Of the latest text, with a `#break` at each end. */
  readonly tokens = new Tokens();
  /** The fixed phrases in the latest text. */
  found: PhraseInText[] = [];
  private readonly vocabulary: Vocabulary;
  private readonly phrases: FixedPhrases;
  private readonly numberAt: (text: string, start: number) => NumberToken;
  private readonly plain: PlainText;
  private readonly fixedTokens = new Map<string, FixedToken>();
  /** Where the latest run of letters and digits that was allowed to fall apart ends. */
  private partedUntil = 0;
  private lineStart = 0;

  constructor(private readonly setup: ScannerSetup) {
    this.vocabulary = setup.vocabulary;
    this.phrases = setup.phrases;
    this.numberAt = numberReader(setup.settings, setup.lenient);
    const pluralEnding = setup.settings.pluralEnding.codePointAt(0) ?? -1;
    this.plain = new PlainText(
      this.vocabulary,
      this.phrases,
      pluralEnding,
      (sign) => this.fixedToken(sign),
      setup.compounds,
    );
  }

  scan(text: string): Tokens {
    this.split(text);
    if (this.found.length > 0) this.found = [];
    if (this.tokens.starterCount > 0) this.joinPhrases();
    return this.tokens;
  }

  /** Scans a text, but leaves its fixed phrases as separate tokens. */
  split(written: string): Tokens {
    const { tokens } = this;
    const text = this.setup.settings.evenTypography ? evened(written) : written;
    tokens.reset(text);
    this.partedUntil = 0;
    this.lineStart = 0;
    this.addFixed("#break", 0, 0);
    for (let at = this.plain.read(tokens, 0, false); at < text.length; ) {
      const end = this.special(text, at);
      at = this.plain.read(tokens, end || at, end === 0);
    }
    this.addFixed("#break", text.length, text.length);
    return tokens;
  }

  /** Adds the token that is no plain text, and gives its end. Gives 0 for letters that are a plain word after all. */
  private special(text: string, at: number): number {
    const code = text.charCodeAt(at);
    if (isAsciiLetter(code)) return this.longerToken(text, at);
    if (code === BLANK && codeAt(text, at + 1) > BLANK) return at + 1;
    if (isDigit(code)) return this.number(text, at);
    return kindAt(text, at) === SPACE ? this.gap(text, at) : this.other(text, at);
  }

  /** White space is a `#break` where it ends a paragraph, a short line or a column. */
  private gap(text: string, start: number): number {
    const isShort = start - this.lineStart < SHORT_LINE;
    let lines = 0;
    let end = start;
    for (; end < text.length && kindAt(text, end) === SPACE; end++) if (text.charCodeAt(end) === LINE_FEED) lines++;
    if (lines > 0) this.lineStart = end;
    const shortLine = isShort && end < text.length && text.charCodeAt(end) < 97;
    const ended = lines === 0 ? text.charCodeAt(start) === TAB : lines > 1 || shortLine;
    return (ended || end - start > WIDEST_GAP) && !this.setup.lenient ? this.addFixed("#break", start, end) : end;
  }

  /** Makes each named date one token. */
  private joinPhrases(): void {
    const { tokens } = this;
    const dates = [];
    let free = 0;
    for (let starter = 0; starter < tokens.starterCount; starter++) {
      const from = tokens.starters[starter];
      const match = from < free ? undefined : this.phrases.longestAt(tokens, from, this.setup.lenient);
      if (match === undefined) continue;
      const found = { phrase: match.phrase, start: tokens.startOf(from), end: tokens.endOf(match.to - 1) };
      this.found.push(found);
      if (match.phrase.kind === "yearly" || match.phrase.kind === "once") dates.push({ ...match, ...found });
      free = match.to;
    }
    if (dates.length === 0) return;
    const { count } = tokens;
    let next = dates[0].from;
    tokens.count = next;
    for (const { phrase, from, to, start, end } of dates) {
      tokens.keep(next, from);
      this.addFixed(phrase.kind === "yearly" ? "#holiday" : "#named", start, end);
      if (phrase.date !== undefined) tokens.dates.set(start, phrase.date);
      next = to;
    }
    tokens.keep(next, count);
  }

  /** A shape or a sign. */
  private fixedToken(name: string): FixedToken {
    let token = this.fixedTokens.get(name);
    if (token === undefined) {
      const symbol = this.vocabulary.symbolOf(name);
      token =
        symbol === 0 && !(name in SHAPES)
          ? this.fixedToken("#sign")
          : { symbol, hash: hashOf(name), literalOf: this.vocabulary.literalsOf(name) };
      if (this.fixedTokens.size < 5000) this.fixedTokens.set(name, token);
    }
    return token;
  }

  private addFixed(name: string, start: number, end: number): number {
    const { symbol, hash } = this.fixedToken(name);
    this.tokens.add(symbol, hash, LOWER, start, end);
    return end;
  }

  /** Adds digits or a code, which a grammar or a fixed phrase may also name exactly. */
  private addShape(shape: string, start: number, end: number): number {
    const { tokens } = this;
    const { symbol, hash, literalOf } = this.fixedToken(shape);
    const at = tokens.count;
    if (this.phrases.startsWithShape) tokens.markStarter();
    tokens.add(symbol, hash, LOWER, start, end);
    if (literalOf !== undefined) tokens.symbols[at] = literalOf(tokens.keyOf(at)) || symbol;
    return end;
  }

  private addSpelled(word: string, letterCase: number, start: number, end: number): number {
    this.plain.addWord(this.tokens, hashOf(word), checkOf(word), letterCase, start, end);
    return end;
  }

  /** Adds the token that starts with some ASCII letters and goes on after them, if there is one. */
  private longerToken(text: string, start: number): number {
    let end = start + 1;
    while (isAsciiLetter(text.charCodeAt(end))) end++;
    const code = text.charCodeAt(end);
    if (code >= 128) return kindAt(text, end) === LETTER ? this.anyWord(text, start) : 0;
    if (end + 1 < text.length && text.charCodeAt(end + 1) > BLANK) {
      const opaque = this.setup.lenient || isCompound(text, end) ? 0 : endOf(OPAQUE, text, start);
      if (opaque > 0) return this.addShape("#code", start, opaque);
      const dotted = code === FULL_STOP && end === start + 1 ? endOf(DOTTED, text, start) : 0;
      if (dotted > 0)
        return this.addSpelled(
          folded(text.slice(start, dotted).replaceAll(".", "")),
          caseOf(text[start]),
          start,
          dotted,
        );
    }
    return isDigit(code) ? this.mixed(text, start, end) : 0;
  }

  private anyWord(text: string, start: number): number {
    const end = lettersEnd(text, start);
    const word = text.slice(start, end);
    const code = isDigit(codeAt(text, end)) ? this.mixed(text, start, end) : 0;
    return code || this.addSpelled(folded(word), caseOf(word), start, end);
  }

  /** Takes a run of letters and digits as one code, unless all its words may touch a number. */
  private mixed(text: string, start: number, from: number): number {
    if (start < this.partedUntil) return 0;
    const end = endOf(MIXED, text, from) || lettersEnd(text, from);
    // The grammar may name a code, such as "2day".
    const named =
      end - start <= LONGEST_MIXED && this.vocabulary.symbolOf(`#code:${folded(text.slice(start, end))}`) > 0;
    const run = text.slice(isDigit(text.charCodeAt(start)) ? from : start, end);
    const mayTouch = (word: string): boolean => this.setup.glued.has(this.vocabulary.symbolOf(word));
    const words = run.length > LONGEST_MIXED ? null : folded(run).match(/[^\d.]+/g);
    if (named || !(this.setup.lenient || words?.every(mayTouch))) return this.addShape("#code", start, end);
    this.partedUntil = end;
    return 0;
  }

  private number(text: string, start: number): number {
    const { shape, end } = this.numberAt(text, start);
    const next = end < text.length ? text.charCodeAt(end) : BLANK;
    const opaque = next === UNDERSCORE || next === AT_SIGN ? endOf(OPAQUE, text, start) : 0;
    if (opaque > 0 && !this.setup.lenient) return this.addShape("#code", start, opaque);
    const code = next > AT_SIGN && kindAt(text, end) === LETTER ? this.mixed(text, start, end) : 0;
    return code || this.addShape(shape, start, end);
  }

  /** A sign, or a word that starts outside ASCII. */
  private other(text: string, start: number): number {
    const kind = kindAt(text, start);
    if (kind === LETTER) return this.anyWord(text, start);
    const code = text.codePointAt(start) as number;
    const end = start + (code > 0xffff ? 2 : 1);
    if (kind === IDEOGRAPH) return this.addSpelled(folded(text.slice(start, end)), LOWER, start, end);
    if (isDash(code)) return this.dash(text, start, code);
    const decimal = code === FULL_STOP && kindAt(text, start - 1) === SPACE ? endOf(BARE_DECIMAL, text, start) : 0;
    if (decimal > 0) return this.addShape("#decimal", start, decimal);
    const handle = code === AT_SIGN && !this.setup.lenient ? endOf(OPAQUE, text, start) : 0;
    if (handle > 0) return this.addShape("#code", start, handle);
    const sign = code < 96 ? text[start] : plainSign(text.slice(start, end));
    const clitic = sign === "'" ? this.afterApostrophe(text, start) : 0;
    if (clitic === 0 && this.phrases.startsWithSign) this.tokens.markStarter();
    return clitic || this.addFixed(sign, start, end);
  }

  /** A hyphen that joins two tokens is `-`, and any other dash is `--`. */
  private dash(text: string, start: number, code: number): number {
    let end = start + 1;
    while (end < text.length && text.charCodeAt(end) === code) end++;
    const short = (code < 0x2014 || code === 0x2212) && end === start + 1;
    const joins = short && codeAt(text, start - 1) > BLANK && codeAt(text, end) > BLANK;
    return this.addFixed(joins ? "-" : "--", start, end);
  }

  /** Adds 's, '98 or '90s, if one starts here. */
  private afterApostrophe(text: string, start: number): number {
    const { clitics, decadeEnding, elisions } = this.setup.settings;
    const last = this.tokens.count - 1;
    // The apostrophe of "l'11 mai" belongs to the article.
    if (elisions !== undefined && this.tokens.endOf(last) === start && elisions.includes(this.tokens.keyOf(last)))
      return 0;
    if (!isDigit(codeAt(text, start + 1))) {
      const end = lettersEnd(text, start + 1);
      const letters = text.slice(start + 1, end).toLowerCase();
      return clitics.includes(letters) ? this.addFixed(`'${letters}`, start, end) : 0;
    }
    if (isDigit(codeAt(text, start - 1))) return 0;
    if (endOf(SHORT_YEAR, text, start + 1) > 0) return this.addShape("#shortyear", start, start + 3);
    const end = lettersEnd(text, start + 3);
    const isDecade = end > start + 3 && text.slice(start + 2, end).toLowerCase() === `0${decadeEnding}`;
    return isDecade ? this.addShape("#decade", start, end) : 0;
  }
}
