// Dates that count from now, from the last date mentioned, or from another date.
import {
  type Amount,
  type Direction,
  either,
  enclosing,
  find,
  NOW,
  ref,
  statedFields,
  step,
  TEXT,
  type TimeTree,
} from "../tree.js";
import { fieldsOf } from "./calendar.js";
import { lengthOf, onlyAmount, type Period } from "./lengths.js";
import { operation, type Relation, type WrittenUnit } from "./operation.js";

const RELATIONS: Readonly<Record<Relation, readonly [steps: number, from: TimeTree]>> = {
  last: [-1, NOW],
  this: [0, NOW],
  next: [1, NOW],
  previous: [-1, TEXT],
  same: [0, TEXT],
  following: [1, TEXT],
};

const directionOf = (steps: number): Direction => (steps < 0 ? "last" : steps > 0 ? "next" : "this");

/** The unit that lies some steps from the one that holds an anchor. */
function stepped(steps: number, from: TimeTree, unit: WrittenUnit): TimeTree {
  if (unit === "fortnight") return lengthOf(1, unit);
  if (unit === "week" && from === TEXT) return enclosing(unit, step(from, steps, unit));
  if (unit !== "weekend") return steps === 0 ? enclosing(unit, from) : step(from, steps, unit);
  if (steps > 0) return find({ weekend: true }, step(from, steps, "week"));
  return { ...find({ weekend: true }), direction: directionOf(steps), from };
}

function directed(steps: number, time: TimeTree, from: TimeTree): TimeTree | false {
  if (time.op !== "find" || time.direction !== undefined) return false;
  if (time.within !== undefined) return steps === 0 && time;
  const isPart = time.fields.part !== undefined && statedFields(time.fields).length === 1;
  // "Last night" is yesterday's, and "next morning" follows the last date mentioned.
  if (isPart && from.op === "anchor") return { ...time, within: stepped(steps, steps > 0 ? TEXT : from, "day") };
  return { ...time, direction: directionOf(steps), from: from === NOW ? undefined : from };
}

/** A decade ago is a year, where the last decade is a decade. */
function inYears({ count = 0, ...amount }: Amount): Amount {
  const years = { decade: 10, century: 100, millennium: 1000 }[amount.unit as string];
  return years === undefined ? { ...amount, count } : { count: count * years, unit: "year" };
}

/** From a date, the result is as fine as that date. From an anchor, it is as fine as the length. */
export function shifted({ amounts, mod }: Period, sign: 1 | -1, from: TimeTree): TimeTree {
  if (amounts.length === 0 || amounts.some(({ count }) => count === undefined)) {
    const value = sign < 0 ? "PAST_REF" : "FUTURE_REF";
    const [amount] = amounts;
    if (amount?.limits === undefined) return ref(value);
    const [near, far] = amount.limits.map((count) =>
      shifted({ op: "period", amounts: [{ count, unit: amount.unit, working: amount.working }] }, sign, from),
    );
    return { op: "ref", value, amounts, from: sign < 0 ? far : near, to: sign < 0 ? near : far };
  }
  // More than a year ago is in last year or before it, and less than a year ago in last year or after it.
  const beyond = mod === "MORE_THAN" ? sign : mod === "LESS_THAN" ? -sign : 0;
  return {
    op: "shift",
    from,
    by: amounts.map(inYears),
    sign,
    exact: from.op !== "anchor" && from !== REPORT_OR_TEXT,
    mod: beyond === 0 ? mod && "APPROX" : beyond < 0 ? "ON_OR_BEFORE" : "ON_OR_AFTER",
  };
}

const REPORT_OR_TEXT = either("reporting", NOW, TEXT);

/** In a financial report, a year earlier is the same quarter of the year before. */
function earlier(length: Period, from: TimeTree): TimeTree {
  const amount = onlyAmount(length);
  if (from.op !== "anchor" || amount?.count !== 1 || amount.unit !== "year") return shifted(length, -1, from);
  const lastYear = shifted(length, -1, from === TEXT ? REPORT_OR_TEXT : from);
  return either("reporting", shifted(length, -1, find({ quarter: "reported" })), lastYear);
}

export const RELATIVE = {
  /** "Next week", "that year". */
  relative: operation(["relation", "unit"], "time", (relation, unit) => stepped(...RELATIONS[relation], unit)),
  /** So many units from now, or before it if negative. */
  steps: operation(["number", "unit"], "time", (steps, unit) => Number.isInteger(steps) && stepped(steps, NOW, unit)),
  /** "Next Friday", "that summer", "last night". With a third argument, it counts from that date. */
  directed: operation(["relation?", "time", "time?"], "time", (relation, time, from) => {
    return relation === undefined ? time : directed(RELATIONS[relation][0], time, from ?? RELATIONS[relation][1]);
  }),
  before: operation(["time", "time"], "time", (length, from) => length.op === "period" && earlier(length, from)),
  after: operation(["time", "time"], "time", (length, from) => length.op === "period" && shifted(length, 1, from)),
  /** A length, or the date that it leads to where the text looks ahead, as in "it will open in a year". */
  lengthOrDue: operation(["time"], "time", (length) => {
    const known =
      length.op === "period" && (length.mod ?? "APPROX") === "APPROX" && length.amounts[0]?.count !== undefined;
    return known ? either("ahead", shifted(length, 1, NOW), length) : length;
  }),
  /** "This time last year": an offset that keeps the day. */
  sameMoment: operation(["time"], "time", (time) => time.op === "shift" && { ...time, exact: true }),
  /** The time itself, if it is a day that a length can be counted from, as in "a week ago yesterday". */
  asDay: operation(["time"], "time", (time) => {
    return (time.op === "find" ? statedFields(fieldsOf(time)).join() === "weekday" : time.op !== "year") && time;
  }),
};
