// The ends of a range are two expressions, and each may leave out what the other states.
import type { Extent } from "../../text/document.js";
import type { Item } from "../parse/item.js";
import { numeralItem } from "../parse/numerals.js";

const LINK = /^\s*(?:[-‐-―~/&]|--|,? ?(?:to|and|or|through|thru|until|till))\s*(?:the\s+)?$/i;

const JOINT = /^(?:,? (?:on|in|of) |, ?| )$/;

/** How the text between two expressions ties them: as a range, as a list, as parts of one date, or by "at". */
export type Link = "range" | "list" | "joint" | "at";

export function linkBetween(text: string, first: Extent, second: Extent): Link | undefined {
  if (second.start < first.end || second.start - first.end > 15) return undefined;
  const gap = text.slice(first.end, second.start);
  if (LINK.test(gap)) return /and|or|[&/]/i.test(gap) ? "list" : "range";
  if (/^,? (?:at|@) $/i.test(gap)) return "at";
  return JOINT.test(gap) ? "joint" : undefined;
}

const isNumeral = (item: Item): boolean =>
  (item.count ?? item.ordinal ?? item.clock) !== undefined && item.word !== "a";
const isSuffix = (item: Item | undefined): boolean => /^(?:st|nd|rd|th)$/.test(item?.word ?? "");

/** Whether an end is no more than a number, which says nothing without the other end. */
function isBare(items: readonly Item[]): boolean {
  const rest = items.filter((item) => item.word !== "the" && !isSuffix(item));
  return rest.length > 0 && rest.every((item) => isNumeral(item) && item.year === undefined);
}

/** The first end as it would be written out: "3" before "5 pm" is "3 pm". */
export function completedFirst(own: readonly Item[], other: readonly Item[]): Item[] | undefined {
  // A year may lack only its era, as in "490-480 BC".
  if (own.length === 1 && own[0].number !== undefined && other.at(-1)?.era) return [own[0], other[other.length - 1]];
  const at = other.findIndex(isNumeral);
  if (at === -1 || !isBare(own)) return undefined;
  let end = at + 1;
  while (isSuffix(other[end]) || (other[end]?.spelled !== undefined && other[at].spelled !== undefined)) end++;
  const hourOf = (item: Item): number => (item.clock?.hour ?? item.number ?? 0) % 12;
  // In "11-1 pm" the first end is in the other half of the day.
  const rest = other.slice(end).map((item): Item => {
    return item.meridiem && hourOf(own[0]) > hourOf(other[at])
      ? { meridiem: item.meridiem === "pm" ? "am" : "pm" }
      : item;
  });
  return [...other.slice(0, at), ...own.filter(({ word }) => word !== "the"), ...rest];
}

/** The second end as it would be written out: "26" after "Oct 24" is "Oct 26", and "95" after "1990" is "1995". */
export function completedSecond(own: readonly Item[], other: readonly Item[]): Item[] | undefined {
  const dated = own.length === 2 && own[0].day !== undefined && own[1].year !== undefined;
  if (!isBare(own) && !dated) return undefined;
  const at = other.findLastIndex((item) => isNumeral(item) && item.year === undefined);
  if (at !== -1) {
    const rest = other.slice(isSuffix(other[at + 1]) ? at + 2 : at + 1);
    return [...other.slice(0, at), ...own.filter(({ word }) => word !== "the"), ...rest];
  }
  const [first, short] = [other.at(-1)?.digits, own[0].digits];
  if (first?.length !== 4 || short === undefined || short.length > 2) return undefined;
  const year = Number(first.slice(0, -short.length) + short);
  return [numeralItem(String(year > Number(first) ? year : year + 10 ** short.length))];
}
