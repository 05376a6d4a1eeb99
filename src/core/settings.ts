// The options that say how spans get their values. The library, `timex tag`, its threads and its queue all pass on
// whatever is listed here. A new one also needs a flag in cli/tag.ts and a line in library/portable-types.ts.
import { InputError } from "../base/errors.js";
import type { OptionKeys } from "../base/option-keys.js";
import { unknownName } from "../base/suggest.js";
import { CLINICAL_EVENTS, type EventDates } from "../text/document.js";
import { monthLength } from "./resolve/calendar.js";
import { zoneRule } from "./zone-names.js";

export const PREFERENCES = ["past", "future"] as const;

/** The dates of events are for documents that have none of their own. */
export interface NormalizeSettings extends EventDates {
  /** Reads 04/03 as 4 March, unless the document's other dates show the opposite. */
  readonly dayFirst?: boolean;
  /** The side of the creation time on which "Friday" or "March 3" lies, unless a verb close by says otherwise. */
  readonly prefer?: (typeof PREFERENCES)[number];
  /** Adds the rules, the operations and the anchor to each span's `explanation`. */
  readonly explain?: boolean;
  /** The zone of times that state none: an IANA name such as `Europe/Berlin`, `UTC`, or an offset such as `+05:30`. */
  readonly timeZone?: string;
  /** Writes a zone that the text states into the value too, as in `2021-04-15T21:30Z`. */
  readonly zoneInValue?: boolean;
}

export const SETTING_KEYS: OptionKeys<NormalizeSettings> = {
  dayFirst: true,
  prefer: true,
  explain: true,
  admission: true,
  discharge: true,
  surgery: true,
  birth: true,
  timeZone: true,
  zoneInValue: true,
};

function checkEventDate(event: string, date: unknown): void {
  const form = /^(\d{4})-(0[1-9]|1[0-2])-(\d\d)(?:T(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d)?)?$/;
  const [, year, month, day] = (typeof date === "string" && form.exec(date)?.map(Number)) || [];
  if (day >= 1 && day <= monthLength(year, month)) return;
  throw new InputError(`cannot read the ${event} date "${date}". Write it as 2024-05-10 or 2024-05-10T14:30.`);
}

/** The settings among a caller's options. A bad value is refused here, before any text is read. */
export function checkedSettings(options: NormalizeSettings): NormalizeSettings {
  if (options.prefer !== undefined && !PREFERENCES.includes(options.prefer)) {
    throw new InputError(unknownName('value of "prefer"', String(options.prefer), PREFERENCES));
  }
  const settings: Record<string, unknown> = {};
  for (const key in SETTING_KEYS) settings[key] = options[key as keyof NormalizeSettings];
  if (options.timeZone !== undefined) settings.timeZone = zoneRule(options.timeZone);
  for (const event of CLINICAL_EVENTS) if (options[event] !== undefined) checkEventDate(event, options[event]);
  return settings;
}
