// Lengths of time.
import { type Amount, isFiner, type Operation, period, type TimeTree, type Unit } from "../tree.js";
import { type Count, numberOf, operation, type WrittenUnit } from "./operation.js";

export type Period = Operation<"period">;

/** What a fraction of each unit is counted in. */
const SMALLER: Partial<Record<Unit, readonly [Unit, number]>> = {
  millennium: ["year", 1000],
  century: ["year", 100],
  decade: ["year", 10],
  year: ["month", 12],
  day: ["hour", 24],
  hour: ["minute", 60],
  minute: ["second", 60],
};

const known = (number: number): number | undefined => (Number.isFinite(number) ? number : undefined);

export function lengthOf(written: Count, named: WrittenUnit): Period {
  const unit = named === "fortnight" ? "week" : named;
  const scale = named === "fortnight" ? 2 : 1;
  if (typeof written === "object" && "limits" in written)
    return { op: "period", amounts: [{ unit, limits: [scale * written.limits[0], scale * written.limits[1]] }] };
  const count = known(numberOf(written) * scale);
  const smaller = SMALLER[unit];
  if (typeof written === "number" || count === undefined || smaller === undefined) return period(count, unit);
  const whole: Amount[] = count < 1 ? [] : [{ count: Math.floor(count), unit }];
  return { op: "period", amounts: [...whole, { count: Math.round((count % 1) * smaller[1]), unit: smaller[0] }] };
}

/** The amount of a length that has only one. */
export function onlyAmount(time: TimeTree): Amount | undefined {
  return time.op === "period" && time.amounts.length === 1 ? time.amounts[0] : undefined;
}

function joined(a: TimeTree, b: TimeTree | undefined): TimeTree | false {
  if (b === undefined || a.op !== "period" || b.op !== "period") return b === undefined && a;
  const [last, next] = [a.amounts.at(-1), b.amounts.at(0)];
  if (last?.count === undefined || next?.count === undefined) return false;
  return isFiner(next.unit, last.unit) && { ...a, amounts: [...a.amounts, ...b.amounts] };
}

export const LENGTHS = {
  length: operation(["count", "unit"], "time", (count, unit) => !(numberOf(count) < 0) && lengthOf(count, unit)),
  /** Days that skip weekends. */
  workingDays: operation(["count"], "time", (count) => {
    const [amount] = lengthOf(typeof count === "object" && "limits" in count ? count : numberOf(count), "day").amounts;
    return !(numberOf(count) < 0) && { op: "period", amounts: [{ ...amount, working: true }] };
  }),
  /** A length followed by one in a finer unit. */
  plus: operation(["time", "time?"], "time", joined),
  plusHalf: operation(["time"], "time", (length) => {
    const amount = onlyAmount(length);
    return amount && lengthOf({ fraction: (amount.count ?? Number.NaN) + 0.5 }, amount.unit);
  }),
  /** An unknown number of a length's first unit, which is at most `most`, as in "a day or two". */
  vague: operation(["time", "number?"], "time", (length, most = Number.NaN) => {
    if (length.op !== "period" || length.amounts.length === 0) return false;
    const [{ count = Number.NaN, unit }] = length.amounts;
    return length.amounts.length === 1 && count < most
      ? lengthOf({ limits: [count, most] }, unit)
      : period(undefined, unit);
  }),
};
