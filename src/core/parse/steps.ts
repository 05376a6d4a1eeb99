// Patterns in the form that the chart walks: each list of words is one look-up, and each phrase knows which of its
// lines can start with a given token.
import { getOrAdd } from "../../base/memo.js";
import { constantOf } from "../operations/evaluate.js";
import type { Value } from "../operations/operation.js";
import { EVENT_WORD, type Form, isPhrase, OTHER_WORDS, type Pattern, partsOf } from "../pack/pack.js";
import { SHAPES } from "../scan/shapes.js";
import type { Lexicon } from "./lexicon.js";

/** What matching a token captures: a shape's own value, a constant, or neither. */
export interface TokenCapture {
  readonly shape: string | undefined;
  readonly constant: Value | undefined;
}

export const PLAIN: TokenCapture = { shape: undefined, constant: undefined };

/** Every step has every field, so that V8 sees one kind of object. */
export class Step {
  bySymbol: Map<number, TokenCapture> | undefined;
  phrase: Phrase | undefined;
  constant: Value | undefined;

  constructor(
    readonly op: "token" | "phrase" | "sequence" | "either" | "value" | "event" | "other words",
    readonly parts: readonly Step[] = [],
  ) {}
}

export interface Phrase {
  readonly name: string;
  /** Numbers the phrases from 0. */
  readonly id: number;
  /** By symbol: the lines that can start with it, or match no token at all. */
  readonly viable: Map<number, readonly Line[]>;
  lines: readonly Line[] | undefined;
}

export interface Line {
  readonly form: Form;
  readonly step: Step;
}

/** How a step may begin, as bits: by taking the token, or by matching nothing. */
const [TAKES, SKIPS] = [1, 2];
/** No token has it, so only a line that can match nothing is viable there. */
const NO_SYMBOL = -1;

export class Steps {
  private readonly byPattern = new Map<Pattern, Step>();
  private readonly phrases = new Map<string, Phrase>();

  constructor(private readonly lexicon: Lexicon) {}

  of(pattern: Pattern): Step {
    return this.byPattern.get(pattern) ?? getOrAdd(this.byPattern, pattern, () => this.build(pattern));
  }

  phraseNamed(name: string): Phrase {
    return getOrAdd(this.phrases, name, () => ({ name, id: this.phrases.size, viable: new Map(), lines: undefined }));
  }

  viableLines(phrase: Phrase, symbol: number): readonly Line[] {
    let lines = phrase.viable.get(symbol);
    if (lines === undefined) {
      phrase.lines ??= (this.lexicon.pack.phrases[phrase.name] ?? []).map((form) => ({
        form,
        step: this.build(form.pattern),
      }));
      lines = phrase.lines.filter(({ step }) => this.beginning(step, symbol) !== 0);
      phrase.viable.set(symbol, lines);
    }
    return lines;
  }

  private beginning({ op, parts, bySymbol, phrase }: Step, symbol: number): number {
    if (bySymbol !== undefined) return bySymbol.has(symbol) ? TAKES : 0;
    if (op === "event" || op === "other words") return symbol === NO_SYMBOL ? 0 : TAKES;
    if (phrase !== undefined) {
      if (this.viableLines(phrase, symbol).length === 0) return 0;
      return (symbol === NO_SYMBOL ? 0 : TAKES) | (this.viableLines(phrase, NO_SYMBOL).length > 0 ? SKIPS : 0);
    }
    let ways = 0;
    for (let at = 0; at < parts.length; at++) {
      const own = this.beginning(parts[at], symbol);
      if (op === "either") ways |= own;
      else if (own & SKIPS) ways |= own & TAKES;
      else return ways | own;
    }
    return op === "either" ? ways : ways | SKIPS;
  }

  private build(pattern: Pattern): Step {
    if (typeof pattern === "string") {
      if (pattern === OTHER_WORDS || pattern === EVENT_WORD)
        return new Step(pattern === EVENT_WORD ? "event" : "other words");
      if (!isPhrase(pattern)) return this.choiceOf([pattern]);
      const step = new Step("phrase");
      step.phrase = this.phraseNamed(pattern);
      return step;
    }
    if (pattern[0] === "either") return this.choiceOf(partsOf(pattern));
    const step = new Step(
      pattern[0],
      partsOf(pattern).map((part) => this.build(part)),
    );
    if (pattern[0] === "value") step.constant = constantOf(pattern[1]);
    return step;
  }

  private choiceOf(choices: readonly Pattern[]): Step {
    const bySymbol = new Map<number, TokenCapture>();
    const words = new Step("token");
    words.bySymbol = bySymbol;
    const parts: Step[] = [];
    for (const choice of choices) {
      const valued = typeof choice !== "string" && choice[0] === "value";
      const item = valued ? choice[2] : choice;
      if (typeof item !== "string" || isPhrase(item) || item === OTHER_WORDS || item === EVENT_WORD) {
        parts.push(this.build(choice));
        continue;
      }
      const shape = !valued && item[0] === "#" && (SHAPES[item]?.[0] ?? "none") !== "none" ? item : undefined;
      const capture = valued || shape ? { shape, constant: valued ? constantOf(choice[1]) : undefined } : PLAIN;
      if (!parts.includes(words)) parts.push(words);
      for (const symbol of this.lexicon.symbolsOf(item)) if (!bySymbol.has(symbol)) bySymbol.set(symbol, capture);
    }
    return parts.length === 1 ? parts[0] : new Step("either", parts);
  }
}
