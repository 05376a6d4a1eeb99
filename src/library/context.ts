import { InputError } from "../base/errors.js";
import { unknownName } from "../base/suggest.js";
import { readDate } from "../corpus/formats/dates.js";
import { DOMAINS, type Document } from "../text/document.js";

const FORMS =
  'Write it as 2024-05-10, 2024-05-10T14:30, 20240510 or "10 May 2024", or as "today" or "now" to use the clock.';

/** The only place where the clock decides a result, and only when asked. It is the user's own day, not UTC's. */
function clockTime(word: unknown): string | undefined {
  if (word !== "today" && word !== "now") return undefined;
  const now = new Date();
  return new Date(now.getTime() - 60_000 * now.getTimezoneOffset()).toISOString().slice(0, word === "now" ? 19 : 10);
}

/** Checks the creation time and domain that a caller gives for documents that have none of their own. */
export function contextOf(
  given: { dct?: string; domain?: string },
  dayFirst?: boolean,
): Pick<Document, "dct" | "domain"> {
  if (typeof given.dct === "object" && given.dct !== null) {
    const kind = (given.dct as object) instanceof Date ? "a Date, whose day depends on the time zone" : "an object";
    throw new InputError(`"dct" must be a string such as "2024-05-10", but it is ${kind}.`);
  }
  const dct =
    given.dct === undefined ? undefined : (clockTime(given.dct) ?? readDate(String(given.dct), dayFirst, () => ({})));
  if (given.dct !== undefined && !dct) {
    throw new InputError(`cannot read the creation time "${given.dct}". ${FORMS}`);
  }
  const domain = DOMAINS.find((name) => name === given.domain);
  if (given.domain !== undefined && domain === undefined)
    throw new InputError(unknownName("domain", given.domain, DOMAINS));
  return { dct, domain };
}
