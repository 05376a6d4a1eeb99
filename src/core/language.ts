import { Cues } from "./context/cues.js";
import type { Pack, Settings } from "./pack/pack.js";
import { Grammar } from "./parse/grammar.js";
import { type Numerals, numeralsOf } from "./parse/numerals.js";
import { MOST_CHARACTERS, Reader, type Reading } from "./parse/reader.js";
import { Rewriter } from "./parse/rewrite.js";

/** The same words always read the same, so this many readings are kept. */
const MOST_KEPT = 20_000;

function remembered<Value>(kept: Map<string, Value>, words: string, compute: (words: string) => Value): Value {
  const known = kept.get(words);
  if (known !== undefined) return known;
  if (words.length > MOST_CHARACTERS) return compute("");
  // A slice of a document would keep all of that document in memory.
  const own = ` ${words}`.slice(1);
  const value = compute(own);
  if (kept.size >= MOST_KEPT) kept.clear();
  kept.set(own, value);
  return value;
}

/** A pack at work: its grammar, its cues, and the readings that it has made. */
export class Language {
  readonly grammar: Grammar;
  readonly settings: Settings;
  readonly cues: Cues;
  readonly reader: Reader;
  readonly rewriter: Rewriter;
  private readonly readings = new Map<string, Reading>();
  private readonly numerals = new Map<string, Numerals>();

  constructor(readonly pack: Pack) {
    this.grammar = new Grammar(pack);
    this.settings = pack.settings;
    this.cues = new Cues(pack.cues, pack.settings);
    this.reader = new Reader(this.grammar, this.cues);
    this.rewriter = new Rewriter(this.grammar, this.reader.chart);
  }

  read(words: string): Reading {
    return remembered(this.readings, words, (own) => this.reader.read(this.rewriter.rewritten(own)));
  }

  forgetReadings(): void {
    this.readings.clear();
    this.numerals.clear();
  }

  numeralsIn(words: string): Numerals {
    return remembered(this.numerals, words, (own) => numeralsOf(own, this.reader.lenientChart()));
  }
}
