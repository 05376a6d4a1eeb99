// Turns a pack's patterns into steps. Each list of words becomes one look-up.
import { getOrAdd } from "../../base/memo.js";
import { constantOf } from "../operations/evaluate.js";
import { EVENT_WORD, isPhrase, OTHER_WORDS, type Pack, type Pattern, partsOf } from "../pack/pack.js";
import { SHAPES } from "../scan/shapes.js";
import { PLAIN, Step, type TokenCapture } from "./step.js";

const NO_PARTS: readonly Step[] = [];

/** The word or shape that a pattern is, with or without a value. */
function wordOf(pattern: Pattern): string | undefined {
  const item = typeof pattern !== "string" && pattern[0] === "value" ? pattern[2] : pattern;
  return typeof item !== "string" || isPhrase(item) || item === OTHER_WORDS || item === EVENT_WORD ? undefined : item;
}

function captureOf(word: Pattern): TokenCapture {
  if (typeof word !== "string") return { shape: undefined, constant: constantOf(word[1] as string | number) };
  return word[0] === "#" && (SHAPES[word]?.[0] ?? "none") !== "none" ? { shape: word, constant: undefined } : PLAIN;
}

export class Steps {
  private readonly byPattern = new Map<Pattern, Step>();

  constructor(
    private readonly phrases: Pack["phrases"],
    private readonly symbolsOf: (word: string) => readonly number[],
  ) {}

  /** The same pattern, phrase or word gives the same step. */
  of(pattern: Pattern): Step {
    return this.byPattern.get(pattern) ?? getOrAdd(this.byPattern, pattern, () => this.build(pattern));
  }

  private part(pattern: Pattern): Step {
    return typeof pattern === "string" ? this.of(pattern) : this.build(pattern);
  }

  /** `map` would give another kind of array once it is optimised, and V8 would drop the code that reads these. */
  private parts(patterns: readonly Pattern[]): Step[] {
    return Array.from(patterns, (pattern) => this.part(pattern));
  }

  private build(pattern: Pattern): Step {
    if (typeof pattern === "string") {
      if (pattern === OTHER_WORDS) return new Step("other words", NO_PARTS);
      if (pattern === EVENT_WORD) return new Step("event", NO_PARTS);
      return isPhrase(pattern) ? this.phrase(pattern) : this.words([pattern]);
    }
    if (pattern[0] === "either") return this.choiceOf(partsOf(pattern));
    return new Step(pattern[0], NO_PARTS, (step) => {
      step.parts = this.parts(partsOf(pattern));
      if (pattern[0] === "value") step.constant = constantOf(pattern[1]);
    });
  }

  private phrase(name: string): Step {
    return new Step("phrase", NO_PARTS, (step) => {
      const forms = this.phrases[name] ?? [];
      step.name = name;
      step.parts = this.parts(forms.map(({ pattern }) => pattern));
      step.meanings = Array.from(forms, ({ meaning }) => meaning);
    });
  }

  private words(words: readonly Pattern[]): Step {
    return new Step("token", NO_PARTS, (step) => {
      const bySymbol = new Map<number, TokenCapture>();
      // Backwards, so that the first word wins a symbol.
      for (let at = words.length - 1; at >= 0; at--) {
        const symbols = this.symbolsOf(wordOf(words[at]) as string);
        const capture = captureOf(words[at]);
        for (let one = 0; one < symbols.length; one++) bySymbol.set(symbols[one], capture);
      }
      step.bySymbol = bySymbol;
    });
  }

  /** All of its words are tried in the place of the first. */
  private choiceOf(choices: readonly Pattern[]): Step {
    const words: Pattern[] = [];
    const parts: Step[] = [];
    for (let at = 0; at < choices.length; at++) {
      if (wordOf(choices[at]) === undefined) parts.push(this.part(choices[at]));
      else if (words.push(choices[at]) === 1) parts.push(this.words(words));
    }
    return parts.length === 1 ? parts[0] : new Step("either", parts);
  }
}
