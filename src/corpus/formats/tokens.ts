import type { Document, Sentence, Span, Token, Tree } from "../../text/document.js";
import type { ReadContext } from "./format.js";

export interface Word {
  readonly form: string;
  readonly pos?: string;
  /** No space follows it. */
  readonly joined?: boolean;
}

/** Makes a text for a corpus that has only tokens: a space between words, and a line for each sentence. */
export class TokenText {
  private lines: string[] = [];
  private length = 0;
  private sentences: Sentence[] = [];
  private readonly skipped?: RegExp;

  constructor({ skipSentences }: ReadContext) {
    this.skipped = skipSentences === undefined ? undefined : new RegExp(skipSentences);
  }

  get isEmpty(): boolean {
    return this.sentences.length === 0;
  }

  /** Adds a sentence, unless it is empty or the manifest says to skip it. */
  add(words: readonly Word[], tree?: Tree): Sentence | undefined {
    const pieces = words.map(({ form, joined }, i) => (joined || i === words.length - 1 ? form : `${form} `));
    const line = pieces.join("");
    if (words.length === 0 || this.skipped?.test(line)) return undefined;
    const tokens = words.map(({ form, pos }, i): Token => {
      const [start, end] = [this.length, this.length + form.length];
      this.length += pieces[i].length;
      return pos === undefined ? { start, end } : { start, end, pos };
    });
    const sentence = tree === undefined ? { tokens } : { tokens, tree };
    this.length++;
    this.lines.push(line);
    this.sentences.push(sentence);
    return sentence;
  }

  /** Ends the document and starts the next. */
  take(id: string, spans: readonly Span[] = []): Document {
    const document = { id, text: this.lines.join("\n"), spans, sentences: this.sentences };
    [this.lines, this.length, this.sentences] = [[], 0, []];
    return document;
  }
}

/** Penn Treebank and Universal Dependencies tags, by which tagged text is told from prose. */
export const KNOWN_POS =
  /^(CC|CD|DT|EX|FW|IN|JJ[RS]?|LS|MD|NNP?S?|PDT|POS|PRP\$?|RB[RS]?|RP|SYM|TO|UH|VB[DGNPZ]?|WDT|WP\$?|WRB|HYPH|[.,:()$#]|``|''|-[LR]RB-|AD[JPV]|AUX|[CS]CONJ|DET|INTJ|NOUN|NUM|PART|PRON|PROPN|PUNCT|VERB)$/;

export const CHUNK_TAG = /^(O|[BIESLUM]([-_].+)?)$/;

export function share<T>(items: readonly T[], test: (item: T) => boolean): number {
  return items.reduce((count, item) => count + (test(item) ? 1 : 0), 0) / Math.max(1, items.length);
}

const BRACKETS: Readonly<Record<string, string>> = { LRB: "(", RRB: ")", LSB: "[", RSB: "]", LCB: "{", RCB: "}" };

/** A word as the Penn Treebank spells it, such as `-LRB-` or `3\/4`, in plain text. */
export function unescaped(word: string): string {
  return word.replace(/-([LR][RSC]B)-|\\([/*])/g, (_, name, character) => character ?? BRACKETS[name]);
}
