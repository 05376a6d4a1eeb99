import { once } from "../base/memo.js";
import { resourceLines } from "../base/resources.js";
import type { Document, Sentence, Token } from "../text/document.js";

const abbreviations = once(() => new Set(resourceLines("abbreviations.txt").flatMap((line) => line.split(/\s+/))));

const ALPHANUMERIC = /^[\p{L}\p{N}]/u;
const DIGIT = /^\d/;
const CLITIC = /^['’](?:s|d|m|re|ve|ll)$/i;
/** These stay inside a word when letters or digits touch them on both sides. */
const INNER = new Set(["-", "‐", "‑", "/", "&", ".", "_", "'", "’"]);

/** Whether a full stop that does not end the sentence belongs to the word before it. */
function isAbbreviation(word: string): boolean {
  return /^(?:\p{L}{1,2}\.)*\p{L}$/u.test(word) || abbreviations().has(word.toLowerCase());
}

/**
 * The words of a sentence as the Penn Treebank cuts them, from timex's finer tokens: `q6h`, `10:30`, `U.S.` and
 * `well-known` are one word each, and `isn't` is `is` and `n't`. Every token starts inside exactly one word.
 */
export function wordsOf(text: string, { tokens }: Sentence): Token[] {
  const forms = tokens.map(({ start, end }) => text.slice(start, end));
  const touchesNext = (index: number): boolean => tokens[index + 1]?.start === tokens[index].end;
  const words: Token[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const { start } = tokens[index];
    const joins = ALPHANUMERIC.test(forms[index]);
    while (joins && touchesNext(index)) {
      const next = forms[index + 1];
      const bridges = touchesNext(index + 1) && ALPHANUMERIC.test(forms[index + 2]);
      if (ALPHANUMERIC.test(next)) index++;
      else if (bridges && INNER.has(next)) index += 2;
      else if (bridges && next === ":" && DIGIT.test(forms[index]) && DIGIT.test(forms[index + 2])) index += 2;
      else if (next.length === 2 && /^['’]t$/i.test(next)) index++;
      else {
        const closesSentence = index + 2 === tokens.length;
        if (next === "." && !closesSentence && isAbbreviation(text.slice(start, tokens[index].end))) index++;
        break;
      }
    }
    const { end } = tokens[index];
    const word = text.slice(start, end);
    const clitic = /.n['’]t$/i.test(word) ? 3 : word.length > 2 && CLITIC.test(word.slice(-2)) ? 2 : 0;
    if (joins && clitic > 0) words.push({ start, end: end - clitic }, { start: end - clitic, end });
    else words.push({ start, end });
  }
  return words;
}

/** A sentence's words: the corpus's own tokens, or else treebank-style words made from ours. */
export function wordsIn(document: Document, sentence: Sentence): readonly Token[] {
  return document.sentences === undefined || sentence.fine ? wordsOf(document.text, sentence) : sentence.tokens;
}
