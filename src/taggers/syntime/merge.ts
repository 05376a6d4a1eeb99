import type { TypedToken } from "../../text/lexicon/types.js";
import { isTimeType, type TokenType } from "../../text/lexicon/types.js";
import { isArticle, isBoundary, type Run, type Segment } from "./segments.js";

/** Why two segments became one. */
export type Reason = "adjacent" | "overlapping" | "comma";

/** The tokens `first` to `last` of a run, and the segments that they came from. */
export interface Expression {
  readonly first: number;
  readonly last: number;
  readonly segments: readonly Segment[];
  /** One for each segment but the first. */
  readonly reasons: readonly Reason[];
}

const NAMES: readonly TokenType[] = ["YEAR", "MONTH", "WEEK", "DATE", "HOLIDAY"];

function joinsAtComma(before: TypedToken, after: TypedToken): boolean {
  return (isTimeType(before.type) || before.type === "NUMERAL") && isTimeType(after.type) && before.type !== after.type;
}

function reasonToMerge(run: Run, left: Segment, right: Segment): Reason | undefined {
  if (right.first > left.last + 1) return undefined;
  const boundary = [left.last, right.first].find((at) => isBoundary(run[at]));
  if (boundary === undefined) return right.first > left.last ? "adjacent" : "overlapping";
  if (left.last !== right.first || run[boundary].type === "LINKAGE") return undefined;
  return joinsAtComma(run[boundary - 1], run[boundary + 1]) ? "comma" : undefined;
}

const staysInside = (token: TypedToken): boolean => isBoundary(token) || token.marks.includes("inner");

/** In `the 1990 budget` or `a June meeting`, the article belongs to the noun that follows. Not so in `the 1990 quarter`. */
function isStrayArticle(run: Run, first: number, last: number): boolean {
  if (!isArticle(run[first])) return false;
  const { type } = run[first + 1];
  if (type === "NUMERAL") return run[first].type === "IN_ARTICLE";
  return NAMES.includes(type) && run[last].type !== "TIME_UNIT";
}

function trimmed(run: Run, segments: readonly Segment[]): [first: number, last: number] {
  let [first, last] = [segments[0].first, segments[segments.length - 1].last];
  while (last > first && staysInside(run[last])) last--;
  while (first < last && (staysInside(run[first]) || isStrayArticle(run, first, last))) first++;
  return [first, last];
}

/** A weak time token needs more than an article. A weak DATE, such as `5/8`, needs a time token that is not weak. */
function stands(tokens: Run): boolean {
  const isWeak = ({ marks }: TypedToken): boolean => marks.includes("weak");
  if (tokens.some((token) => isTimeType(token.type) && !isWeak(token))) return true;
  if (tokens.some(({ type }) => type === "DATE")) return false;
  const words = tokens.filter((token) => !isArticle(token));
  return words.length > 1 || !words.some(isWeak);
}

/** The third step: merges segments, and trims the edges of what results (section 4.2.3). */
export function expressionsOf(run: Run, segments: readonly Segment[]): Expression[] {
  const groups: { segments: Segment[]; reasons: Reason[] }[] = [];
  for (const [index, segment] of segments.entries()) {
    const reason = index === 0 ? undefined : reasonToMerge(run, segments[index - 1], segment);
    if (reason === undefined) groups.push({ segments: [], reasons: [] });
    else groups[groups.length - 1].reasons.push(reason);
    groups[groups.length - 1].segments.push(segment);
  }
  return groups.flatMap((group) => {
    const [first, last] = trimmed(run, group.segments);
    return stands(run.slice(first, last + 1)) ? { ...group, first, last } : [];
  });
}
