// A pack's words as symbols, with the scanner that finds them and its patterns in those symbols.
import { getOrAdd } from "../../base/memo.js";
import { isPhrase, type Pack, type Pattern, partsOf, wordsUnder } from "../pack/pack.js";
import { Compounds } from "../scan/compounds.js";
import type { FixedPhrases } from "../scan/fixed-phrases.js";
import { Scanner } from "../scan/scanner.js";
import { SHAPES } from "../scan/shapes.js";
import { requiredCase, Vocabulary } from "../scan/vocabulary.js";
import { Steps } from "./steps.js";

const withoutCase = (item: string): string => item.slice(requiredCase(item));

/** The single words of a pattern, and whether it matches nothing else. */
interface WordList {
  readonly symbols: readonly number[];
  readonly isWhole: boolean;
}

export class Lexicon {
  readonly vocabulary: Vocabulary;
  readonly scanner: Scanner;
  readonly steps: Steps;
  /** By symbol, less one: its word or shape. */
  readonly items: readonly string[];
  private readonly symbols = new Map<string, readonly number[]>();
  private readonly lists = new Map<string, WordList>();

  constructor(
    readonly pack: Pack,
    words: readonly string[],
    phrases: FixedPhrases,
    /** For a span that is known to be a time, in which case does not count. */
    readonly lenient = false,
  ) {
    this.items = [...new Set([...Object.keys(SHAPES), ...(lenient ? words.map(withoutCase) : words)])];
    this.vocabulary = new Vocabulary(this.items);
    this.steps = new Steps(pack.phrases, (item) => this.symbolsOf(item));
    const glued = lenient ? new Set<number>() : this.wordsOf("<glued>");
    const { settings } = pack;
    const joining = settings.compounds?.map((name) => `<${name}>`);
    const compounds = joining && new Compounds(wordsUnder(joining, pack.phrases).map(withoutCase));
    this.scanner = new Scanner({ settings, vocabulary: this.vocabulary, phrases, glued, compounds, lenient });
  }

  symbolsOf(item: string): readonly number[] {
    let symbols = this.symbols.get(item);
    if (symbols === undefined) {
      symbols = this.vocabulary.symbolsOf(this.lenient ? withoutCase(item) : item);
      this.symbols.set(item, symbols);
    }
    return symbols;
  }

  /** The symbols of a phrase's single words. Saved models depend on which those are. */
  wordsOf(phrase: string): ReadonlySet<number> {
    return new Set(this.listOf(phrase).symbols);
  }

  private listOf(pattern: Pattern): WordList {
    if (typeof pattern === "string") {
      if (!isPhrase(pattern)) return { symbols: this.symbolsOf(pattern), isWhole: true };
      const forms = this.pack.phrases[pattern] ?? [];
      return getOrAdd(this.lists, pattern, () => this.joined(forms.map((form) => form.pattern)));
    }
    if (pattern[0] === "value") return this.listOf(pattern[2]);
    return pattern[0] === "either" ? this.joined(partsOf(pattern)) : { symbols: [], isWhole: false };
  }

  /** Of several choices, one that also matches longer text adds none of its words. */
  private joined(choices: readonly Pattern[]): WordList {
    const lists = choices.map((choice) => this.listOf(choice));
    if (lists.length === 1) return lists[0];
    const whole = lists.filter(({ isWhole }) => isWhole);
    return { symbols: [...new Set(whole.flatMap(({ symbols }) => symbols))], isWhole: whole.length === lists.length };
  }
}
