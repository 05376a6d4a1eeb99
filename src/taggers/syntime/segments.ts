import type { TypedToken } from "../../text/lexicon/types.js";
import { isTimeType, type TokenType } from "../../text/lexicon/types.js";

/** Typed tokens with no other word between them. No rule looks beyond one. */
export type Run = readonly TypedToken[];

/** The tokens `first` to `last`, both included, of a run. */
export interface Segment {
  readonly first: number;
  readonly last: number;
  /** It has no time token, and leans on the segment across its LINKAGE, as `8 to` does on `to 20 days`. */
  readonly dependent?: boolean;
}

type Types = readonly (TokenType | undefined)[];

const SELF_CONTAINED: Types = ["PERIOD", "DURATION"];
/** A numeral before one of these counts something else, as in `fell 3 Friday`. */
const UNCOUNTED: Types = ["YEAR", "WEEK", "TIMELINE", "HOLIDAY", "DATE"];
/** A numeral after one of these numbers it, as in `June 30` or `day 3`, but not in `last year 3 died`. */
const NUMBERED: Types = ["MONTH", "TIME_UNIT", "WEEK"];
/** What a bare numeral can stand for at the start of a range: `8 to 20 days`, `5-6pm`, `2-3wks`. */
const RANGE_ENDS: Types = ["NUMERAL", "TIME", "DURATION"];

export function isBoundary(token: TypedToken | undefined): boolean {
  return token?.type === "COMMA" || token?.type === "LINKAGE";
}

export function isArticle({ type, marks }: TypedToken): boolean {
  return type === "IN_ARTICLE" || marks.includes("article");
}

/** Whether the search to the left of a time token goes on past the token `at`. */
function extendsLeft(run: Run, at: number, head: TokenType): boolean {
  const [outer, inner] = [run[at - 1], run[at]];
  // An article opens its phrase, but for `end of the year` and `half an hour`.
  if (inner.marks.includes("article")) return outer.type === "PREFIX" && outer.marks.includes("inner");
  if (inner.type === "IN_ARTICLE") return outer.type === "PREFIX";
  if (outer.type === "NUMERAL")
    return !UNCOUNTED.includes(head) || inner.marks.includes("inner") || run[at - 2]?.type === "MONTH";
  return outer.type === "PREFIX" || outer.type === "IN_ARTICLE";
}

function leftEdge(run: Run, from: number, head: TokenType): number {
  let at = from;
  while (at > 0 && extendsLeft(run, at, head)) at--;
  return at;
}

function rightEdge(run: Run, head: number): number {
  const modified = run[head].type === "TIME_UNIT" && ["NUMERAL", "PREFIX", "IN_ARTICLE"].includes(run[head - 1]?.type);
  if (run[head + 1]?.type === "NUMERAL" && NUMBERED.includes(run[head].type) && !modified) return head + 1;
  let at = head;
  while (run[at + 1]?.type === "SUFFIX") at++;
  return at;
}

function segmentAround(run: Run, head: number): Segment {
  const { type } = run[head];
  // A duration that qualifies a unit, as in `a three-year period`, lends the unit its modifiers.
  if (SELF_CONTAINED.includes(type) && run[head + 1]?.type !== "TIME_UNIT") return { first: head, last: head };
  const [first, last] = [leftEdge(run, head, type), rightEdge(run, head)];
  return { first: isBoundary(run[first - 1]) ? first - 1 : first, last: isBoundary(run[last + 1]) ? last + 1 : last };
}

/** The numeral that opens a range, if no earlier segment has reached it. */
function dependentBefore(run: Run, { first }: Segment, taken: number): Segment[] {
  const link = run[first].type === "LINKAGE" ? first : first - 1;
  if (link - 1 <= taken || run[link].type !== "LINKAGE") return [];
  if (run[link - 1].type !== "NUMERAL" || !RANGE_ENDS.includes(run[link + 1].type)) return [];
  return [{ first: Math.max(leftEdge(run, link - 1, "NUMERAL"), taken + 1), last: link, dependent: true }];
}

/** The numeral that closes a range, as in `May 5 to 7` or `1957-58`, if no later segment has reached it. */
function dependentAfter(run: Run, { last: link }: Segment, taken: number): Segment[] {
  if (link + 1 >= taken || run[link].type !== "LINKAGE" || run[link + 1].type !== "NUMERAL") return [];
  const { type, end } = run[link - 1];
  const isRange = type === "NUMERAL" || (type === "YEAR" && end === run[link].start);
  return isRange ? [{ first: link, last: link + 1, dependent: true }] : [];
}

/** The second step: each time token gathers the modifiers and numerals around it (section 4.2.2). */
export function segmentsOf(run: Run): Segment[] {
  const own: Segment[] = [];
  for (let head = 0; head < run.length; head++) if (isTimeType(run[head].type)) own.push(segmentAround(run, head));
  const all: Segment[] = [];
  own.forEach((segment, index) => {
    const before = dependentBefore(run, segment, all.at(-1)?.last ?? -1);
    all.push(...before, segment, ...dependentAfter(run, segment, own[index + 1]?.first ?? run.length));
  });
  return all;
}
