// Days that the moon or another calendar sets.
import { getOrAdd } from "../../base/memo.js";
import type { Operation } from "../tree.js";
import { daysOf, modulo, weekdayOf } from "./calendar.js";

const SHORTEST_MONTH = 28;
/** The Coptic and Ethiopian years end in a month of five or six days. */
const LEFTOVER_DAYS = "13";

const sundayAfter = (days: number): number => days + 7 - (weekdayOf(days) % 7);

/** The Sunday after the paschal full moon, by the Gregorian epact. */
function easter(year: number): number {
  const golden = (year % 19) + 1;
  const century = Math.floor(year / 100) + 1;
  let epact = modulo(
    11 * golden + 20 + Math.floor((8 * century + 5) / 25) - 5 - (Math.floor((3 * century) / 4) - 12),
    30,
  );
  if (epact === 24 || (epact === 25 && golden > 11)) epact++;
  return sundayAfter(daysOf(year, 3, epact > 23 ? 74 - epact : 44 - epact));
}

function orthodoxEaster(year: number): number {
  const julianLag = Math.floor(year / 100) - Math.floor(year / 400) - 2;
  return sundayAfter(daysOf(year, 3, 21 + ((19 * (year % 19) + 15) % 30) + julianLag));
}

/** The first day of a year that the other calendar calls by this month and day. */
function search({ calendar, month, day }: Operation<"feast">, year: number): number | undefined {
  const format = new Intl.DateTimeFormat(`en-u-ca-${calendar}`, { month: "numeric", day: "numeric", timeZone: "UTC" });
  const wanted = Number(day);
  for (let days = daysOf(year, 1, 1); days < daysOf(year + 1, 1, 1); ) {
    const parts = format.formatToParts(days * 86_400_000);
    const shown = (type: string): string | undefined => parts.find((part) => part.type === type)?.value;
    const today = Number(shown("day"));
    if (shown("month") === month && today === wanted) return days;
    // Formatting is slow, so this goes on to the wanted day, or else to where a month may end.
    const next = today < wanted ? Math.min(wanted, SHORTEST_MONTH) : SHORTEST_MONTH;
    days += next > today && shown("month") !== LEFTOVER_DAYS ? next - today : 1;
  }
  return undefined;
}

const found = new Map<string, { readonly days?: number }>();

export function feastDay(feast: Operation<"feast">, year: number): number | undefined {
  if (year < 1583 || year > 9999) return undefined;
  if (feast.calendar === "easter") return easter(year);
  if (feast.calendar === "orthodox-easter") return orthodoxEaster(year);
  return getOrAdd(found, `${feast.calendar} ${feast.month} ${feast.day} ${year}`, () => ({ days: search(feast, year) }))
    .days;
}
