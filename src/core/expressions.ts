// Reads the spans of a document together, since one may lean on its neighbour.
import { byPosition, type Document, type Span } from "../text/document.js";
import { countedFrom } from "./context/counted.js";
import { clockIn, inLikelyHalf, isOpen, type Neighbour } from "./context/halves.js";
import { isPiece } from "./context/pieces.js";
import { completedFirst, completedSecond, inZoneOf, type Link, linkBetween, refinedLink } from "./context/ranges.js";
import { wordAfter, wordBefore } from "./context/words.js";
import type { Language } from "./language.js";
import type { Parse } from "./parse/reader.js";
import { cycleOf } from "./resolve/place.js";
import { INNER_STOP } from "./scan/typography.js";
import { readSeries, type Series } from "./series.js";
import { intersect, isFiner, type Operation, type TimeTree } from "./tree.js";
import { uniform } from "./uniform.js";

export interface Expression {
  readonly span: Span;
  readonly parse: Parse | undefined;
  /** Whether a rule's pattern fits its words, even if they name no real date. */
  readonly matched: boolean;
  /** How it is tied to the one before it. */
  readonly link: Link | undefined;
  /** Whether its parse holds the next one's too. */
  readonly joined: boolean;
  /** The recurrence that it is a part of. */
  readonly series: Series | undefined;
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
  return tree === undefined
    ? own
    : { tree: uniform(tree), rule: own.rule, parts: own.parts, passedOver: own.passedOver };
}

/** A length, a bare number and a time of day all name none. */
export function namesDay(tree: TimeTree | undefined): boolean {
  if (tree === undefined || tree.op === "period") return false;
  return !isPartial(tree) || cycleOf(tree.fields) !== "day";
}

const isHour = (words: string, language: Language): boolean =>
  words.length <= 12 && (language.numeralsIn(words).bare?.number ?? 99) <= 24;

/** A bare hour after "at" is read with the day before it, as in "tonight at 8". A set takes its times in `readSeries`. */
function needsDay(words: string, day: TimeTree | undefined, language: Language): boolean {
  return namesDay(day) && day?.op !== "every" && isHour(words, language);
}

/** The span with the word beside it that it needs: "at" before a number, or "ago" that a tagger stopped short of. */
function withNeighbour(text: string, { span, words, alone: own }: Draft, language: Language): string | undefined {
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

/** What is known of a span before its neighbours are looked at. */
interface Draft {
  readonly span: Span;
  readonly words: string;
  readonly alone: Parse | undefined;
  parse: Parse | undefined;
  readonly matched: boolean;
  link: Link | undefined;
  joined: boolean;
  series: Series | undefined;
}

const PIECE: Parse = {
  tree: uniform({ op: "unvalued", reason: "it is a piece of a longer number" }),
  rule: "the digits before it",
  parts: [],
  passedOver: [],
};

const usualTree = (parse: Parse | undefined): TimeTree | undefined =>
  parse?.tree.op === "either" ? parse.tree.otherwise : parse?.tree;

const shares = ({ link }: Draft): boolean => link === "range" || link === "list";

/** The span read with what it leaves to the span or the word beside it, if it leaves anything. */
function completed(
  document: Document,
  last: Draft | undefined,
  own: Draft,
  next: Draft | undefined,
  language: Language,
): Parse | undefined {
  const { text, domain = "news" } = document;
  const { span, words } = own;
  const read = (longer: string | undefined): Parse | undefined =>
    longer ? language.read(longer).alone(domain) : undefined;
  // A time that reads by itself gets its day later, when that day has its own week.
  const hasClock = clockIn(own.alone?.tree) !== undefined;
  // The "5" of "9 am-5" is in whichever half of the day follows.
  const isOwnHour = own.link === "range" && hasClock;
  const first = next !== undefined && shares(next) ? completedFirst(words, next.words, language, domain) : undefined;
  // In "de 10 a 14 horas" only the context makes the ends times, and "10 horas" alone would be a length.
  const staysTime = usualTree(first)?.op === "period" && clockIn(own.alone?.tree) && clockIn(next?.alone?.tree);
  const withDay = last !== undefined && own.link === "at" && !hasClock && needsDay(words, last.alone?.tree, language);
  return (
    (staysTime ? undefined : first) ??
    (last !== undefined && shares(own) && !isOwnHour
      ? read(completedSecond(words, last.words, language))
      : undefined) ??
    (withDay ? read(text.slice(last.span.start, span.end)) : undefined) ??
    (next && countedFrom(text, own, next, language.cues)) ??
    read(withNeighbour(text, own, language))
  );
}

/** One word may mean both "to" and "at". Between a day and a time it is "at", as in "el lunes a las 5". */
function timesDay(text: string, last: Draft, span: Span, own: Parse | undefined, { cues }: Language): boolean {
  return (
    clockIn(usualTree(own)) !== undefined &&
    clockIn(usualTree(last.alone)) === undefined &&
    cues.has("at", wordBefore(text, span))
  );
}

const DOTTED_DAY = new RegExp(`(?:^| )\\d\\d?[.${INNER_STOP}]$`);
const LONGEST_LIST = 8;

/** In "4., 11. und 18. Juli" every day has the month of the last. */
function completedInList(
  drafts: readonly Draft[],
  at: number,
  document: Document,
  language: Language,
): Parse | undefined {
  if (!language.settings.dottedOrdinals || !DOTTED_DAY.test(drafts[at].words)) return undefined;
  const end = drafts.slice(at + 1, at + LONGEST_LIST).find(({ words, link }) => !link || !DOTTED_DAY.test(words));
  return end && shares(end)
    ? completedFirst(drafts[at].words, end.words, language, document.domain ?? "news")
    : undefined;
}

function settleHalves(drafts: readonly Draft[], document: Document, { cues }: Language): void {
  const neighbour = (draft: Draft | undefined, link: Link | undefined): Neighbour | undefined =>
    draft && { span: draft.span, clock: clockIn(draft.parse?.tree), ranged: link === "range" };
  for (let at = 0; at < drafts.length; at++) {
    const { parse, span, link } = drafts[at];
    if (parse === undefined || !isOpen(parse.tree)) continue;
    const around = [neighbour(drafts[at - 1], link), neighbour(drafts[at + 1], drafts[at + 1]?.link)];
    drafts[at].parse = { ...parse, tree: inLikelyHalf(parse.tree, span, around, document, cues) };
  }
}

function isInOrder(spans: readonly Span[]): boolean {
  for (let at = 1; at < spans.length; at++) if (byPosition(spans[at - 1], spans[at]) > 0) return false;
  return true;
}

export function expressionsOf(document: Document, language: Language): Expression[] {
  const { text, domain = "news" } = document;
  const spans = isInOrder(document.spans) ? document.spans : document.spans.toSorted(byPosition);
  const drafts: Draft[] = [];
  for (let at = 0; at < spans.length; at++) {
    const span = spans[at];
    const words = text.slice(span.start, span.end);
    const reading = language.read(words);
    const piece = isPiece(text, span, at > 0 ? spans[at - 1] : undefined);
    const alone = piece ? PIECE : reading.inText(text, span, domain);
    // In "Monday at 3pm, Tuesday at 4pm" the first time has its day, and takes nothing from the next.
    const apart = at === 0 || piece || (drafts[at - 1].link === "at" && namesDay(alone?.tree));
    const stated = apart ? undefined : linkBetween(text, spans[at - 1], span, language.cues);
    const plain = stated === "range" && timesDay(text, drafts[at - 1], span, alone, language) ? "at" : stated;
    const opening = plain && spans[drafts[at - 1].link === "at" || drafts[at - 1].link === "joint" ? at - 2 : at - 1];
    const link = opening && refinedLink(text, plain, opening, spans[at - 1], span, language.cues);
    drafts.push({ span, words, alone, parse: alone, matched: reading.matched, link, joined: false, series: undefined });
  }
  for (let at = 0; at < drafts.length; at++) {
    const last = at > 0 ? drafts[at - 1] : undefined;
    const own = drafts[at];
    own.parse =
      completedInList(drafts, at, document, language) ??
      completed(document, last, own, at + 1 < drafts.length ? drafts[at + 1] : undefined, language) ??
      own.alone;
    if (last !== undefined && own.link === "range")
      [last.parse, own.parse] = [inZoneOf(last.parse, own.parse), inZoneOf(own.parse, last.parse)];
    if (last === undefined || own.link !== "joint") continue;
    const whole = joined(last.parse, own.parse);
    last.joined = whole !== last.parse;
    last.parse = whole;
  }
  settleHalves(drafts, document, language);
  readSeries(drafts, document, language.cues);
  return drafts;
}
