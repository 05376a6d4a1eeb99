import type { tag } from "../../src/index.js";
import { clockAt, dayAround, lengthOf, type Meaning, recurrenceOf } from "./answer.js";
import type { Finding } from "./judge.js";
import { type Genre, inZone, type Phrase } from "./phrase.js";

export type Tag = typeof tag;
type Timex = ReturnType<Tag>[number];

/** What the manual tells a user to choose for each kind of text. */
const OPTIONS = {
  chat: { domain: "social" },
  calendar: { domain: "social", prefer: "future" },
  email: { domain: "social" },
  contract: { domain: "news" },
} as const;

/** "Late August" has the instants of all August, so it is taken at the middle of its third of them. */
const SHARE_OF_PERIOD: Record<string, number> = { START: 1 / 6, MID: 3 / 6, END: 5 / 6 };
const FREQUENCIES: Record<string, string> = { D: "DAILY", W: "WEEKLY", M: "MONTHLY", Y: "YEARLY" };

function timesOf({ earliest, latest, mod }: Timex): Meaning[] {
  if (!earliest || !latest) return [];
  const [first, last] = [Date.parse(earliest), Date.parse(latest)];
  const share = SHARE_OF_PERIOD[mod ?? ""];
  const whole: Meaning = { kind: "period", first, last };
  return share ? [whole, clockAt(first + Math.round(share * (last - first)))] : [whole];
}

function recurrencesOf({ rrule, value, freq }: Timex): Meaning[] {
  if (rrule) return [recurrenceOf(rrule)];
  const [, interval, unit] = /^P(\d+)([DWMY])$/.exec(value ?? "") ?? [];
  return unit && (freq ?? "1X") === "1X" ? [recurrenceOf(`FREQ=${FREQUENCIES[unit]};INTERVAL=${interval}`)] : [];
}

function meaningsOf(span: Timex): Meaning[] {
  if (span.type === "SET") return recurrencesOf(span);
  if (span.type !== "DURATION") return timesOf(span);
  const length = span.minimum && span.maximum ? lengthOf(span.minimum, span.maximum) : lengthOf(span.value ?? "");
  return length ? [length] : [];
}

function pointOf(iso: string): Meaning {
  return iso.includes("T") ? clockAt(Date.parse(iso)) : dayAround(new Date(`${iso}T12:00`));
}

/** An exact day and the ends of a range are findings of their own, so a wrong one counts even beside a right value. */
function findingsOf(span: Timex): Finding[] {
  const { start, end, text, value, mod, minimum, maximum, rrule, exact, range } = span;
  const shown = [`"${text}"`, value ?? "(no value)", mod, minimum, maximum, rrule].filter(Boolean).join(" ");
  const points = Object.entries({ exact, from: range?.start, to: range?.end });
  return [
    { start, end, meanings: meaningsOf(span), shown },
    ...points.flatMap(([name, iso]) =>
      iso ? [{ start, end, meanings: [pointOf(iso)], shown: `${name} ${iso}` }] : [],
    ),
  ];
}

export function timexFindings(phrase: Phrase, genre: Genre, tagText: Tag): Finding[] {
  const { text, now, dayFirst, entry } = phrase;
  const spans = tagText(text, { ...OPTIONS[genre], dct: now, timeZone: entry.zone, dayFirst });
  return inZone(entry.zone, () => spans.flatMap(findingsOf));
}
