// The kinds of value that meanings are made of, and how an operation declares what it takes and gives.
import type { Settings } from "../pack/pack.js";
import type { ClinicalEvent, Condition, Part, Season, TimeTree, Unit } from "../tree.js";

/** A number that was written as a fraction, so that half an hour is 30 minutes. A decimal stays as it is written. */
export interface Fraction {
  readonly fraction: number;
}

/** A vague number with its least and most, as in "7-10". */
export interface Limits {
  readonly limits: readonly [least: number, most: number];
}

/** NaN is a vague number, as in "several". */
export type Count = number | Fraction | Limits;

export type WrittenUnit = Unit | "fortnight";

/** The first three count from now, and the others from the last date mentioned. */
export type Relation = "last" | "this" | "next" | "previous" | "same" | "following";

export interface Kinds {
  number: number;
  /** A number, where it matters whether it was a fraction or a range. */
  count: Count;
  unit: WrittenUnit;
  relation: Relation;
  modifier: string;
  season: Season;
  part: Part;
  event: ClinicalEvent;
  condition: Condition;
  text: string;
  time: TimeTree;
}

export type Kind = keyof Kinds;
export type Value = Kinds[Kind];
export type Parameter = Kind | `${Kind}?`;

/** What an operation may ask of the match that it is called for. */
export interface Surroundings {
  /** The text that the pattern matched. */
  words(): string;
  /** Whether one of those words names a clinical event. */
  namesEvent(): boolean;
  readonly settings: Settings;
}

export interface Definition {
  readonly parameters: readonly Parameter[];
  readonly gives: Kind;
  /** Gives undefined or false where its arguments make no sense, and the pattern then does not match. */
  readonly run: (...values: never[]) => Value | undefined | false;
}

type Argument<One> = One extends `${infer Name extends Kind}?` ? Kinds[Name] | undefined : Kinds[One & Kind];
type Arguments<All extends readonly Parameter[]> = { -readonly [Index in keyof All]: Argument<All[Index]> };

export function operation<const All extends readonly Parameter[], Gives extends Kind>(
  parameters: All,
  gives: Gives,
  run: (...values: [...Arguments<All>, Surroundings]) => Kinds[Gives] | undefined | false,
): Definition {
  return { parameters, gives, run: run as unknown as Definition["run"] };
}

export function numberOf(count: Count): number {
  return typeof count === "number" ? count : "fraction" in count ? count.fraction : Number.NaN;
}

export function isTime(value: Value | undefined): value is TimeTree {
  return typeof value === "object" && "op" in value;
}
