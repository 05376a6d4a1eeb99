import type { Fields, Tree, Unit, Zone } from "../tree.js";
import { type ClinicalEvent, type Clock, type Operation, type Part, period, type Season } from "../tree.js";

export interface Count {
  /** Absent where it is vague. */
  readonly value?: number;
  /** Written as a fraction, so that half an hour is 30 minutes. A decimal stays as it is written. */
  readonly fractional?: boolean;
}

/** Words about something other than time, from the word that opens them to the end of the expression. */
export interface Topic {
  readonly event?: ClinicalEvent;
  /** It holds no number or name of a date that could change the value. */
  readonly timeless: boolean;
}

/** The kinds that a rule's pattern can name, and what it is handed for each. */
export interface Kinds {
  /** A word that the normaliser does not know. */
  unknown: string;
  digits: string;
  /** A whole number, in words or digits. */
  number: number;
  spelled: number;
  scale: number;
  /** A spelled number that smaller ones can be added to, and the size that they must stay below. */
  round: { readonly value: number; readonly room: number };
  ordinal: number;
  count: Count;
  /** Two numbers around a slash or full stop, which may be a fraction, a date or a time. */
  pair: readonly [first: string, separator: string, second: string];
  day: number;
  weekday: number;
  month: number;
  year: Tree;
  decade: number;
  era: number;
  season: Season;
  part: Part;
  holiday: NonNullable<Fields["holiday"]>;
  clock: Clock;
  meridiem: "am" | "pm";
  zone: Zone;
  unit: Unit | "fortnight";
  rate: Unit | "fortnight";
  plural: true;
  working: true;
  before: true;
  after: true;
  opener: true;
  edge: string;
  bound: string;
  limit: string;
  ref: string;
  event: ClinicalEvent;
  topic: Topic;
  /** What an offset is counted from, as in "after the war". */
  occasion: Topic;
  times: Count;
  nth: { readonly n: number; readonly unit: Unit; readonly weekday?: number; readonly working?: boolean };
  nthOf: Kinds["nth"];
  /** "The week of", which waits for a date. */
  unitOf: Unit;
  date: Tree;
  period: Operation<"period">;
  set: Operation<"every">;
  /** A reading that no other rule builds on. */
  whole: Tree;
}

/** A word or a phrase, with every meaning that it may have. */
export type Item = { readonly word?: string } & { readonly [Kind in keyof Kinds]?: Kinds[Kind] };

export function numberItem(number: number, digits?: string): Item {
  return {
    digits,
    number,
    count: { value: number },
    day: number >= 1 && number <= 31 ? number : undefined,
    year: number >= 1000 && number < 3000 ? { op: "year", year: number, grain: "year" } : undefined,
  };
}

export function spelledItem(number: number, room = number >= 20 && number % 10 === 0 ? 10 : 0): Item {
  return Object.assign(numberItem(number), { spelled: number, round: room > 0 ? { value: number, room } : undefined });
}

export function ordinalItem(ordinal: number): Item {
  return { ordinal, day: ordinal >= 1 && ordinal <= 31 ? ordinal : undefined };
}

export function date(tree: Tree | false | undefined): Item | undefined {
  return tree ? { date: tree } : undefined;
}

export function periodOf(count: number | undefined, unit: Kinds["unit"]): Operation<"period"> {
  return unit === "fortnight" ? period(count && 2 * count, "week") : period(count, unit);
}
