// A pack's words as symbols, with the scanner that finds them and its patterns in those symbols.
import { getOrAdd } from "../../base/memo.js";
import { isPhrase, type Pack, type Pattern, partsOf } from "../pack/pack.js";
import type { FixedPhrases } from "../scan/fixed-phrases.js";
import { Scanner } from "../scan/scanner.js";
import { SHAPES } from "../scan/shapes.js";
import { requiredCase, Vocabulary } from "../scan/vocabulary.js";
import { eitherOf, type SymbolPattern } from "./automaton.js";

const withoutCase = (item: string): string => item.slice(requiredCase(item));

export class Lexicon {
  readonly vocabulary: Vocabulary;
  readonly scanner: Scanner;
  /** By symbol, less one: its word or shape. */
  readonly items: readonly string[];
  private readonly patterns = new Map<string, SymbolPattern>();

  constructor(
    readonly pack: Pack,
    words: readonly string[],
    phrases: FixedPhrases,
    /** For a span that is known to be a time, in which case does not count. */
    readonly lenient = false,
  ) {
    this.items = [...new Set([...Object.keys(SHAPES), ...(lenient ? words.map(withoutCase) : words)])];
    this.vocabulary = new Vocabulary(this.items);
    const glued = lenient ? new Set<number>() : this.wordsOf("<glued>");
    this.scanner = new Scanner({ settings: pack.settings, vocabulary: this.vocabulary, phrases, glued, lenient });
  }

  symbolsOf(item: string): number[] {
    return this.vocabulary.symbolsOf(this.lenient ? withoutCase(item) : item);
  }

  /** The symbols of a phrase's single words. */
  wordsOf(phrase: string): ReadonlySet<number> {
    const pattern = this.inSymbols(phrase);
    const first = pattern.op === "either" ? pattern.parts[0] : pattern;
    return first?.op === "token" ? first.symbols : new Set();
  }

  inSymbols(pattern: Pattern): SymbolPattern {
    if (typeof pattern === "string") {
      return getOrAdd(this.patterns, pattern, () =>
        isPhrase(pattern)
          ? this.anyOf((this.pack.phrases[pattern] ?? []).map((form) => form.pattern))
          : { op: "token", symbols: new Set(this.symbolsOf(pattern)) },
      );
    }
    if (pattern[0] === "value") return this.inSymbols(pattern[2]);
    if (pattern[0] === "either") return this.anyOf(partsOf(pattern));
    return { op: "sequence", parts: partsOf(pattern).map((part) => this.inSymbols(part)) };
  }

  /** Most choices are lists of words, which need only one set between them. */
  private anyOf(choices: readonly Pattern[]): SymbolPattern {
    const symbols = new Set<number>();
    const others: SymbolPattern[] = [];
    for (const choice of choices) {
      const bare = typeof choice !== "string" && choice[0] === "value" ? choice[2] : choice;
      if (typeof bare !== "string" || isPhrase(bare)) others.push(this.inSymbols(bare));
      else for (const symbol of this.symbolsOf(bare)) symbols.add(symbol);
    }
    return eitherOf(symbols.size === 0 ? others : [{ op: "token", symbols }, ...others]);
  }
}
