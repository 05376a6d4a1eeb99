import { InputError } from "../base/errors.js";
import { unknownName } from "../base/suggest.js";
import { instantText } from "../core/format/instants.js";
import { zoneRule } from "../core/zone-names.js";
import { readDate } from "../corpus/formats/dates.js";
import { DOMAINS, type Document } from "../text/document.js";

const FORMS =
  'Write it as 2024-05-10, 2024-05-10T14:30, 20240510 or "10 May 2024", or as "today" or "now" to use the clock.';

function timeIn(zone: string, date: Date): string {
  if (!(date.getUTCFullYear() > 1000 && date.getUTCFullYear() < 9999))
    throw new InputError('"dct" is a Date that is invalid, or outside the years 1001 to 9998.');
  return instantText(Math.floor(date.getTime() / 1000), zoneRule(zone));
}

/** The only place where the clock decides a result, and only when asked. With no zone, it is the user's own day. */
function clockTime(word: unknown, zone: string | undefined): string | undefined {
  if (word !== "today" && word !== "now") return undefined;
  const now = new Date();
  if (zone !== undefined) return timeIn(zone, now).slice(0, word === "now" ? undefined : 10);
  return new Date(now.getTime() - 60_000 * now.getTimezoneOffset()).toISOString().slice(0, word === "now" ? 19 : 10);
}

function creationTime(given: string | Date, zone: string | undefined, dayFirst: boolean | undefined): string {
  if (given instanceof Date && zone !== undefined) return timeIn(zone, given);
  if (typeof given === "object" && given !== null) {
    const kind =
      given instanceof Date ? 'a Date, whose day depends on the time zone. Give "timeZone" too' : "an object";
    throw new InputError(`"dct" must be a string such as "2024-05-10", but it is ${kind}.`);
  }
  const dct = clockTime(given, zone) ?? readDate(String(given), dayFirst, () => ({}));
  if (!dct) throw new InputError(`cannot read the creation time "${given}". ${FORMS}`);
  return dct;
}

/** Checks the creation time and domain that a caller gives for documents that have none of their own. */
export function contextOf(
  given: { dct?: string | Date; domain?: string; timeZone?: string },
  dayFirst?: boolean,
): Pick<Document, "dct" | "domain"> {
  const dct = given.dct === undefined ? undefined : creationTime(given.dct, given.timeZone, dayFirst);
  const domain = DOMAINS.find((name) => name === given.domain);
  if (given.domain !== undefined && domain === undefined)
    throw new InputError(unknownName("domain", given.domain, DOMAINS));
  return { dct, domain };
}
