export const DOMAINS = ["news", "narrative", "social", "clinical"] as const;
export type Domain = (typeof DOMAINS)[number];

/** What is tagged: time expressions, named entities or parts of speech. */
export type Task = "timex" | "entities" | "pos";

export const CLINICAL_EVENTS = ["admission", "discharge", "surgery", "birth"] as const;
export type ClinicalEvent = (typeof CLINICAL_EVENTS)[number];
/** ISO 8601 dates, from which a note counts "hospital day 3", "POD 2" and the like. */
export type EventDates = { readonly [Event in ClinicalEvent]?: string };

/** A stretch of a document's text in UTF-16 units, end exclusive. */
export interface Extent {
  readonly start: number;
  readonly end: number;
}

/** A time expression or an entity, gold or predicted. */
export interface Span extends Extent {
  /** The TIMEX3 type, the corpus's own class, or an entity's label. */
  readonly type?: string;
  readonly value?: string;
  readonly mod?: string;
  readonly quant?: string;
  readonly freq?: string;
  /** The date that the value was worked out from. An expression that needs none has none. */
  readonly anchor?: string;
  /** Where that date came from: `dct`, `text`, a clinical event such as `surgery`, or `unknown` if it was missing. */
  readonly anchorSource?: string;
  /** The first and last second of the value in ISO 8601, with an offset if its time zone is known. */
  readonly earliest?: string;
  readonly latest?: string;
  /** The time zone that the text states, such as `GMT` or `+05:30`. */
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
  /** From 0 to 1: the probability that the tagger gives this exact extent, where it has one. */
  readonly confidence?: number;
  /** The pieces of a discontinuous span. `start` and `end` are its outer edges. */
  readonly parts?: readonly (readonly [start: number, end: number])[];
  /** Lines that say how the span came about, where a tagger was asked to explain itself. Their wording may change. */
  readonly explanation?: readonly string[];
  /** What an outside system marked that is nowhere in the text. Such a span is empty, and is scored as spurious. */
  readonly unplaced?: string;
}

export interface Token extends Extent {
  readonly pos?: string;
}

/** A constituent over tokens `from` to `to` (exclusive) of its sentence. A preterminal has no children. */
export interface Tree {
  readonly label: string;
  readonly from: number;
  readonly to: number;
  readonly children: readonly Tree[];
}

export interface Sentence {
  /** Never empty. */
  readonly tokens: readonly Token[];
  readonly tree?: Tree;
  /** Set where a corpus holds the sentence, but its tokens are timex's own and not a treebank's words. */
  readonly fine?: boolean;
}

export interface Section extends Extent {
  /** The section's code, or its heading in lower case. */
  readonly name: string;
}

/** How an outside system's answer was fitted to a document, where it did not fit as it stood. */
export type OutputAlignment = "loose" | "missing";

/** Untouched text, and annotations that point into it. Plain, immutable data: it can be hashed or sent to a thread. */
export interface Document {
  readonly id: string;
  readonly text: string;
  /** The creation time: an ISO 8601 date, with or without a time. */
  readonly dct?: string;
  /** Whether its source writes the day before the month, as a table's column of dates may show. */
  readonly dayFirst?: boolean;
  readonly domain?: Domain;
  /** A code such as `es`, or with a region `pt-BR`. Without one it is English. */
  readonly language?: string;
  readonly eventDates?: EventDates;
  /** What it shares with documents that must not be parted from it, such as its patient. */
  readonly group?: string;
  /** The columns of its source that `keepColumns` named. */
  readonly kept?: Readonly<Record<string, unknown>>;
  /** Whether its spans are other taggers' output, as its corpus's manifest says. */
  readonly silver?: boolean;
  /** In order of start, then end. Gold spans may overlap. */
  readonly spans: readonly Span[];
  /** The corpus's own tokens, tags and trees. Where absent, timex tokenises the text. */
  readonly sentences?: readonly Sentence[];
  /** Trees from a treebank or another parser. Their `from` and `to` are offsets into the text, not token numbers. */
  readonly trees?: readonly Tree[];
  /** The corpus's own sections, in order. Where absent, timex finds them from their headings. */
  readonly sections?: readonly Section[];
  /** Set by a tagger that passes on an outside system's answer. Results count it. */
  readonly alignment?: OutputAlignment;
}

export function byPosition(a: Extent, b: Extent): number {
  return a.start - b.start || a.end - b.end;
}

export function overlaps(a: Extent, b: Extent): boolean {
  return a.start < b.end && b.start < a.end;
}

/** A copy with other spans. Spreading would give each copy a hidden class of its own, which slows all that reads it. */
export function withSpans(document: Document, spans: readonly Span[]): Document {
  return Object.assign({}, document, { spans });
}

export function textOf(document: Pick<Document, "text">, extent: Extent): string {
  return document.text.slice(extent.start, extent.end);
}
