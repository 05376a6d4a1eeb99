import { once } from "../base/memo.js";
import { checkMemory } from "../base/memory.js";
import { resourceLines } from "../base/resources.js";
import type { Sentence, Token } from "./document.js";

const abbreviations = once(() => new Set(resourceLines("abbreviations.txt").flatMap((line) => line.split(/\s+/))));

const STOPS = new Set(".!?…؟।");
/** These end a sentence even with no space after them. */
const WIDE_STOPS = new Set("。！？");
const CLOSERS = new Set("\"')]”’»」』）");
const LINE_BREAK = /\r\n|[\n\r\v\f\u0085\u2028\u2029]/g;
/** A list item, or a label such as `Plan:`, at the start of a line. */
const ITEM = /^(?:[-*•·–#]\s|\d{1,2}[.)]\s+\D|\p{Lu}[\p{L} /&]{0,40}:(?:\s|$))/u;
const LOWER_CASE = /^\p{Ll}/u;
/** Prose is wrapped wider than this, so a line that ends sooner was ended on purpose. */
const SHORT_LINE = 45;

/** Whether the punctuation that ends at token `last` closes a sentence, given the token that opened its line. */
function endsWithStop(text: string, tokens: readonly Token[], last: number, lineFirst: number): boolean {
  let index = last;
  while (index > 0 && index > last - 3 && CLOSERS.has(text[tokens[index].start])) {
    if (tokens[index - 1].end !== tokens[index].start) return false;
    index--;
  }
  const stop = tokens[index];
  const next = tokens[last + 1];
  if (WIDE_STOPS.has(text[stop.start])) return !CLOSERS.has(text[next.start]) && !WIDE_STOPS.has(text[next.start]);
  if (!STOPS.has(text[stop.start]) || next.start === tokens[last].end) return false;
  if (LOWER_CASE.test(text.slice(next.start, next.end))) return false;
  if (text[stop.start] !== "." || index !== last || index === 0) return true;
  const word = text.slice(tokens[index - 1].start, tokens[index - 1].end);
  if (/^\d{1,2}$/.test(word)) return index - 1 !== lineFirst;
  return !/^\p{L}$/u.test(word) && !abbreviations().has(word.toLowerCase());
}

/** Whether a single line break parts two sentences, as in a note, or only wraps one, as in newswire. */
function endsAtLineBreak(text: string, lineStart: number, last: Token, next: Token): boolean {
  const ahead = text.slice(next.start, next.start + 48);
  if (text[last.start] === ":" || ITEM.test(ahead)) return true;
  return next.end - lineStart < SHORT_LINE && text[last.start] !== "," && !LOWER_CASE.test(ahead);
}

/** Groups a text's tokens into sentences. Every token is in exactly one. */
export function splitSentences(text: string, tokens: readonly Token[]): Sentence[] {
  const sentences: Sentence[] = [];
  let first = 0;
  let lineFirst = 0;
  for (let index = 0; index + 1 < tokens.length; index++) {
    const token = tokens[index];
    const next = tokens[index + 1];
    const gap = text.slice(token.end, next.start);
    const breaks = gap === "" || gap === " " ? 0 : (gap.match(LINE_BREAK)?.length ?? 0);
    const ends =
      breaks > 1 ||
      endsWithStop(text, tokens, index, lineFirst) ||
      (breaks === 1 && endsAtLineBreak(text, tokens[lineFirst].start, token, next));
    if (breaks > 0) lineFirst = index + 1;
    if (ends) {
      checkMemory(64);
      sentences.push({ tokens: tokens.slice(first, index + 1) });
      first = index + 1;
    }
  }
  if (first < tokens.length) sentences.push({ tokens: tokens.slice(first) });
  return sentences;
}
