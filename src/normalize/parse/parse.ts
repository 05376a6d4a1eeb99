import { once, perObject } from "../../base/memo.js";
import type { Tree } from "../tree.js";
import { Grammar } from "./grammar.js";
import type { Item } from "./item.js";
import { bundledLexicon, type Lexicon } from "./lexicon.js";
import { CALENDAR, LONE_NAMES } from "./rules/calendar.js";
import { CLINICAL } from "./rules/clinical.js";
import { CLOCK } from "./rules/clock.js";
import { COMBINATIONS, LEFTOVERS } from "./rules/combinations.js";
import { NUMBERS } from "./rules/numbers.js";
import { OFFSETS } from "./rules/offsets.js";
import { LONE_UNITS, PERIODS } from "./rules/periods.js";
import { POSITIONS } from "./rules/positions.js";
import { RELATIVE } from "./rules/relative.js";
import { SETS, SETS_OF_DATES } from "./rules/sets.js";
import { scan } from "./scan.js";

/** Longer text is no time expression. With these limits no input costs more than one pass over it. */
const MOST_CHARACTERS = 400;
const MOST_TOKENS = 60;

/** The order matters: an earlier rule binds more tightly. */
const grammar = once(
  () =>
    new Grammar([
      ...NUMBERS,
      ...CLINICAL,
      ...CLOCK,
      ...POSITIONS,
      ...CALENDAR,
      ...PERIODS,
      ...SETS,
      ...RELATIVE,
      ...LONE_NAMES,
      ...LONE_UNITS,
      ...COMBINATIONS,
      ...OFFSETS,
      ...SETS_OF_DATES,
      ...LEFTOVERS,
    ]),
);

export const vocabulary = once(() => bundledLexicon((word) => grammar().knows(word)));

export interface Parse {
  readonly tree: Tree;
  /** The phrases of the rules that built it. */
  readonly rules: readonly string[];
  /** Words that were taken to describe something other than time. */
  readonly passedOver: readonly string[];
}

export function itemsIn(text: string, lexicon: Lexicon): Item[] {
  const tokens = text.length > MOST_CHARACTERS ? [] : scan(text);
  return tokens.length > MOST_TOKENS ? [] : lexicon.itemsOf(tokens);
}

function namesDate(item: Item): boolean {
  const { digits, month, weekday, year, date, clock, holiday, word } = item;
  return (
    (digits ?? month ?? weekday ?? year ?? date ?? clock ?? holiday ?? (word === undefined || undefined)) !== undefined
  );
}

/** Each way to read the end of an expression as a description, as in "two months of fighting", shortest first. */
function* withTopics(items: readonly Item[]): Generator<Item[]> {
  const first = items.findLastIndex((item) => item.unknown !== undefined || item.event !== undefined);
  for (let at = first - 1; at > 0; at--) {
    const { opener, before, after } = items[at];
    if (!(opener || before || after)) continue;
    const rest = items.slice(at + 1);
    const topic = { event: rest.find((item) => item.event)?.event, timeless: !rest.some(namesDate) };
    yield opener ? [...items.slice(0, at), { topic }] : [...items.slice(0, at + 1), { occasion: topic }];
  }
}

function reduced(items: Item[], words: readonly Item[]): Parse | undefined {
  const rules = grammar().reduce(items);
  const tree = items.length === 1 ? (items[0].whole ?? items[0].date ?? items[0].set ?? items[0].period) : undefined;
  const fiscal = words.some(({ word }) => word === "fiscal");
  return (
    tree && {
      tree: fiscal ? { ...tree, fiscal } : tree,
      rules,
      passedOver: words.filter(({ unknown }) => unknown !== undefined).map(({ word }) => word as string),
    }
  );
}

/** The meaning of all the items together. If any is left over there is none. */
export function parseItems(items: readonly Item[]): Parse | undefined {
  const parse = reduced(items.slice(), items);
  if (parse !== undefined) return parse;
  for (const shorter of withTopics(items)) {
    const described = reduced(shorter, items);
    if (described !== undefined) return described;
  }
  return undefined;
}

export interface Reading {
  readonly items: readonly Item[];
  readonly parse: Parse | undefined;
}

/** A parse holds no anchor, so the same words always have the same one. This many are kept. */
const MOST_KEPT = 5000;
const keptFor = perObject((_lexicon: Lexicon) => new Map<string, Reading>());

export function readingOf(text: string, lexicon: Lexicon): Reading {
  const kept = keptFor(lexicon);
  const known = kept.get(text);
  if (known !== undefined) return known;
  if (text.length > MOST_CHARACTERS) return { items: [], parse: undefined };
  // A slice of a document would keep all of that document in memory.
  const own = ` ${text}`.slice(1);
  const items = itemsIn(own, lexicon);
  const reading = { items, parse: parseItems(items) };
  if (kept.size >= MOST_KEPT) kept.clear();
  kept.set(own, reading);
  return reading;
}
