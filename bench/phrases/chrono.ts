import { Chrono, en, type ParsedComponents } from "chrono-node";
import { clockAt, dayAround, type Meaning } from "./answer.js";
import type { Finding } from "./judge.js";
import { inZone, type Phrase } from "./phrase.js";

export interface ChronoSetting {
  readonly strict: boolean;
  readonly forwardDate: boolean;
}

export const CHRONO_SETTINGS: readonly ChronoSetting[] = [false, true].flatMap((strict) =>
  [false, true].map((forwardDate) => ({ strict, forwardDate })),
);

function parserFor({ strict }: ChronoSetting, dayFirst: boolean): Chrono {
  if (strict) return new Chrono(en.configuration.createConfiguration(true, dayFirst));
  return dayFirst ? en.GB : en.casual;
}

function statesDay(parts: ParsedComponents): boolean {
  return parts.isCertain("day") || parts.isCertain("weekday");
}

/**
 * Implied parts count when they are right, and are forgiven where they can be: a day with no stated hour is also the
 * whole day, and a time with no stated day may take one that the sentence states elsewhere.
 */
function meaningsOf(parts: ParsedComponents, all: readonly ParsedComponents[]): Meaning[] {
  const own = parts.date();
  const meanings = [clockAt(own.getTime())];
  if (statesDay(parts)) return parts.isCertain("hour") ? meanings : [...meanings, dayAround(own)];
  if (parts.isCertain("month") || parts.isCertain("year")) return meanings;
  const days = all.filter(statesDay).map((other) => other.date());
  return [...meanings, ...days.map((day) => clockAt(day.setHours(own.getHours(), own.getMinutes())))];
}

export function chronoFindings(phrase: Phrase, setting: ChronoSetting): Finding[] {
  return inZone(phrase.entry.zone, () => {
    const parser = parserFor(setting, phrase.dayFirst);
    const ends = parser
      .parse(phrase.text, phrase.now, { forwardDate: setting.forwardDate })
      .flatMap(({ index, text, start, end }) =>
        (end ? [start, end] : [start]).map((parts) => ({ index, text, parts })),
      );
    const all = ends.map(({ parts }) => parts);
    return ends.map(({ index, text, parts }) => ({
      start: index,
      end: index + text.length,
      meanings: meaningsOf(parts, all),
      shown: `"${text}" ${parts.date().toLocaleString("sv")}`,
    }));
  });
}
