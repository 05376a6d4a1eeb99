// What the parts of a recurrence say together. "Every other week", "Monday", "Thursday" and "9 am" are one schedule.
import type { Amount, Clock, Fields, Operation, Part, TimeTree } from "../tree.js";

export interface Schedule {
  readonly intervals: (readonly Amount[])[];
  /** TimeML's `freq`, with the length that it counts in. */
  readonly frequencies: { readonly freq: string; readonly per: TimeTree | undefined }[];
  readonly weekdays: Set<number>;
  /** Days by their place in the month, quarter or year. */
  readonly places: Operation<"nth">[];
  readonly dates: Pick<Fields, "month" | "day" | "order">[];
  readonly clocks: { readonly clock: Clock; readonly part: Part | undefined }[];
  readonly parts: Set<Part>;
  /** Whether it holds something that no rule can say, such as a season or Easter. */
  vague: boolean;
}

export const WORKING_DAYS = [1, 2, 3, 4, 5];

function addFields(schedule: Schedule, fields: Fields): void {
  const { holiday, half, quarter, season, week, month, day, order, weekday, weekend, clock, part } = fields;
  if (holiday !== undefined) add(schedule, holiday.date);
  schedule.vague ||= (half ?? quarter ?? season ?? week ?? (holiday && weekend)) !== undefined;
  if ((month ?? day) !== undefined) schedule.dates.push({ month, day, order });
  for (const number of weekend ? [6, 7] : weekday === undefined ? [] : [weekday]) schedule.weekdays.add(number);
  if (clock !== undefined) schedule.clocks.push({ clock, part });
  else if (part !== undefined) schedule.parts.add(part);
}

function addWeekdays(schedule: Schedule, { from, to }: Operation<"between">): void {
  const [first, last] = [from, to].map((end) => (end.op === "find" ? end.fields.weekday : undefined));
  if (first === undefined || last === undefined) schedule.vague = true;
  else for (let day = first; day <= (last < first ? last + 7 : last); day++) schedule.weekdays.add(((day - 1) % 7) + 1);
}

function addInterval(schedule: Schedule, amounts: readonly Amount[]): void {
  const [{ count, unit, working } = { unit: undefined }] = amounts;
  schedule.vague ||= unit === undefined || (working === true && count !== 1);
  for (const day of working ? WORKING_DAYS : unit === "weekend" ? [6, 7] : []) schedule.weekdays.add(day);
  schedule.intervals.push(unit === "weekend" ? [{ count, unit: "week" }] : amounts);
}

function add(schedule: Schedule, tree: TimeTree): void {
  if (tree.op === "every") {
    schedule.vague ||= tree.rate === true || tree.of === undefined || (tree.mod ?? "APPROX") !== "APPROX";
    const all = [...(tree.on ?? []), ...(tree.of ? [tree.of] : [])];
    if (tree.freq !== undefined)
      schedule.frequencies.push({ freq: tree.freq, per: all.find(({ op }) => op === "period") });
    for (const part of all) add(schedule, part);
  } else if (tree.op === "find" && tree.within === undefined && tree.mod === undefined)
    addFields(schedule, tree.fields);
  else if (tree.op === "period") addInterval(schedule, tree.amounts);
  else if (tree.op === "between") addWeekdays(schedule, tree);
  else if (tree.op === "nth" && tree.unit === "day") {
    schedule.places.push(tree);
    if (tree.of.op === "find") add(schedule, tree.of);
  } else schedule.vague = true;
}

export function scheduleOf(trees: readonly TimeTree[]): Schedule {
  const schedule: Schedule = {
    intervals: [],
    frequencies: [],
    weekdays: new Set(),
    places: [],
    dates: [],
    clocks: [],
    parts: new Set(),
    vague: false,
  };
  for (const tree of trees) add(schedule, tree);
  return schedule;
}

/** The units in which lengths can be counted exactly: a month is no whole number of days. */
export type Scale = "second" | "day" | "month";

const SIZES: Readonly<Record<Amount["unit"], readonly [Scale, number]>> = {
  second: ["second", 1],
  minute: ["second", 60],
  hour: ["second", 3600],
  day: ["day", 1],
  weekend: ["day", 7],
  week: ["day", 7],
  month: ["month", 1],
  quarter: ["month", 3],
  half: ["month", 6],
  year: ["month", 12],
  decade: ["month", 120],
  century: ["month", 1200],
  millennium: ["month", 12_000],
};

export interface Size {
  readonly scale: Scale;
  readonly count: number;
}

/** Undefined for a length that is vague, is no whole number on its scale, or lies on two. */
export function sizeOf(amounts: readonly Amount[]): Size | undefined {
  const scale = amounts.length === 0 ? undefined : SIZES[amounts[0].unit][0];
  let count = 0;
  for (const amount of amounts) {
    const [own, size] = SIZES[amount.unit];
    count += own === scale ? (amount.count ?? Number.NaN) * size : Number.NaN;
  }
  return scale !== undefined && Number.isSafeInteger(count) && count > 0 ? { scale, count } : undefined;
}

const isDaily = (size: Size | undefined): boolean => size?.scale === "day" && size.count === 1;

/** How often it comes round: as it says, or else as often as its dates do. Undefined if it says two things. */
export function intervalOf({ intervals, weekdays, places, dates, clocks, parts }: Schedule): Size | undefined {
  // "Daily" gives way to the others, as in "daily on weekdays".
  const sizes = intervals.map(sizeOf).filter((size) => !isDaily(size));
  const [first] = sizes;
  if (sizes.length > 0)
    return sizes.every((size) => size?.scale === first?.scale && size?.count === first?.count) ? first : undefined;
  if (dates.some(({ month }) => month !== undefined)) return { scale: "month", count: 12 };
  if (dates.length + places.length > 0) return { scale: "month", count: 1 };
  if (weekdays.size > 0) return { scale: "day", count: 7 };
  return intervals.length + clocks.length + parts.size > 0 ? { scale: "day", count: 1 } : undefined;
}
