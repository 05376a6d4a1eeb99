// The ends of a range are two expressions, and each may leave out what the other states.
import type { Domain, Extent } from "../../text/document.js";
import type { Language } from "../language.js";
import type { Parse } from "../parse/reader.js";
import { folded } from "../scan/characters.js";
import { uniform } from "../uniform.js";
import type { Cues } from "./cues.js";
import { firstInSentence, wordAfter, wordBefore } from "./words.js";

/** How the text between two expressions ties them: as a range, as a list, as parts of one date, or by "at". */
export type Link = "range" | "list" | "joint" | "at";

const WIDEST_GAP = 15;
/** Only a whole phrase of the cues is so long, as "and continuing through" is. */
const WIDEST_PHRASE = 28;
/** How far before a range, in characters, a verb of change may stand. */
const CHANGE_REACH = 45;

export function linkBetween(text: string, first: Extent, second: Extent, cues: Cues): Link | undefined {
  const width = second.start - first.end;
  if (width < 0 || width > WIDEST_PHRASE) return undefined;
  if (width > 6 && cues.isListed("range", text.slice(first.end + (text[first.end] === "," ? 2 : 1), second.start - 1)))
    return "range";
  if (width > WIDEST_GAP) return undefined;
  const gap = folded(text.slice(first.end, second.start));
  if (gap === " " || gap === "," || gap === ", ") return "joint";
  const [word, article, more] = gap.replace(/^\s*,/, "").trim().split(/\s+/);
  if (more !== undefined || (article !== undefined && !cues.has("article", article))) return undefined;
  if (/^(?:[-‐-―~]|--)$/.test(word) || cues.has("range", word)) return "range";
  if (word === "&" || word === "/" || cues.has("list", word)) return "list";
  if (gap !== ` ${word} ` && gap !== `, ${word} `) return undefined;
  return word === "@" || cues.has("at", word) ? "at" : cues.has("joint", word) ? "joint" : undefined;
}

/** Whether a verb makes the two ends an old value and a new one: "moved from Monday to Friday". */
export function changeBefore(text: string, { start }: Extent, cues: Cues, kind: "change" | "growth"): boolean {
  const found = firstInSentence(text, start, -1, (word, gap) => {
    const kinds = cues.kindsOf(word);
    // In "moved to Monday through Friday" the change has its goal already.
    if (gap > CHANGE_REACH || kinds.has("range") || kinds.has("list")) return false;
    return kinds.has(kind) ? !/[,;:\n]/.test(text.slice(start - gap, start)) : undefined;
  });
  return found === true;
}

/** The link as the words before both ends have it. `opening` starts the first end: "May 3" in "May 3 at 2 pm". */
export function refinedLink(
  text: string,
  link: Link | undefined,
  opening: Extent,
  first: Extent,
  second: Extent,
  cues: Cues,
): Link | undefined {
  if (link !== "range" && link !== "list") return link;
  const word = wordAfter(text, first);
  const isWord = word !== "" && first.end + word.length < second.start;
  if (link === "range") return isWord && changeBefore(text, opening, cues, "change") ? "list" : link;
  const before = wordBefore(text, opening);
  if (!cues.has("between", before) || cues.has("choice", word)) return link;
  const start = text.lastIndexOf(before, opening.start);
  return cues.has("contrast", wordBefore(text, { start, end: start })) ? link : "range";
}

/** 1 if the words between two expressions are such as "after", -1 for "before", and otherwise 0. */
export function offsetSign(text: string, first: Extent, second: Extent, cues: Cues): number {
  const width = second.start - first.end;
  if (width < 4 || width > WIDEST_GAP) return 0;
  const gap = text.slice(first.end, second.start).trim().toLowerCase();
  return cues.isListed("after", gap) ? 1 : cues.isListed("before", gap) ? -1 : 0;
}

/** Whether the dash between two expressions opens an item of a list. */
export function isBullet(text: string, first: Extent, second: Extent): boolean {
  return /\n\s*[-‐-―]/.test(text.slice(first.end, second.start));
}

/** In "3 pm to 5 pm ET" both ends are in the zone. */
export function inZoneOf(own: Parse | undefined, other: Parse | undefined): Parse | undefined {
  if (own?.tree.op !== "find" || other?.tree.op !== "find") return own;
  const [{ fields }, { zone }] = [own.tree, other.tree.fields];
  if (zone === undefined || fields.zone !== undefined || fields.clock === undefined) return own;
  return { ...own, tree: uniform({ ...own.tree, fields: { ...fields, zone } }) };
}

const replaced = (words: string, { start, end }: Extent, own: string): string =>
  `${words.slice(0, start)}${own}${words.slice(end)}`;

/** In "11-1 pm" the first end is in the other half of the day. */
function inRightHalf(first: Parse, last: Parse | undefined): Parse {
  if (first.tree.op !== "find" || last?.tree.op !== "find") return first;
  const [own, other] = [first.tree.fields.clock, last.tree.fields.clock];
  if (own === undefined || other === undefined || own.hour % 12 <= other.hour % 12) return first;
  const fields = { ...first.tree.fields, clock: { ...own, hour: (own.hour + 12) % 24 } };
  return { ...first, tree: { ...first.tree, fields } };
}

/** The first end, read as it would be written out: "3" before "5 pm" is "3 pm". */
export function completedFirst(own: string, other: string, language: Language, domain: Domain): Parse | undefined {
  const { bare } = language.numeralsIn(own);
  if (bare === undefined) return undefined;
  const { first, hasEra, hasMeridiem } = language.numeralsIn(other);
  // A year may lack only its era, as in "1200-1100 BC".
  if (first === undefined || (bare.isYear && !hasEra)) return undefined;
  const parse = language.read(replaced(other, first, own.slice(bare.start, bare.end))).alone(domain);
  const mayCrossNoon = hasMeridiem && Number.parseInt(own, 10) <= 12 === /^\d/.test(own);
  return parse && mayCrossNoon ? inRightHalf(parse, language.read(other).alone(domain)) : parse;
}

/** The second end as it would be written out: "26" after "Oct 24" is "Oct 26", and "95" after "1990" is "1995". */
export function completedSecond(own: string, other: string, language: Language): string | undefined {
  const { bare, first, isDayAndYear } = language.numeralsIn(own);
  if (first === undefined || (bare === undefined ? !isDayAndYear : bare.isYear)) return undefined;
  const { last } = language.numeralsIn(other);
  if (last !== undefined) return replaced(other, last, own.slice(first.start));
  const year = /(?<!\d)\d{4}$/.exec(other)?.[0];
  if (year === undefined || !/^\d\d?$/.test(own)) return undefined;
  const completed = Number(year.slice(0, -own.length) + own);
  return String(completed > Number(year) ? completed : completed + 10 ** own.length);
}
