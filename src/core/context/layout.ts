// The layout of a clinical note: its sections, lines and sentences, which limit what a date or a word has a say in.
import type { Extent } from "../../text/document.js";
import type { Cues } from "./cues.js";
import { STOP } from "./words.js";

/** Of two words in a heading, the kind that comes first here wins: "History of present illness" is no history. */
const HEADING_KINDS = ["section", "medication", "plan", "history"] as const;
export type SectionKind = (typeof HEADING_KINDS)[number];

export interface NoteSection extends Extent {
  readonly kind: SectionKind;
  /** Where its heading ends. */
  readonly body: number;
}

/**
 * Up to six words that open a line or sentence, and end in a colon or fill their line. It is read backwards from its
 * end, as few characters can be one.
 */
const HEADING =
  /[:\n](?<=(?:^[ \t#*]{0,8}|[.,;][ \t]{0,4})(\p{L}[\p{L}/&'-]{0,20}(?: [\p{L}/&()][\p{L}/&()'-]{0,20}){0,5})([ \t*]{0,8}\r?[:\n]))/gmu;
/** Most sentences end in a word too long to be an abbreviation, and need no closer look. */
const CLEAR_END = /\.(?<=[a-z]{5}\.)[ \t]/g;
/** The end of a sentence, with the word before it and the character after it. */
const SENTENCE_END = /[.!?](?<=(\p{L}{0,30}).)(?:[ \t]|,(?=\S))(?=[ \t]{0,8}(\S))/gu;
/** Words, of which "h/o" and "D.O.B" are one each. */
const WORD = /\p{L}[\p{L}\p{M}]*(?:[/.]\p{L}(?!\p{L}))*/gu;
/** A line this long may have been wrapped. */
const FULL_LINE = 55;
/** How much of a sentence is read on each side of an expression. */
const WINDOW = 160;

const isLower = (text: string): boolean => /^\p{Ll}/u.test(text);

export function wordsIn(text: string): string[] {
  return text.match(WORD)?.map((word) => word.replaceAll(".", "").toLowerCase()) ?? [];
}

/** A history or a list of drugs that starts on its heading's line ends at the first line that opens with a capital. */
function itemsEnd(text: string, body: number): number | undefined {
  const at = text.slice(body, body + 2000).search(/(?<![,:]\s{0,4})\n\p{Lu}/u);
  return at < 0 ? undefined : body + at + 1;
}

function sectionsOf(text: string, cues: Cues): NoteSection[] {
  const starts: Omit<NoteSection, "end">[] = [{ start: 0, body: 0, kind: "section" }];
  let isList = false;
  let lineEnd: number | undefined;
  const endItems = (before: number): void => {
    if (lineEnd !== undefined && lineEnd < before) starts.push({ start: lineEnd, body: lineEnd, kind: "section" });
  };
  for (const { 0: mark, 1: heading, 2: tail, index } of text.matchAll(HEADING)) {
    const start = index + 1 - tail.length - heading.length;
    const colon = mark === ":";
    const words = wordsIn(heading);
    const named = HEADING_KINDS.find((kind) => words.some((word) => cues.has(kind, word)));
    const opensLine = /(?:^|\n)[ \t#*]*$/.test(text.slice(Math.max(0, start - 9), start));
    const isLoud = heading === heading.toUpperCase() && heading.length > 4;
    const isTitle = !isLower(heading) && words.length <= 4 && opensLine && named !== undefined;
    if (!(colon ? opensLine || isLoud || (named !== undefined && !isLower(heading)) : isTitle)) continue;
    // Below a heading that stands alone on its line, "Cardiac:" is an item and no new section.
    if (isList && named === undefined && !/\n\s*\n[ \t]*$/.test(text.slice(Math.max(0, start - 12), start))) continue;
    const body = start + heading.length;
    isList = named !== undefined && named !== "section" && /^[ :*\r]*\n/.test(text.slice(body, body + 8));
    endItems(start);
    if (start === starts[starts.length - 1].start) starts.pop();
    starts.push({ start, body, kind: named ?? "section" });
    lineEnd = isList || (named !== "history" && named !== "medication") ? undefined : itemsEnd(text, body);
  }
  endItems(text.length);
  return starts.map((section, at) => ({ ...section, end: starts[at + 1]?.start ?? text.length }));
}

/** The text with a blank in place of each line end that seems to come from wrapping. */
function unwrapped(text: string): string {
  const lines = text.split("\n");
  const ended = lines.map((line, at) => {
    const next = lines[at + 1];
    if (next === undefined) return line;
    const goesOn =
      line.length >= FULL_LINE && /[\p{Ll},]\s*$/u.test(line.slice(-4)) && /^(?:\p{Ll}|\d\S*\d)/u.test(next);
    return line + (goesOn ? " " : "\n");
  });
  return ended.join("");
}

export class Layout {
  /** The note's text with a `STOP` at each end of a sentence, line or section. Its offsets are the note's own. */
  readonly text: string;
  private readonly unwrapped: string;
  private readonly sections: readonly NoteSection[];
  private line: Extent = { start: 0, end: 0 };

  constructor(text: string, cues: Cues) {
    this.sections = sectionsOf(text, cues);
    this.unwrapped = unwrapped(text);
    // In a note "'s" is a possessive, and must not pass for "is".
    const blanked = (clitic: string, word: string): string =>
      cues.has("possessive", word) ? " ".repeat(clitic.length) : clitic;
    const stopped = this.unwrapped
      .replace(/['’](\p{L}{1,3})(?!\p{L})/gu, blanked)
      .replaceAll("\n", STOP)
      .replace(CLEAR_END, `.${STOP}`)
      .replace(SENTENCE_END, (end, word: string, next: string) => {
        // "Sept. 5" and "tab. twice" go on, and so do "a.m. Friday" and "Dr. Lee".
        const goesOn =
          word.length === 1 || (/[\p{Ll}\d]/u.test(next) ? word !== "" && word.length < 5 : cues.has("title", word));
        return goesOn ? end : `${end[0]}${STOP}`;
      });
    const part = ({ start, end }: Extent): string =>
      end === text.length ? stopped.slice(start) : stopped.slice(start, end - 1) + STOP;
    this.text = this.sections.map(part).join("");
  }

  sectionAt(offset: number): NoteSection {
    let [low, high] = [0, this.sections.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.sections[middle].start <= offset) low = middle;
      else high = middle - 1;
    }
    return this.sections[low];
  }

  /** The line or paragraph that holds an offset. */
  lineAt(offset: number): Extent {
    if (offset >= this.line.start && offset < this.line.end) return this.line;
    const end = this.unwrapped.indexOf("\n", offset);
    this.line = { start: this.unwrapped.lastIndexOf("\n", offset - 1) + 1, end: end < 0 ? this.text.length : end };
    return this.line;
  }

  /** What its sentence says before an expression, from no earlier than `from`. */
  before({ start }: Extent, from = 0): string {
    const window = this.text.slice(Math.min(start, Math.max(from, start - WINDOW)), start);
    return window.slice(window.lastIndexOf(STOP) + 1);
  }

  after({ end }: Extent, to = this.text.length): string {
    return this.text.slice(end, Math.min(to, end + WINDOW)).split(STOP, 1)[0];
  }

  inOneSentence(from: number, to: number): boolean {
    return to - from <= 2 * WINDOW && !this.text.slice(from, to).includes(STOP);
  }

  /** Whether two offsets are in one sentence, or in two that follow each other. */
  inNearSentences(from: number, to: number): boolean {
    const whole = to - from <= 2 * WINDOW ? this.text.slice(from, to).split(STOP).slice(1, -1) : undefined;
    return whole?.every((sentence) => sentence.trim() === "") === true;
  }
}
