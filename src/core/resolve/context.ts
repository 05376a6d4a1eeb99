import type { AnchorKind, Condition, Fields, Grain } from "../tree.js";
import type { Point } from "./point.js";

export type Tense = "past" | "present" | "future" | "none";

/** The unit in which some fields come round again. */
export type Cycle = "year" | "month" | "week" | "day";

export interface Search {
  readonly from: Point;
  /** How many times farther a date in the past, and one in the future, seems than it is. */
  readonly weights: readonly [past: number, future: number];
}

/** All that resolving needs to know of the text around an expression. */
export interface Context {
  /** The rule of the zone that times are in, unless they state their own. */
  readonly zone?: string;
  /** Undefined where nothing says which comes first. */
  dayFirst(): boolean | undefined;
  holds(condition: Condition): boolean;
  tense(): Tense;
  /** `grain` is how fine the anchor needs to be, and `way` is that of an offset from it. */
  anchor(kind: AnchorKind, grain: Grain, way?: 1 | -1): Point;
  /** Where to look for a date that is stated only in part. */
  search(cycle: Cycle, fields: Fields): Search;
  /** The quarter that a financial report is about. */
  reportedQuarter(): Point;
  /** A point that gives a short year its century and era. */
  epoch(): Point;
}
