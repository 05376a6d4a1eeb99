// The types of `timex-lab/core`. This file imports nothing, so that the build can copy it for CommonJS.

export type TimexType = "DATE" | "TIME" | "DURATION" | "SET";
export type Domain = "news" | "narrative" | "social" | "clinical";

/** What `timex-lab/languages/…` exports. */
export interface Language {
  readonly code: string;
}

export interface Timex {
  /** In UTF-16 units, end exclusive. */
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** Absent, as `value` is, where the words name no real date or TIMEX3 has no value for them. */
  readonly type?: TimexType;
  readonly value?: string;
  readonly mod?: string;
  readonly quant?: string;
  readonly freq?: string;
  /** The date that the value was worked out from, and where that came from. */
  readonly anchor?: string;
  readonly anchorSource?: "dct" | "text" | "admission" | "discharge" | "surgery" | "birth" | "unknown";
  /** The first and last second of the value, in ISO 8601. */
  readonly earliest?: string;
  readonly latest?: string;
  /** The time zone that the text states. */
  readonly timeZone?: string;
  /** On both ends of a range such as "3-5 pm": its first and last instant in ISO 8601. */
  readonly range?: { readonly start: string; readonly end: string };
  /** The bounds of a length such as "7-10 days", or of the interval in "q4-6h", as ISO 8601 durations. */
  readonly minimum?: string;
  readonly maximum?: string;
  /** The day or time that an offset comes to, where the value is a length or is coarser than a day. */
  readonly exact?: string;
  /** How a set recurs, as an RFC 5545 rule such as `FREQ=WEEKLY;BYDAY=MO,WE,FR`. */
  readonly rrule?: string;
  /** From 0 to 1: the probability that exactly this extent is a time expression. */
  readonly confidence?: number;
  readonly explanation?: readonly string[];
}

export interface NormalizeOptions {
  /** The creation time, such as `2024-05-10`, or `today`. A `Date` needs a `timeZone`. */
  readonly dct?: string | Date;
  readonly domain?: Domain;
  /** Reads 04/03 as 4 March, unless the text's other dates show the opposite. */
  readonly dayFirst?: boolean;
  /** The zone of times that state none: an IANA name such as `Europe/Berlin`, `UTC`, or an offset such as `+05:30`. */
  readonly timeZone?: string;
  /** Writes a zone that the text states into the value too, as in `2021-04-15T21:30Z`. */
  readonly zoneInValue?: boolean;
  /** The side of the creation time on which "Friday" or "March 3" lies, unless a verb close by says otherwise. */
  readonly prefer?: "past" | "future";
  /** Dates such as `2024-05-10`, from which a note counts "hospital day 3", "POD 2" and the like. */
  readonly admission?: string;
  readonly discharge?: string;
  readonly surgery?: string;
  readonly birth?: string;
  /** An imported language or region, or a code of English such as `en-GB`. English by default. */
  readonly language?: Language | "en" | `en-${string}`;
  /** The text of a rules file. */
  readonly rules?: string;
  /** Adds an `explanation` to each span. */
  readonly explain?: boolean;
}

export interface TagOptions extends NormalizeOptions {
  /** From 0 to 1. Spans with a lower `confidence` are dropped. */
  readonly minConfidence?: number;
  /** Keeps only the spans of these types. */
  readonly types?: readonly TimexType[];
  /** Drops the spans that have no value, such as "postoperative". */
  readonly valued?: boolean;
  /** Also finds ages, such as "67-year-old", as durations. */
  readonly ages?: boolean;
}
