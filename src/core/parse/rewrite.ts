// Replaces phrases by the words that they stand for, and keeps the way back to the untouched text.
import { once } from "../../base/memo.js";
import type { Extent } from "../../text/document.js";
import { captureNamed, listOf } from "../operations/evaluate.js";
import { Automaton, MOST_TOKENS, type State } from "./automaton.js";
import type { Chart } from "./chart.js";
import type { Grammar } from "./grammar.js";

export const PLACEHOLDER = /<[^<>\s]+(?: [1-9])?>/g;

export interface Edit extends Extent {
  readonly replacement: string;
}

/** A text after one round of edits, which are in order and do not overlap. */
export class EditedText {
  readonly text: string;
  /** Where each replacement lies in the new text. */
  readonly places: Extent[] = [];

  constructor(
    original: string,
    readonly edits: readonly Edit[],
  ) {
    let [text, copied] = ["", 0];
    for (const { start, end, replacement } of edits) {
      // A blank on either side keeps the new words from running into their neighbours.
      const gap = (at: number): string => (/[^\s!-/:-@]/.test(original[at] ?? " ") ? " " : "");
      text += original.slice(copied, start) + gap(start - 1);
      this.places.push({ start: text.length, end: text.length + replacement.length });
      text += replacement + gap(end);
      this.resumptions.push(text.length);
      copied = end;
    }
    this.text = text + original.slice(copied);
  }

  /** For each edit, where the untouched text goes on after it. */
  private readonly resumptions: number[] = [];

  /** Undefined if the extent starts or ends inside a replacement. */
  original({ start, end }: Extent): Extent | undefined {
    const [from, to] = [this.offsetOf(start, false), this.offsetOf(end, true)];
    return from === undefined || to === undefined ? undefined : { start: from, end: to };
  }

  private offsetOf(offset: number, isEnd: boolean): number | undefined {
    const index = countBefore(this.places, isEnd ? offset : offset + 1) - 1;
    if (index < 0) return offset;
    const [place, edit] = [this.places[index], this.edits[index]];
    if (offset === (isEnd ? place.end : place.start)) return isEnd ? edit.end : edit.start;
    return offset < place.end ? undefined : edit.end + offset - this.resumptions[index];
  }
}

/** How many of some extents, in order, start before an offset. */
export function countBefore(extents: readonly Extent[], offset: number): number {
  let [low, high] = [0, extents.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (extents[middle].start < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

export class Rewriter {
  private readonly automaton = once(() => {
    const { pack, lexicon } = this.grammar;
    const patterns = pack.rewrites.map(({ pattern }) => lexicon.steps.of(pattern));
    return new Automaton(patterns, lexicon.vocabulary.size);
  });

  constructor(
    private readonly grammar: Grammar,
    private readonly chart: Chart,
  ) {}

  /** Fixed phrases are replaced first, and then patterns. A round that changes nothing is left out. */
  rounds(text: string): EditedText[] {
    const rounds: EditedText[] = [];
    const fixed = this.grammar.fixedPhrases.hasRewrites ? this.fixedEdits(text) : [];
    if (fixed.length > 0) rounds.push(new EditedText(text, fixed));
    const latest = rounds[0]?.text ?? text;
    const patterned = this.grammar.pack.rewrites.length > 0 ? this.patternEdits(latest) : [];
    return patterned.length > 0 ? [...rounds, new EditedText(latest, patterned)] : rounds;
  }

  rewritten(text: string): string {
    return this.rounds(text).at(-1)?.text ?? text;
  }

  private fixedEdits(text: string): Edit[] {
    const { scanner } = this.grammar.lexicon;
    scanner.scan(text);
    return scanner.found.flatMap(({ start, end, phrase: { replacement } }) =>
      replacement === undefined ? [] : { start, end, replacement },
    );
  }

  private patternEdits(text: string): Edit[] {
    const automaton = this.automaton();
    const tokens = this.grammar.lexicon.scanner.scan(text);
    const edits: Edit[] = [];
    for (let from = 1; from < tokens.count - 1; from++) {
      let longest: { readonly index: number; readonly to: number } | undefined;
      let state: State | null = automaton.enter(tokens.symbols[from]);
      for (let to = from + 1; state !== null && to < tokens.count && to - from <= MOST_TOKENS; to++) {
        // A later line replaces an earlier one.
        if (state.accepts.length > 0) longest = { index: state.accepts[state.accepts.length - 1], to };
        state = automaton.step(state, tokens.symbols[to]);
      }
      const replacement = longest && this.filledIn(longest.index, from, longest.to);
      if (longest === undefined || replacement === undefined) continue;
      edits.push({ start: tokens.startOf(from), end: tokens.endOf(longest.to - 1), replacement });
      from = longest.to - 1;
    }
    return edits;
  }

  private filledIn(index: number, from: number, to: number): string | undefined {
    const { pattern, replacement } = this.grammar.pack.rewrites[index];
    this.chart.reset();
    const path = this.chart.paths(pattern, from).find(({ end }) => end === to);
    const captures = listOf(path?.captures);
    const filled = replacement.replace(PLACEHOLDER, (name) => {
      const capture = captureNamed(name, captures);
      return capture === undefined || capture.to === capture.from
        ? ""
        : this.grammar.lexicon.scanner.tokens.textOf(capture.from, capture.to);
    });
    return path && filled.trim();
  }
}
