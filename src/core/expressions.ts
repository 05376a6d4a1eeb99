// Reads the spans of a document together, since one may lean on its neighbour.
import { byPosition, type Document, type Domain, type Span } from "../text/document.js";
import { completedFirst, completedSecond, type Link, linkBetween } from "./context/ranges.js";
import { wordAfter, wordBefore } from "./context/words.js";
import type { Language } from "./language.js";
import type { Parse } from "./parse/reader.js";
import { cycleOf } from "./resolve/place.js";
import { intersect, isFiner, type Operation, type TimeTree } from "./tree.js";

export interface Expression {
  readonly span: Span;
  readonly parse: Parse | undefined;
  /** Whether a rule's pattern fits its words, even if they name no real date. */
  readonly matched: boolean;
  /** How it is tied to the one before it. */
  readonly link: Link | undefined;
  /** Whether its parse holds the next one's too. */
  readonly joined: boolean;
}

/** Whether it leaves its year, month, week or day to be found. */
export function isPartial(tree: TimeTree): tree is Operation<"find"> & { within: undefined } {
  return tree.op === "find" && tree.within === undefined && tree.direction === undefined;
}

/** "6 pm" in "6 pm on Sunday" and "March" in "March of 1990", where each part is a span of its own. */
function joined(own: Parse | undefined, next: Parse | undefined): Parse | undefined {
  if (own === undefined || next === undefined || !isPartial(own.tree)) return own;
  const cycle = cycleOf(own.tree.fields);
  const whole = next.tree.op === "either" ? next.tree.otherwise : next.tree;
  const holds =
    whole.op === "find"
      ? cycle === "day" && isFiner(cycle, cycleOf(whole.fields))
      : whole.op === "year" && cycle === "year" && whole.grain === "year";
  const tree = holds ? intersect(own.tree, whole) : undefined;
  return tree === undefined ? own : { ...own, tree };
}

/** A length, a bare number and a time of day all name none. */
function namesDay(tree: TimeTree | undefined): boolean {
  if (tree === undefined || tree.op === "period") return false;
  return !isPartial(tree) || cycleOf(tree.fields) !== "day";
}

/** Whether it is a set that a time of day can narrow, as "Sundays" and "daily" are and "hourly" is not. */
function picksDays(tree: TimeTree | undefined): boolean {
  const of = tree?.op === "every" ? tree.of : undefined;
  return of?.op === "find" || (of?.op === "period" && of.amounts[0]?.count === 1 && of.amounts[0].unit === "day");
}

const isHour = (words: string, language: Language): boolean =>
  words.length <= 12 && (language.numeralsIn(words).bare?.number ?? 99) <= 24;

/** A time after "at" is read with the span before it, if it is a bare hour ("tonight at 8") or recurs ("daily at 9 am"). */
function needsDay(words: string, own: TimeTree | undefined, day: TimeTree | undefined, language: Language): boolean {
  const recurs = picksDays(day) && own?.op === "find" && cycleOf(own.fields) === "day";
  return recurs || (namesDay(day) && isHour(words, language));
}

/** The span with the word beside it that it needs: "at" before a number, or "ago" that a tagger stopped short of. */
function withNeighbour(text: string, span: Span, own: Parse | undefined, language: Language): string | undefined {
  const words = text.slice(span.start, span.end);
  if (own === undefined) {
    const before = wordBefore(text, span);
    return language.cues.has("at", before) && isHour(words, language) ? `${before} ${words}` : undefined;
  }
  const length = own.tree.op === "either" ? own.tree.otherwise : own.tree;
  const mayBeOffset = length.op === "period" || (length.op === "either" && length.otherwise.op === "period");
  if (!mayBeOffset || span.type === "DURATION" || text[span.end] !== " ") return undefined;
  const after = wordAfter(text, span);
  return language.cues.has("direction", after) ? `${words} ${after}` : undefined;
}

export function expressionsOf(document: Document, language: Language): Expression[] {
  const { text } = document;
  const domain: Domain = document.domain ?? "news";
  const spans = document.spans.toSorted(byPosition);
  const words = spans.map(({ start, end }) => text.slice(start, end));
  const readings = words.map((one) => language.read(one));
  const alone = spans.map((span, at) => readings[at].inText(text, span, domain));
  const links = spans.map((span, at) => (at === 0 ? undefined : linkBetween(text, spans[at - 1], span, language.cues)));
  // In "Monday at 3pm, Tuesday at 4pm" the first time has its day, and takes nothing from the next.
  for (let at = 1; at + 1 < spans.length; at++) {
    if (links[at] === "at" && namesDay(alone[at + 1]?.tree)) links[at + 1] = undefined;
  }
  const shares = (at: number): boolean => links[at] === "range" || links[at] === "list";
  const read = (completed: string | false | undefined): Parse | undefined =>
    completed ? language.read(completed).alone(domain) : undefined;
  const parses = spans.map((span, at) => {
    const withDay = links[at] === "at" && needsDay(words[at], alone[at]?.tree, alone[at - 1]?.tree, language);
    return (
      (shares(at + 1) && completedFirst(words[at], words[at + 1], language, domain)) ||
      read(shares(at) && completedSecond(words[at], words[at - 1], language)) ||
      read(withDay && text.slice(spans[at - 1].start, span.end)) ||
      read(withNeighbour(text, span, alone[at], language)) ||
      alone[at]
    );
  });
  return spans.map((span, at) => {
    const parse = links[at + 1] === "joint" ? joined(parses[at], parses[at + 1]) : parses[at];
    return { span, parse, matched: readings[at].matched, link: links[at], joined: parse !== parses[at] };
  });
}
