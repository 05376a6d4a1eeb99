import { perObject } from "../base/memo.js";
import type { Document, Extent, Span, Task } from "./document.js";
import { sentencesOf, withoutGold } from "./layers.js";

/** Where a task's annotations lie in a document. Jobs, scorers and reports see only spans, whatever the task. */
export interface Annotation {
  /** What one annotation is called. */
  readonly unit: "span" | "word";
  /** The document as a tagger may see it. Always the same object. */
  hidden(document: Document): Document;
  /** Gold or predicted. */
  read(document: Document): readonly Span[];
  written(document: Document, spans: readonly Span[]): Document;
  /** A system's annotations as they are scored against a gold document. */
  aligned(gold: Document, found: readonly Span[]): readonly Span[];
}

const SPANS: Annotation = {
  unit: "span",
  hidden: withoutGold,
  read: ({ spans }) => spans,
  written: (document, spans) => ({ ...document, spans }),
  aligned: (_gold, found) => found,
};

/** Finds the type of the span with exactly a given extent. */
export function typeLookup(spans: readonly Span[]): (extent: Extent) => string | undefined {
  const byStart = new Map(spans.map((span) => [span.start, span]));
  return ({ start, end }) => (byStart.get(start)?.end === end ? byStart.get(start)?.type : undefined);
}

/** A tagged word is a span whose type is its tag. */
const WORDS: Annotation = {
  unit: "word",
  // Trees go too, as their lowest labels are the tags.
  hidden: perObject((document: Document) => {
    const bare = document.sentences?.map(({ tokens }) => ({
      tokens: tokens.map(({ start, end }) => ({ start, end })),
    }));
    return bare === undefined ? withoutGold(document) : { ...document, spans: [], sentences: bare };
  }),
  read: perObject(({ sentences = [] }: Document) =>
    sentences.flatMap(({ tokens }) =>
      tokens.flatMap(({ start, end, pos }) => (pos === undefined ? [] : { start, end, type: pos })),
    ),
  ),
  written(document, spans) {
    const tagOf = typeLookup(spans);
    const sentences = sentencesOf(document).map(({ tokens }) => ({
      tokens: tokens.map(({ start, end }) => ({ start, end, pos: tagOf({ start, end }) })),
    }));
    return { ...document, spans: [], sentences };
  },
  // One answer for each gold word. A word that the system cut differently has no tag, and is wrong.
  aligned(gold, found) {
    const tagOf = typeLookup(found);
    return WORDS.read(gold).map(({ start, end }) => ({ start, end, type: tagOf({ start, end }) }));
  },
};

export const ANNOTATIONS: Readonly<Record<Task, Annotation>> = { timex: SPANS, entities: SPANS, pos: WORDS };

/** The document with the task's annotations as its spans. */
export function asSpans(document: Document, task: Task): Document {
  const spans = ANNOTATIONS[task].read(document);
  return spans === document.spans ? document : { ...document, spans };
}

/** The words and tags that a POS tagger was trained on. */
export interface Seen {
  readonly words: ReadonlySet<string>;
  readonly tags: ReadonlySet<string>;
}

/** Nothing for a task that does not tag words. */
export function seenIn(documents: readonly Document[], task: Task): Seen | undefined {
  const { unit, read } = ANNOTATIONS[task];
  if (unit !== "word") return undefined;
  const [words, tags] = [new Set<string>(), new Set<string>()];
  for (const document of documents) {
    for (const { start, end, type = "" } of read(document)) {
      words.add(document.text.slice(start, end));
      tags.add(type);
    }
  }
  return { words, tags };
}
