// Works out what some tokens mean under a pattern. Each phrase is tried once at each token, so the work is bounded.
import type { Cues } from "../context/cues.js";
import { type Capture, evaluate, NO_MEANING } from "../operations/evaluate.js";
import type { Surroundings, Value } from "../operations/operation.js";
import { EVENT_WORD, type Form, type Pattern } from "../pack/pack.js";
import { numberOfDigits, timeOfDigits } from "../scan/digits.js";
import { SHAPES } from "../scan/shapes.js";
import type { Tokens } from "../scan/tokens.js";
import type { Lexicon } from "./lexicon.js";
import { type Phrase, PLAIN, type Step, Steps } from "./steps.js";

/** A match so far. */
interface Path {
  readonly end: number;
  readonly captures: Capture | undefined;
}

export interface Match extends Path {
  readonly value: Value | undefined;
}

const NONE: readonly never[] = [];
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

function reaches(matches: readonly Match[], end: number): boolean {
  for (let at = 0; at < matches.length; at++) if (matches[at].end === end) return true;
  return false;
}

function withCapture({ end: from, captures }: Path, name: string, value: Value | undefined, to: number): Path {
  return { end: to, captures: { name, value, from, to, previous: captures } };
}

export class Chart {
  private readonly steps: Steps;
  /** By phrase and token together. */
  private readonly matches = new Map<number, readonly Match[]>();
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
    this.steps = new Steps(lexicon);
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
    return this.advance(this.steps.of(pattern), [{ end: from, captures: undefined }]);
  }

  /** The matches of a phrase from a token on: for each end, the first that has a meaning. */
  phraseAt(name: string, from: number): readonly Match[] {
    return from >= this.tokens.count ? NONE : this.matchesOf(this.steps.phraseNamed(name), from);
  }

  private matchesOf(phrase: Phrase, from: number): readonly Match[] {
    const lines = this.steps.viableLines(phrase, this.tokens.symbols[from]);
    if (lines.length === 0) return NONE;
    const key = phrase.id * this.tokens.count + from;
    const known = this.matches.get(key);
    if (known !== undefined) return known;
    const found: Match[] = [];
    const start = [{ end: from, captures: undefined }];
    for (let line = 0; line < lines.length; line++) {
      const paths = this.advance(lines[line].step, start);
      for (let at = 0; at < paths.length; at++) {
        const { end, captures } = paths[at];
        const value = reaches(found, end) ? NO_MEANING : this.meaningOf(lines[line].form, from, paths[at]);
        if (value !== NO_MEANING) found.push({ end, captures, value });
      }
    }
    this.matches.set(key, found);
    return found;
  }

  private meaningOf({ meaning }: Form, from: number, { end, captures }: Path): Value | undefined | typeof NO_MEANING {
    this.evaluated.from = from;
    this.evaluated.to = end;
    return evaluate(meaning, captures, this.surroundings);
  }

  // The loops here use indices: most of a run is over before V8 has optimised this code, and iterators are slow until then.
  private advance(step: Step, paths: readonly Path[]): readonly Path[] {
    const { op, parts } = step;
    if (op === "sequence") {
      let reached = paths;
      for (let at = 0; at < parts.length && reached.length > 0; at++)
        reached = thinned(this.advance(parts[at], reached));
      return reached;
    }
    const onward: Path[] = [];
    if (op !== "either") for (let at = 0; at < paths.length; at++) this.extend(step, paths[at], onward);
    for (let at = 0; op === "either" && at < parts.length; at++) {
      const reached = this.advance(parts[at], paths);
      for (let path = 0; path < reached.length; path++) onward.push(reached[path]);
    }
    return onward;
  }

  private extend(step: Step, path: Path, onward: Path[]): void {
    const { tokens } = this;
    const { bySymbol, phrase } = step;
    const at = path.end;
    if (phrase !== undefined) {
      const matches = this.matchesOf(phrase, at);
      for (let match = 0; match < matches.length; match++) {
        onward.push(withCapture(path, phrase.name, matches[match].value, matches[match].end));
      }
    } else if (at >= tokens.count - 1) return;
    else if (bySymbol === undefined) this.extendOtherwise(step, path, onward);
    else {
      const capture = bySymbol.get(tokens.symbols[at]);
      if (capture === PLAIN) onward.push({ end: at + 1, captures: path.captures });
      else if (capture !== undefined) {
        const value = capture.shape === undefined ? capture.constant : this.valueOfToken(capture.shape, at);
        if (value !== undefined) onward.push(withCapture(path, capture.shape ?? "", value, at + 1));
      }
    }
  }

  private extendOtherwise({ op, parts, constant }: Step, path: Path, onward: Path[]): void {
    const { tokens } = this;
    if (op === "value") {
      for (const { end } of this.advance(parts[0], [path])) onward.push(withCapture(path, "", constant, end));
    } else if (op === "event") {
      const event = this.cues.eventNamed(tokens.keyOf(path.end));
      if (event !== undefined) onward.push(withCapture(path, EVENT_WORD, event, path.end + 1));
    } else {
      for (let { end } = path; end < tokens.count - 1 && this.phraseAt("<date-word>", end).length === 0; ) {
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
