// Parses the spans of a document together, since one may lean on its neighbour.
import { byPosition, type Document, type Span, textOf } from "../text/document.js";
import { completedFirst, completedSecond, type Link, linkBetween } from "./context/ranges.js";
import type { Item } from "./parse/item.js";
import type { Lexicon } from "./parse/lexicon.js";
import { itemsIn, type Parse, parseItems, readingOf } from "./parse/parse.js";
import { cycleOf } from "./resolve/place.js";
import { intersect, isFiner, type Operation, type Tree } from "./tree.js";

export interface Expression {
  readonly span: Span;
  readonly parse: Parse | undefined;
  /** How it is tied to the one before it. */
  readonly link: Link | undefined;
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

export function expressionsOf(document: Document, lexicon: Lexicon): Expression[] {
  const { text } = document;
  const spans = document.spans.toSorted(byPosition);
  const readings = spans.map((span) => readingOf(textOf(document, span), lexicon));
  const items = readings.map((reading) => reading.items);
  const links = spans.map((span, at) => (at === 0 ? undefined : linkBetween(text, spans[at - 1], span)));
  const shares = (at: number): boolean => links[at] === "range" || links[at] === "list";
  const parses = spans.map((span, at) => {
    const completed =
      (shares(at + 1) && completedFirst(items[at], items[at + 1])) ||
      (shares(at) && completedSecond(items[at], items[at - 1])) ||
      withDirection(items[at], span, text, lexicon);
    return (completed && parseItems(completed)) || readings[at].parse;
  });
  return spans.map((span, at) => {
    return {
      span,
      parse: links[at + 1] === "joint" ? joined(parses[at], parses[at + 1]) : parses[at],
      link: links[at],
    };
  });
}
