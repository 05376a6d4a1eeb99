// The one rule by which every tool is judged. It knows nothing of any tool.
import { isDated, type Meaning, MINUTE } from "./answer.js";
import type { Extent, Phrase } from "./phrase.js";

/** One thing that a tool found, with each way of taking it. A range is two findings, one for each end. */
export interface Finding extends Extent {
  readonly meanings: readonly Meaning[];
  /** As the tool put it, for the list of misses. */
  readonly shown: string;
}

function touches(finding: Finding, extents: readonly Extent[]): boolean {
  return extents.some(({ start, end }) => finding.start < end && start < finding.end);
}

/** A period is met by any time inside it. A clock time is met by its minute, or by an hour that starts then. */
function meets(given: Meaning, wanted: Meaning): boolean {
  if (!isDated(wanted)) return !isDated(given) && given.kind === wanted.kind && given.key === wanted.key;
  if (!isDated(given)) return false;
  if (wanted.kind === "period") return wanted.first <= given.first && given.last <= wanted.last;
  return given.first === wanted.first && given.last - given.first < 60 * MINUTE;
}

/** Tools split expressions differently, so a piece does no harm: "Friday" beside "3 pm on Friday", or a length. */
function agrees(given: Meaning, reading: readonly Meaning[]): boolean {
  if (!isDated(given)) return true;
  const times = reading.filter(isDated);
  return times.some(({ first }) => first <= given.last) && times.some(({ last }) => given.first <= last);
}

function isFalse(finding: Finding, phrase: Phrase): boolean {
  if (touches(finding, phrase.optional)) return false;
  if (!touches(finding, phrase.marked)) return true;
  const fits = (given: Meaning): boolean => phrase.answers.flat().some((reading) => agrees(given, reading));
  return finding.meanings.length > 0 && !finding.meanings.some(fits);
}

/** Every answer is given, and no finding stands on other words or names a time that no answer has. */
export function isRight(phrase: Phrase, findings: readonly Finding[]): boolean {
  const given = findings.flatMap(({ meanings }) => meanings);
  const isGiven = (wanted: Meaning): boolean => given.some((one) => meets(one, wanted));
  return (
    phrase.answers.every((readings) => readings.some((needs) => needs.every(isGiven))) &&
    !findings.some((finding) => isFalse(finding, phrase))
  );
}

/** Whether a tool that has dates and times, but no lengths or recurrences, could be right. */
export function needsOnlyDates(phrase: Phrase): boolean {
  return phrase.answers.every((readings) => readings.some((needs) => needs.every(isDated)));
}
