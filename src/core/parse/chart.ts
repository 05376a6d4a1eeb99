// Works out what some tokens mean under a pattern. Each phrase is tried once at each token, so the work is bounded.
import type { Cues } from "../context/cues.js";
import { type Capture, evaluate, NO_MEANING } from "../operations/evaluate.js";
import type { Surroundings, Value } from "../operations/operation.js";
import { EVENT_WORD, type Expression, type Pattern } from "../pack/pack.js";
import { numberOfDigits, timeOfDigits } from "../scan/digits.js";
import { SHAPES } from "../scan/shapes.js";
import type { Tokens } from "../scan/tokens.js";
import type { Lexicon } from "./lexicon.js";
import { Paths } from "./paths.js";
import { PLAIN, type Step } from "./step.js";

export interface Match {
  readonly end: number;
  readonly captures: Capture | undefined;
  readonly value: Value | undefined;
}

/** The matches of a phrase from one token on, in a list with those of the other phrases that were tried there. */
interface Tried {
  readonly phrase: Step;
  readonly matches: readonly Match[];
  readonly earlier: Tried | undefined;
}

const NONE: readonly Match[] = [];

function reaches(matches: readonly Match[], end: number): boolean {
  for (let at = 0; at < matches.length; at++) if (matches[at].end === end) return true;
  return false;
}

// The loops here use indices: most of a run is over before V8 has optimised this code, and iterators are slow until then.
export class Chart {
  /** By token. */
  private readonly tried = new Map<number, Tried>();
  private readonly stack = new Paths();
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
    this.tried.clear();
    this.stack.count = 0;
  }

  /** The first way in which a pattern gives a meaning to exactly the tokens from `from` up to `to`. */
  whole(step: Step, meaning: Expression | undefined, from: number, to: number): Match | undefined {
    const { stack } = this;
    const first = this.start(step, from);
    const last = stack.count;
    stack.count = first - 1;
    for (let path = first; path < last; path++) {
      const captures = stack.captures[path];
      const value = stack.ends[path] === to ? this.meaningOf(meaning, captures, from, to) : NO_MEANING;
      if (value !== NO_MEANING) return { end: to, captures, value };
    }
    return undefined;
  }

  /** Each way in which a pattern matches from a token on. */
  paths(pattern: Pattern, from: number): readonly Omit<Match, "value">[] {
    const { stack } = this;
    const first = this.start(this.lexicon.steps.of(pattern), from);
    const paths = stack.ends
      .slice(first, stack.count)
      .map((end, at) => ({ end, captures: stack.captures[first + at] }));
    stack.count = first - 1;
    return paths;
  }

  /** The matches of a phrase from a token on: for each end, the first that has a meaning. */
  phraseAt(name: string, from: number): readonly Match[] {
    return from >= this.tokens.count ? NONE : this.matchesOf(this.lexicon.steps.of(name), from);
  }

  /** Pushes an empty path at a token, and then the ways in which a step goes on from it. Gives the first of those. */
  private start(step: Step, from: number): number {
    const { stack } = this;
    stack.push(from, undefined);
    const first = stack.count;
    this.advance(step, first - 1, first);
    return first;
  }

  private matchesOf(phrase: Step, from: number): readonly Match[] {
    const symbol = this.tokens.symbols[from];
    if (!phrase.mayMatch(symbol)) return NONE;
    for (let tried = this.tried.get(from); tried !== undefined; tried = tried.earlier) {
      if (tried.phrase === phrase) return tried.matches;
    }
    const { stack } = this;
    const lines = phrase.viableParts(symbol);
    let matches = NONE;
    for (let line = 0; line < lines.length; line++) {
      const first = this.start(phrase.parts[lines[line]], from);
      for (let path = first; path < stack.count; path++) {
        const end = stack.ends[path];
        const captures = stack.captures[path];
        if (reaches(matches, end)) continue;
        const value = this.meaningOf(phrase.meanings?.[lines[line]], captures, from, end);
        if (value === NO_MEANING) continue;
        const match = { end, captures, value };
        matches = matches === NONE ? [match] : matches.concat(match);
      }
      stack.count = first - 1;
    }
    this.tried.set(from, { phrase, matches, earlier: this.tried.get(from) });
    return matches;
  }

  private meaningOf(
    meaning: Expression | undefined,
    captures: Capture | undefined,
    from: number,
    to: number,
  ): Value | undefined | typeof NO_MEANING {
    this.evaluated.from = from;
    this.evaluated.to = to;
    return evaluate(meaning, captures, this.surroundings);
  }

  /** Pushes each way in which a step goes on from the paths between `first` and `last`. */
  private advance(step: Step, first: number, last: number): void {
    const { stack } = this;
    const { symbols } = this.tokens;
    let from = first;
    while (from < last && !step.mayMatch(symbols[stack.ends[from]])) from++;
    if (from === last) return;
    const { op, parts } = step;
    if (op === "sequence") {
      const base = stack.count;
      let to = last;
      for (let part = 0; part < parts.length && from < to; part++) {
        const onward = stack.count;
        this.advance(parts[part], from, to);
        stack.thin(onward);
        from = onward;
        to = stack.count;
      }
      stack.count = base;
      stack.keep(from, to);
    } else if (op === "either") for (let part = 0; part < parts.length; part++) this.advance(parts[part], from, last);
    else for (; from < last; from++) this.extend(step, from);
  }

  private extend(step: Step, path: number): void {
    const { tokens, stack } = this;
    const at = stack.ends[path];
    if (step.op === "phrase") {
      const matches = this.matchesOf(step, at);
      for (let match = 0; match < matches.length; match++) {
        this.capture(path, step.name, matches[match].value, matches[match].end);
      }
    } else if (at >= tokens.count - 1) return;
    else if (step.bySymbol === undefined) this.extendOtherwise(step, path);
    else {
      const capture = step.bySymbol.get(tokens.symbols[at]);
      if (capture === PLAIN) stack.push(at + 1, stack.captures[path]);
      else if (capture !== undefined) {
        const value = capture.shape === undefined ? capture.constant : this.valueOfToken(capture.shape, at);
        if (value !== undefined) this.capture(path, capture.shape ?? "", value, at + 1);
      }
    }
  }

  /** Pushes a path that goes on from another, with one more capture. */
  private capture(path: number, name: string, value: Value | undefined, to: number): void {
    const { stack } = this;
    stack.push(to, { name, value, from: stack.ends[path], to, previous: stack.captures[path] });
  }

  private extendOtherwise({ op, parts, constant }: Step, path: number): void {
    const { tokens, stack } = this;
    let end = stack.ends[path];
    if (op === "value") {
      const first = stack.count;
      this.advance(parts[0], path, path + 1);
      const last = stack.count;
      stack.count = first;
      for (let inner = first; inner < last; inner++) this.capture(path, "", constant, stack.ends[inner]);
    } else if (op === "event") {
      const event = this.cues.eventNamed(tokens.keyOf(end));
      if (event !== undefined) this.capture(path, EVENT_WORD, event, end + 1);
    } else {
      while (end < tokens.count - 1 && this.phraseAt("<date-word>", end).length === 0)
        stack.push(++end, stack.captures[path]);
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
