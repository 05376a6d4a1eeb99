import { type Clock, enclosing, find, NOW } from "../../tree.js";
import { rule } from "../grammar.js";
import type { Item, Kinds } from "../item.js";
import { clockOf } from "../numerals.js";

function clock(shown: Clock | false | undefined): Item | undefined {
  return shown ? { clock: shown } : undefined;
}

/** 13:00 pm repeats itself, but 13:00 am is no time. */
function inHalf(shown: Clock | undefined, meridiem: Kinds["meridiem"]): Item | undefined {
  if (shown === undefined) return undefined;
  if (shown.hour > 12) return clock(meridiem === "pm" && shown.hour < 24 && shown);
  return clock({ ...shown, hour: (shown.hour % 12) + (meridiem === "pm" ? 12 : 0), settled: true });
}

/** 0730, as soldiers and nurses write it. */
export function military(digits: string): Clock | undefined {
  return digits.length === 4 ? clockOf(Number(digits.slice(0, 2)), Number(digits.slice(2)), true) : undefined;
}

function dotted([hour, separator, minute]: Kinds["pair"]): Clock | undefined {
  const fits = separator === "." && hour !== "" && minute.length === 2;
  return fits ? clockOf(Number(hour), Number(minute), false) : undefined;
}

function moved(minutes: number, from: Clock | undefined): Item | undefined {
  if (from === undefined || from.minute !== 0 || Math.abs(minutes) > 30) return undefined;
  const total = (60 * from.hour + minutes + 1440) % 1440;
  return clock({ hour: Math.floor(total / 60) || (from.settled ? 0 : 12), minute: total % 60, settled: from.settled });
}

const onTheHour = (hour: number): Clock | undefined => clockOf(hour, 0, false);

/** "At 3" is in the afternoon, unless a part of the day says otherwise. */
export function bareHour(hour: number): Clock | undefined {
  return hour >= 1 && hour <= 6 ? { hour: hour + 12, minute: 0, settled: false } : onTheHour(hour);
}

export const CLOCK = [
  rule("midnight", () => clock(clockOf(24, 0, true))),
  rule("<number> oclock", (hour) => clock(onTheHour(hour))),
  rule("<clock> <meridiem>", inHalf),
  rule("<clock> p", (shown) => inHalf(shown, "pm")),
  rule("<clock> a $", (shown) => inHalf(shown, "am")),
  rule("<digits> p", (hour) => inHalf(onTheHour(Number(hour)), "pm")),
  rule("<digits> a $", (hour) => inHalf(onTheHour(Number(hour)), "am")),
  rule("<pair> <meridiem>", (pair, meridiem) => inHalf(dotted(pair), meridiem)),
  rule("<spelled> oh|o? <spelled> <meridiem>?", (hour, minute, meridiem) => {
    const shown = hour <= 12 ? clockOf(hour, minute, false) : undefined;
    return meridiem === undefined ? clock(shown) : inHalf(shown, meridiem);
  }),
  rule("<number> <meridiem>", (number, meridiem) => {
    const shown = number < 100 ? onTheHour(number) : clockOf(Math.floor(number / 100), number % 100, false);
    return inHalf(shown, meridiem);
  }),
  rule("<clock> hours|hrs|hr|h|oclock", (shown) => clock({ ...shown, settled: true })),
  rule("<digits> hours|hrs|h", (digits) => clock((digits[0] === "0" || !digits.endsWith("000")) && military(digits))),
  rule("<digits> h <digits> $", (hour, minute) =>
    clock(minute.length === 2 && clockOf(Number(hour), Number(minute), true)),
  ),
  rule("^ at|by? <digits> <zone>", (digits, zone) => {
    const shown = digits.length <= 2 ? onTheHour(Number(digits)) : military(digits);
    return shown && { date: find({ clock: shown, zone }) };
  }),
  rule("<bound> <digits> <zone>", (_bound, digits, zone) => {
    const shown = military(digits);
    return shown && { date: { ...find({ clock: shown, zone }), mod: "APPROX" } };
  }),
  rule("<weekday> at? <digits> <zone>", (weekday, digits, zone) => {
    const shown = military(digits);
    return shown && { date: find({ weekday, clock: shown, zone }) };
  }),
  rule("<pair> <zone>", (pair, zone) => {
    const shown = dotted(pair);
    return shown && { date: find({ clock: shown, zone }) };
  }),

  rule("half past <clock>", (from) => moved(30, from)),
  rule("half past <number>", (hour) => moved(30, onTheHour(hour))),
  rule("a? quarter past|after <clock>", (from) => moved(15, from)),
  rule("a? quarter past|after <number>", (hour) => moved(15, onTheHour(hour))),
  rule("a? quarter to|before <clock>", (from) => moved(-15, from)),
  rule("a? quarter to|before <number>", (hour) => moved(-15, onTheHour(hour))),
  rule("<number> minutes|minute|mins|min? past <clock>", moved),
  rule("<number> minutes|minute|mins|min? past <number>", (minutes, hour) => moved(minutes, onTheHour(hour))),
  rule("<number> minutes|minute|mins|min to <clock>", (minutes, from) => moved(-minutes, from)),
  rule("<number> minutes|minute|mins|min to <number>", (minutes, hour) => moved(-minutes, onTheHour(hour))),
  // "Five to six" is a range, but "ten to six" cannot be.
  rule(
    "^ <spelled> to <spelled> $",
    (minutes, hour) => minutes > hour && minutes % 5 === 0 && moved(-minutes, onTheHour(hour)),
  ),

  rule("<number> in|at the? <part>", (hour, part) => {
    const shown = hour <= 12 ? onTheHour(hour) : undefined;
    return shown && { date: find({ clock: shown, part }) };
  }),
  rule("^ at <number>", (hour) => clock(hour < 100 ? bareHour(hour) : military(String(hour).padStart(4, "0")))),
  rule("at <pair>", (pair) => clock(dotted(pair))),
  rule("this <meridiem>", (half) => ({ date: find({ part: half === "am" ? "MO" : "AF" }, enclosing("day", NOW)) })),
];
