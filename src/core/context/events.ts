// The admissions, operations, discharges and births that a note dates, and which of them a count of days means.
import type { Extent } from "../../text/document.js";
import type { Point } from "../resolve/point.js";
import type { ClinicalEvent } from "../tree.js";
import type { Cues } from "./cues.js";

export interface DatedEvent extends Extent {
  readonly event: ClinicalEvent;
  readonly point: Point;
  /** The words that name it, such as "lap" and "chole". */
  readonly names: readonly string[];
  /** Whether the note tells of it as the patient's history. */
  readonly history: boolean;
}

/** In days. An event that is older than this is not taken for one of the present stay without a reason. */
export const LONGEST_STAY = 45;

/** The event that the word at an index names, unless it names a service, as in "seen by surgery". */
function eventAt(words: readonly string[], at: number, cues: Cues): ClinicalEvent | undefined {
  const last = words[at - 1] ?? "";
  if (cues.has("theatre", words[at]) && (cues.has("article", last) || cues.has("infinitive", last))) return "surgery";
  const event = cues.eventNamed(words[at]);
  const isService = cues.has("service", words[at + 1] ?? "") || cues.has("agent", last);
  return isService ? undefined : event;
}

export function namesOf(event: ClinicalEvent, words: readonly string[], cues: Cues): string[] {
  return words.filter((word) => cues.has(event, word) && !cues.has("origin", word));
}

/** The event that a date dates: the nearest in the words before it, or else in those after it. */
export function eventDatedBy(
  before: readonly string[],
  after: readonly string[],
  cues: Cues,
): ClinicalEvent | undefined {
  for (let at = before.length - 1; at >= 0; at--) {
    const event = eventAt(before, at, cues);
    if (event === undefined) continue;
    // "After surgery on 3 May" dates the operation. "After surgery he fell on 3 May" and "post-op 3 May" do not.
    const isAside = cues.has("relation", before[at - (cues.has("article", before[at - 1] ?? "") ? 2 : 1)] ?? "");
    const isNext = before.slice(at + 1).every((word) => cues.has("joint", word) || cues.has("done", word));
    if (!isAside || (isNext && !cues.has("sided", before[at]))) return event;
  }
  for (let at = 0; at < after.length && !cues.has("relation", after[at]); at++) {
    const event = eventAt(after, at, cues);
    if (event !== undefined) return event;
  }
  return undefined;
}

/** An expression that counts from an event, such as "POD 3". */
export interface Count extends Extent {
  readonly event: ClinicalEvent;
  /** The words after it that name its event, as in "POD 3 s/p colectomy". */
  readonly names: readonly string[];
  /** Whether it tells what happened on that day. Otherwise it may say which day it is now. */
  readonly told: boolean;
  readonly now: Point | undefined;
  /** The date that a column or an option gives the event. */
  readonly given: Point | undefined;
  sharesSentence(other: Extent): boolean;
}

export function dateCountedFrom(count: Count, events: Iterable<DatedEvent>): Point | undefined {
  const { now, told, given, start } = count;
  const ageOf = ({ point }: DatedEvent): number => (now === undefined || point.unknown ? 0 : now.days - point.days);
  const shared = ({ names }: DatedEvent): number => names.filter((name) => count.names.includes(name)).length;
  const isOwn = (dated: DatedEvent): boolean => count.sharesSentence(dated);
  const mayServe = (dated: DatedEvent): boolean => {
    if (dated.event !== count.event || dated.start === start) return false;
    const age = ageOf(dated);
    if (isOwn(dated) && (told || age <= LONGEST_STAY || (dated.start > start && shared(dated) > 0))) return true;
    if (given !== undefined && shared(dated) === 0) return false;
    if (dated.event === "birth") return true;
    if (dated.history) return now !== undefined && age <= LONGEST_STAY && dated.event === "surgery";
    return told || age <= LONGEST_STAY;
  };
  // The first difference decides. Last comes the place: the nearest before the count, or else the nearest after it.
  const rankOf = (dated: DatedEvent): number[] => [
    shared(dated),
    Number(isOwn(dated)),
    Number(!dated.history),
    Number(ageOf(dated) >= 0),
    Number(dated.start < start),
    -Math.abs(dated.start - start),
  ];
  let best: { readonly point: Point; readonly rank: readonly number[] } | undefined;
  for (const dated of events) {
    if (!mayServe(dated)) continue;
    const rank = rankOf(dated);
    const at = rank.findIndex((value, index) => value !== best?.rank[index]);
    if (best === undefined || rank[at] > best.rank[at]) best = { point: dated.point, rank };
  }
  return best?.point ?? given;
}
