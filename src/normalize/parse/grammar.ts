// Rewrites a row of items, always by the first rule that matches, until no rule does.
import { getOrAdd } from "../../base/memo.js";
import type { Item, Kinds } from "./item.js";

type Captures<Pattern> = Pattern extends `${string}<${infer Kind extends keyof Kinds}>${infer Rest}`
  ? [Rest extends `?${string}` ? Kinds[Kind] | undefined : Kinds[Kind], ...Captures<Rest>]
  : [];

type Outcome = Item | false | undefined;

export interface Rule {
  /** The phrase that it matches, which is also its name. */
  readonly phrase: string;
  readonly build: (...captures: never[]) => Outcome;
}

/**
 * A phrase is a row of `words|or|others` and `<kinds>`, each optional if `?` follows. `^` and `$` are the ends of the
 * expression, and `plural:<kind>` needs a plural. `build` gets each kind's meaning, and may decline.
 */
export function rule<Phrase extends string>(phrase: Phrase, build: (...captures: Captures<Phrase>) => Outcome): Rule {
  return { phrase, build: build as unknown as Rule["build"] };
}

interface Element {
  readonly kind: keyof Kinds | undefined;
  readonly words: readonly string[];
  readonly optional: boolean;
  readonly plural: boolean;
  /** An item can fit only if its signature shares one of these bits. */
  readonly bits: number;
}

interface Compiled extends Rule {
  readonly elements: readonly Element[];
  readonly atStart: boolean;
  readonly atEnd: boolean;
  /** How many items it needs, and a bit for each element that needs one. */
  readonly least: number;
  readonly needs: number;
}

/** Each kind has one of the low bits of a signature and each word one of the high bits, which others may share. */
const symbolBits = new Map<string, number>();

function bitOf(symbol: string, isKind: boolean): number {
  return getOrAdd(
    symbolBits,
    isKind ? `<${symbol}>` : symbol,
    () => 1 << (isKind ? symbolBits.size % 19 : 19 + (symbolBits.size % 11)),
  );
}

/** Where a word or kind is needed: rules and their elements, packed as 32 × rule + element. */
interface Uses {
  readonly bit: number;
  readonly places: number[];
}

function compile({ phrase, build }: Rule): Compiled {
  const pieces = phrase.split(" ");
  const elements = pieces
    .filter((piece) => piece !== "^" && piece !== "$")
    .map((piece): Element => {
      const kind = /<(\w+)>/.exec(piece)?.[1] as keyof Kinds | undefined;
      const words = kind === undefined ? piece.replace("?", "").split("|") : [];
      const bits = words.reduce((all, word) => all | bitOf(word, false), kind === undefined ? 0 : bitOf(kind, true));
      return { kind, words, bits, optional: piece.endsWith("?"), plural: piece.startsWith("plural:") };
    });
  const needs = elements.reduce((bits, { optional }, index) => (optional ? bits : bits | (1 << index)), 0);
  const least = elements.filter(({ optional }) => !optional).length;
  return { phrase, build, elements, atStart: pieces[0] === "^", atEnd: pieces.at(-1) === "$", least, needs };
}

function fits({ kind, words, plural, bits }: Element, item: Item, signature: number): boolean {
  if ((bits & signature) === 0) return false;
  if (kind === undefined) return item.word !== undefined && words.includes(item.word);
  return item[kind] !== undefined && (!plural || item.plural === true);
}

/** Applies a rule at one place, if it matches there. */
function rewrite(
  { elements, atEnd, build }: Compiled,
  items: Item[],
  signatures: number[],
  start: number,
): Item | undefined {
  let end = start;
  for (const element of elements) {
    if (end < items.length && fits(element, items[end], signatures[end])) end++;
    else if (!element.optional) return undefined;
  }
  if (atEnd && end < items.length) return undefined;
  const captures: unknown[] = [];
  let next = start;
  for (const element of elements) {
    const item = next < end && fits(element, items[next], signatures[next]) ? items[next++] : undefined;
    if (element.kind !== undefined) captures.push(item?.[element.kind]);
  }
  const built = build(...(captures as never[]));
  if (!built) return undefined;
  items[start] = built;
  for (let at = end; at < items.length; at++) {
    items[at - end + start + 1] = items[at];
    signatures[at - end + start + 1] = signatures[at];
  }
  for (let gone = end - start - 1; gone > 0; gone--) items.pop();
  return built;
}

export class Grammar {
  private readonly rules: readonly Compiled[];
  private readonly byWord = new Map<string, Uses>();
  private readonly byKind = new Map<string, Uses>();
  /** For each rule, the elements that some item could fill. Most rules are never tried. */
  private readonly filled: Int32Array;
  private readonly needs: Int32Array;
  /** The entries of `byWord` and `byKind` that `filled` already reflects. */
  private noticed: Uses[] = [];
  /** A bit for each rule that is worth trying. */
  private readonly agenda: Int32Array;

  constructor(rules: readonly Rule[]) {
    this.rules = rules.map(compile);
    this.filled = new Int32Array(rules.length);
    this.needs = Int32Array.from(this.rules, ({ needs }) => needs);
    this.agenda = new Int32Array((rules.length >> 5) + 1);
    for (const [index, { elements }] of this.rules.entries()) {
      for (const [position, { kind, words, optional }] of elements.entries()) {
        const lists = words.map((word) => getOrAdd(this.byWord, word, () => ({ bit: bitOf(word, false), places: [] })));
        if (kind !== undefined) lists.push(getOrAdd(this.byKind, kind, () => ({ bit: bitOf(kind, true), places: [] })));
        if (!optional) for (const list of lists) list.places.push(32 * index + position);
      }
    }
  }

  knows(word: string): boolean {
    return this.byWord.has(word);
  }

  private fill(uses: Uses): void {
    this.noticed.push(uses);
    for (const place of uses.places) {
      const index = place >> 5;
      this.filled[index] |= 1 << (place & 31);
      if (this.filled[index] === this.needs[index]) this.agenda[index >> 5] |= 1 << (index & 31);
    }
  }

  /** Puts the rules that an item makes possible on the agenda, and gives its signature. */
  private notice(item: Item): number {
    let signature = 0;
    for (const key in item) {
      const meaning = item[key as keyof Item];
      if (meaning === undefined) continue;
      const uses = key === "word" ? this.byWord.get(meaning as string) : this.byKind.get(key);
      if (uses === undefined) continue;
      signature |= uses.bit;
      if (!this.noticed.includes(uses)) this.fill(uses);
    }
    return signature;
  }

  private applyFirst(items: Item[], signatures: number[]): Compiled | undefined {
    for (let block = 0; block < this.agenda.length; block++) {
      for (let bits = this.agenda[block]; bits !== 0; bits &= bits - 1) {
        const candidate = this.rules[32 * block + 31 - Math.clz32(bits & -bits)];
        const last = Math.min(items.length - candidate.least, candidate.atStart ? 0 : items.length);
        for (let start = 0; start <= last; start++) {
          const built = rewrite(candidate, items, signatures, start);
          if (built === undefined) continue;
          signatures[start] = this.notice(built);
          return candidate;
        }
      }
    }
    return undefined;
  }

  /** Reduces the items in place, and gives the phrases of the rules that it used. */
  reduce(items: Item[]): string[] {
    this.filled.fill(0);
    this.agenda.fill(0);
    this.noticed = [];
    const signatures = items.map((item) => this.notice(item));
    const used: string[] = [];
    for (let applied = this.applyFirst(items, signatures); applied; applied = this.applyFirst(items, signatures))
      used.push(applied.phrase);
    return used;
  }
}
