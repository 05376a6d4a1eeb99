import type { Document, Span, Task } from "../text/document.js";
import type { Counts } from "./counts.js";
import { countSpans } from "./match.js";
import { countWords } from "./words.js";

export interface Scorer {
  /** For the signature. */
  readonly name: string;
  /** Counts what a system found in a gold document. `known` holds the words that it was trained on, if that matters. */
  count(gold: Document, found: readonly Span[], known?: ReadonlySet<string>): Counts;
}

export const SCORERS: Readonly<Record<Task, Scorer>> = {
  timex: { name: "tempeval3", count: ({ spans }, found) => countSpans(spans, found, "timex") },
  entities: { name: "conlleval", count: ({ spans }, found) => countSpans(spans, found, "entities") },
  pos: { name: "accuracy", count: countWords },
};
