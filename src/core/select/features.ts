// What the model sees of a candidate. Stored models depend on these hashes and priors: add to them, but change none.
import type { Lexicon } from "../parse/lexicon.js";
import { hashOf } from "../scan/vocabulary.js";
import type { Candidate } from "./candidates.js";

/** The score before any learning. Training only corrects it, so a rule that no corpus exercises works as written. */
export function priorOf({ preferred, verdict }: Candidate): number {
  if (preferred) return verdict === "sure" ? 5 : 2.5;
  return verdict === "maybe" ? -2 : -1;
}

/** Thirty bits, which V8 keeps as small integers. */
function pair(a: number, b: number): number {
  const mixed = Math.imul(Math.imul(a, 0x9e3779b1) ^ b, 0x85ebca6b);
  return (mixed ^ (mixed >>> 15)) & 0x3fffffff;
}

const triple = (a: number, b: number, c: number): number => pair(pair(a, b), c);

export class Features {
  /** By symbol, the hash of the first of the pack's feature classes that holds it, or 0. */
  private readonly classes: Int32Array;
  private readonly values = new Int32Array(19);

  constructor(private readonly lexicon: Lexicon) {
    this.classes = new Int32Array(lexicon.vocabulary.size);
    for (const name of lexicon.pack.settings.featureClasses) {
      const hash = hashOf(name);
      for (const symbol of lexicon.wordsOf(`<${name}>`)) this.classes[symbol] ||= hash;
    }
  }

  /** Of a candidate in the scanner's latest text. The next call overwrites them. */
  of({ from, to, ready: { hash: rule }, preferred }: Candidate): Int32Array {
    const { values, classes } = this;
    const { tokens } = this.lexicon.scanner;
    const { symbols } = tokens;
    // A token's kind is its class, or else its word.
    const firstKind = classes[symbols[from]] || tokens.hashOf(from);
    let words = 1;
    let kinds = 2;
    let head = 0;
    let lastKind = 0;
    for (let at = from; at < to; at++) {
      head = tokens.hashOf(at);
      lastKind = classes[symbols[at]] || head;
      words = pair(words, head);
      kinds = pair(kinds, lastKind);
    }
    const before = tokens.hashOf(from - 1);
    const after = tokens.hashOf(to);
    const kindBefore = classes[symbols[from - 1]] || before;
    const kindAfter = classes[symbols[to]] || after;
    const cases = 9 * tokens.caseOf(from - 1) + 3 * tokens.caseOf(to - 1) + tokens.caseOf(to);
    // The expression itself.
    values[0] = words;
    values[1] = kinds;
    values[2] = pair(rule, preferred ? 1 : 0);
    values[3] = pair(3, preferred ? 1 : 0);
    values[4] = pair(4, firstKind);
    values[5] = pair(5, head);
    values[6] = triple(16, firstKind, rule);
    values[7] = triple(15, cases, rule);
    // The words before it.
    values[8] = pair(6, kindBefore);
    values[9] = triple(8, kindBefore, firstKind);
    values[10] = triple(10, before, rule);
    values[11] = triple(12, before, kinds);
    values[12] = pair(triple(17, before, from < 2 ? 0 : tokens.hashOf(from - 2)), firstKind);
    // The words after it.
    values[13] = pair(7, kindAfter);
    values[14] = triple(9, kindAfter, lastKind);
    values[15] = triple(11, after, rule);
    values[16] = triple(13, after, kinds);
    values[17] = triple(14, after, head);
    values[18] = pair(triple(18, after, to + 1 < tokens.count ? tokens.hashOf(to + 1) : 0), lastKind);
    return values;
  }
}
