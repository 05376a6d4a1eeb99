// Parses the spans of a document together, since one may lean on its neighbour.
import { byPosition, type Document, type Span, textOf } from "../text/document.js";
import { completedFirst, completedSecond, type Link, linkBetween } from "./context/ranges.js";
import type { Item } from "./parse/item.js";
import type { Lexicon } from "./parse/lexicon.js";
import { itemsIn, type Parse, parseItems, type Reading, readingOf } from "./parse/parse.js";
import { cycleOf } from "./resolve/place.js";
import { intersect, isFiner, type Operation, type Tree } from "./tree.js";

export interface Expression {
  readonly span: Span;
  readonly parse: Parse | undefined;
  /** How it is tied to the one before it. */
  readonly link: Link | undefined;
  /** Whether its parse holds the next one's too. */
  readonly joined: boolean;
}

/** Whether it leaves its year, month, week or day to be found. */
export function isPartial(tree: Tree): tree is Operation<"find"> & { within: undefined } {
  return tree.op === "find" && tree.within === undefined && tree.direction === undefined;
}

/** A tagger may stop short of the word that makes a length into a date. */
function withDirection(items: readonly Item[], span: Span, text: string, lexicon: Lexicon): Item[] | undefined {
  if (items.at(-1)?.unit === undefined || span.type === "DURATION") return undefined;
  const word = /^ (ago|earlier|later)\b/i.exec(text.slice(span.end, span.end + 9))?.[1];
  return word ? [...items, ...itemsIn(word, lexicon)] : undefined;
}

const isHour = (items: readonly Item[]): boolean => items.length === 1 && (items[0].number ?? 99) <= 24;

/** A number is an hour in "opens at 9". */
function asHour(items: readonly Item[], { start }: Span, text: string, lexicon: Lexicon): Item[] | undefined {
  const fits = isHour(items) && /\bat $/i.test(text.slice(Math.max(0, start - 4), start));
  return fits ? [...itemsIn("at", lexicon), ...items] : undefined;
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
function namesDay(tree: Tree | undefined): boolean {
  if (tree === undefined || tree.op === "period") return false;
  return !isPartial(tree) || cycleOf(tree.fields) !== "day";
}

/** Whether it is a set that a time of day can narrow, as "Sundays" and "daily" are and "hourly" is not. */
function picksDays(tree: Tree | undefined): boolean {
  const of = tree?.op === "every" ? tree.of : undefined;
  return of?.op === "find" || (of?.op === "period" && of.amounts[0]?.count === 1 && of.amounts[0].unit === "day");
}

/** A time after "at" is read with the span before it, if it is a bare hour ("tonight at 8") or recurs ("daily at 9 am"). */
function withDay(own: Reading, day: Reading, lexicon: Lexicon): Item[] | undefined {
  const tree = own.parse?.tree;
  const recurs = picksDays(day.parse?.tree) && tree?.op === "find" && cycleOf(tree.fields) === "day";
  return recurs || (isHour(own.items) && namesDay(day.parse?.tree))
    ? [...day.items, ...itemsIn("at", lexicon), ...own.items]
    : undefined;
}

export function expressionsOf(document: Document, lexicon: Lexicon): Expression[] {
  const { text } = document;
  const spans = document.spans.toSorted(byPosition);
  const readings = spans.map((span) => readingOf(textOf(document, span), lexicon));
  const items = readings.map((reading) => reading.items);
  const links = spans.map((span, at) => (at === 0 ? undefined : linkBetween(text, spans[at - 1], span)));
  // In "Monday at 3pm, Tuesday at 4pm" the first time has its day, and takes nothing from the next.
  for (let at = 1; at + 1 < spans.length; at++) {
    if (links[at] === "at" && namesDay(readings[at + 1].parse?.tree)) links[at + 1] = undefined;
  }
  const shares = (at: number): boolean => links[at] === "range" || links[at] === "list";
  const parses = spans.map((span, at) => {
    const completed =
      (shares(at + 1) && completedFirst(items[at], items[at + 1])) ||
      (shares(at) && completedSecond(items[at], items[at - 1])) ||
      (links[at] === "at" && withDay(readings[at], readings[at - 1], lexicon)) ||
      asHour(items[at], span, text, lexicon) ||
      withDirection(items[at], span, text, lexicon);
    return (completed && parseItems(completed)) || readings[at].parse;
  });
  return spans.map((span, at) => {
    const parse = links[at + 1] === "joint" ? joined(parses[at], parses[at + 1]) : parses[at];
    return { span, parse, link: links[at], joined: parse !== parses[at] };
  });
}
