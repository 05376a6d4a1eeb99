import { readFileSync } from "node:fs";
import { parse } from "yaml";
import { type Answer, answerOf, timeOf } from "./answer.js";

export const GENRES = ["chat", "calendar", "email", "contract"] as const;
export type Genre = (typeof GENRES)[number];

/** A phrase as its file has it. */
export interface Entry {
  /** [Brackets] mark the words that the answers come from, and {braces} those that a tool may read or leave. */
  readonly text: string;
  /** When it was written, on the writer's clock. */
  readonly now: string;
  readonly zone: string;
  /** One answer for each thing that the sentence says of time. */
  readonly means: readonly string[];
}

export interface Extent {
  readonly start: number;
  readonly end: number;
}

export interface Phrase {
  readonly entry: Entry;
  readonly text: string;
  readonly now: Date;
  readonly dayFirst: boolean;
  readonly marked: readonly Extent[];
  readonly optional: readonly Extent[];
  readonly answers: readonly Answer[];
}

/** Runs as on the writer's own machine, which is the only way to give chrono-node a zone with daylight saving. */
export function inZone<T>(zone: string, work: () => T): T {
  const before = process.env.TZ;
  process.env.TZ = zone;
  try {
    return work();
  } finally {
    if (before === undefined) delete process.env.TZ;
    else process.env.TZ = before;
  }
}

export function phraseOf(entry: Entry): Phrase {
  const unmarked = (text: string): string => text.replace(/[[\]{}]/g, "");
  const extents = (pattern: RegExp): Extent[] =>
    [...entry.text.matchAll(pattern)].map(({ 0: words, index }) => {
      const start = unmarked(entry.text.slice(0, index)).length;
      return { start, end: start + unmarked(words).length };
    });
  return inZone(entry.zone, () => ({
    entry,
    text: unmarked(entry.text),
    now: new Date(timeOf(entry.now).first),
    dayFirst: !entry.zone.startsWith("America/"),
    marked: extents(/\[.*?\]/g),
    optional: extents(/\{.*?\}/g),
    answers: entry.means.map(answerOf),
  }));
}

export function readPhrases(genre: Genre): Phrase[] {
  const entries: Entry[] = parse(readFileSync(new URL(`set/${genre}.yaml`, import.meta.url), "utf8"));
  return entries.map(phraseOf);
}
