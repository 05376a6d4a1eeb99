// Works out what some tokens mean under a pattern. Each phrase is tried once at each token, so the work is bounded.
import { getOrAdd } from "../../base/memo.js";
import type { Cues } from "../context/cues.js";
import { type Capture, constantOf, evaluate, NO_MEANING } from "../operations/evaluate.js";
import type { Surroundings, Value } from "../operations/operation.js";
import { EVENT_WORD, type Form, isPhrase, isShape, OTHER_WORDS, type Pattern, partsOf } from "../pack/pack.js";
import { numberOfDigits, timeOfDigits } from "../scan/digits.js";
import { SHAPES } from "../scan/shapes.js";
import type { Tokens } from "../scan/tokens.js";
import type { Lexicon } from "./lexicon.js";

/** What matching a token captures: a shape's own value, a constant, or nothing. */
interface TokenCapture {
  readonly shape?: string;
  readonly constant?: Value;
}

/** A pattern in which each list of words has become one look-up. */
type Step =
  | { readonly op: "token"; readonly bySymbol: ReadonlyMap<number, TokenCapture> }
  | { readonly op: "phrase"; readonly name: string }
  | { readonly op: "sequence" | "either"; readonly parts: readonly Step[] }
  | { readonly op: "value"; readonly constant: Value; readonly part: Step }
  | { readonly op: "event" | "other words" };

/** A match so far. */
interface Path {
  readonly end: number;
  readonly captures: Capture | undefined;
}

export interface Match extends Path {
  readonly value: Value | undefined;
}

const NONE: readonly never[] = [];
const PLAIN: TokenCapture = {};
/** An ambiguous pattern keeps only this many ways to reach each token. */
const MOST_WAYS = 6;

function thinned(paths: readonly Path[]): readonly Path[] {
  if (paths.length <= MOST_WAYS) return paths;
  const ways: number[] = [];
  return paths.filter(({ end }) => {
    ways[end] = (ways[end] ?? 0) + 1;
    return ways[end] <= MOST_WAYS;
  });
}

function withCapture({ end: from, captures }: Path, name: string, value: Value | undefined, to: number): Path {
  return { end: to, captures: { name, value, from, to, previous: captures } };
}

export class Chart {
  private readonly steps = new Map<Pattern, Step>();
  /** By token and then by phrase. */
  private readonly matches = new Map<number, Map<string, readonly Match[]>>();
  private readonly tokens: Tokens;
  /** The tokens whose meaning is being worked out. */
  private readonly evaluated = { from: 0, to: 0 };
  private readonly surroundings: Surroundings;

  constructor(
    readonly lexicon: Lexicon,
    private readonly cues: Cues,
  ) {
    const { evaluated } = this;
    const { tokens } = lexicon.scanner;
    this.tokens = tokens;
    this.surroundings = {
      settings: lexicon.pack.settings,
      words: () => tokens.textOf(evaluated.from, evaluated.to),
      namesEvent() {
        for (let at = evaluated.from; at < evaluated.to; at++) if (cues.eventNamed(tokens.keyOf(at))) return true;
        return false;
      },
    };
  }

  /** To be called whenever the scanner's tokens have changed. */
  reset(): void {
    this.matches.clear();
  }

  /** The first way in which a form gives a meaning to exactly the tokens from `from` up to `to`. */
  whole(form: Form, from: number, to: number): Match | undefined {
    for (const path of this.paths(form.pattern, from)) {
      const value = path.end === to ? this.meaningOf(form, from, path) : NO_MEANING;
      if (value !== NO_MEANING) return { end: to, captures: path.captures, value };
    }
    return undefined;
  }

  /** Each way in which a pattern matches from a token on. */
  paths(pattern: Pattern, from: number): readonly Path[] {
    const step = getOrAdd(this.steps, pattern, () => this.stepOf(pattern));
    return this.advance(step, [{ end: from, captures: undefined }]);
  }

  /** The matches of a phrase from a token on: for each end, the first that has a meaning. */
  phraseAt(name: string, from: number): readonly Match[] {
    if (from >= this.tokens.count) return NONE;
    const here = getOrAdd(this.matches, from, () => new Map());
    const known = here.get(name);
    if (known !== undefined) return known;
    const found: Match[] = [];
    for (const form of this.lexicon.pack.phrases[name] ?? NONE) {
      for (const path of this.paths(form.pattern, from)) {
        if (found.some(({ end }) => end === path.end)) continue;
        const value = this.meaningOf(form, from, path);
        if (value !== NO_MEANING) found.push({ end: path.end, captures: path.captures, value });
      }
    }
    here.set(name, found);
    return found;
  }

  private meaningOf({ meaning }: Form, from: number, { end, captures }: Path): Value | undefined | typeof NO_MEANING {
    this.evaluated.from = from;
    this.evaluated.to = end;
    return evaluate(meaning, captures, this.surroundings);
  }

  private stepOf(pattern: Pattern): Step {
    if (typeof pattern === "string" && isPhrase(pattern)) return { op: "phrase", name: pattern };
    if (pattern === OTHER_WORDS || pattern === EVENT_WORD)
      return { op: pattern === EVENT_WORD ? "event" : "other words" };
    if (typeof pattern === "string") return this.choiceOf([pattern]);
    if (pattern[0] === "either") return this.choiceOf(partsOf(pattern));
    if (pattern[0] === "value") return { op: "value", constant: constantOf(pattern[1]), part: this.stepOf(pattern[2]) };
    return { op: "sequence", parts: partsOf(pattern).map((part) => this.stepOf(part)) };
  }

  private choiceOf(choices: readonly Pattern[]): Step {
    const bySymbol = new Map<number, TokenCapture>();
    const parts: Step[] = [];
    for (const choice of choices) {
      const valued = typeof choice !== "string" && choice[0] === "value";
      const item = valued ? choice[2] : choice;
      if (typeof item !== "string" || isPhrase(item) || item === OTHER_WORDS || item === EVENT_WORD) {
        parts.push(this.stepOf(choice));
        continue;
      }
      const hasValue = isShape(item) && SHAPES[item] !== undefined && SHAPES[item][0] !== "none";
      const capture = valued ? { constant: constantOf(choice[1]) } : hasValue ? { shape: item } : PLAIN;
      if (bySymbol.size === 0) parts.push({ op: "token", bySymbol });
      for (const symbol of this.lexicon.symbolsOf(item)) if (!bySymbol.has(symbol)) bySymbol.set(symbol, capture);
    }
    return parts.length === 1 ? parts[0] : { op: "either", parts };
  }

  private advance(step: Step, paths: readonly Path[]): readonly Path[] {
    if (step.op === "sequence") {
      let reached = paths;
      for (let at = 0; at < step.parts.length && reached.length > 0; at++) {
        reached = thinned(this.advance(step.parts[at], reached));
      }
      return reached;
    }
    const onward: Path[] = [];
    if (step.op !== "either") for (const path of paths) this.extend(step, path, onward);
    else for (const part of step.parts) for (const path of this.advance(part, paths)) onward.push(path);
    return onward;
  }

  private extend(step: Step, path: Path, onward: Path[]): void {
    const { tokens } = this;
    const at = path.end;
    if (at >= tokens.count - 1) return;
    if (step.op === "token") {
      const capture = step.bySymbol.get(tokens.symbols[at]);
      if (capture === PLAIN) onward.push({ end: at + 1, captures: path.captures });
      else if (capture !== undefined) {
        const value = capture.shape === undefined ? capture.constant : this.valueOfToken(capture.shape, at);
        if (value !== undefined) onward.push(withCapture(path, capture.shape ?? "", value, at + 1));
      }
    } else if (step.op === "phrase") {
      for (const { value, end } of this.phraseAt(step.name, at)) onward.push(withCapture(path, step.name, value, end));
    } else if (step.op === "value") {
      for (const { end } of this.advance(step.part, [path])) onward.push(withCapture(path, "", step.constant, end));
    } else if (step.op === "event") {
      const event = this.cues.eventNamed(tokens.keyOf(at));
      if (event !== undefined) onward.push(withCapture(path, EVENT_WORD, event, at + 1));
    } else {
      for (let end = at; end < tokens.count - 1 && this.phraseAt("<date-word>", end).length === 0; ) {
        onward.push({ end: ++end, captures: path.captures });
      }
    }
  }

  private valueOfToken(shape: string, at: number): Value | undefined {
    const { tokens } = this;
    const { settings } = this.lexicon.pack;
    const [kind] = SHAPES[shape];
    if (kind === "text") return tokens.textOf(at);
    if (kind === "number") return numberOfDigits(tokens.textOf(at), settings);
    return tokens.dates.get(tokens.startOf(at)) ?? timeOfDigits(tokens.textOf(at), settings);
  }
}
