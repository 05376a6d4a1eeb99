import type { Extent } from "../../text/document.js";
import { tokenize } from "../../text/tokenize.js";

/** A token, with the form by which it is compared. */
export interface Word extends Extent {
  readonly form: string;
}

/** Drops the differences that a tool makes in passing: case, composition, and the style of quotes and dashes. */
export function folded(text: string): string {
  return text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[“”„«»]|``|''/g, '"')
    .replace(/[‘’`]/g, "'")
    .replace(/\p{Pd}+/gu, "-");
}

export function wordsOf(text: string): Word[] {
  // The tokeniser keeps "@name" whole, but a system may mark the name alone.
  return tokenize(text.replaceAll("@", "#")).map(({ start, end }) => ({
    start,
    end,
    form: folded(text.slice(start, end)),
  }));
}

/** Whether two texts could be versions of each other: at least half of their words are shared. */
export function areSimilar(a: string, b: string): boolean {
  const [ours, theirs] = [wordsOf(a), wordsOf(b)];
  const unused = new Map<string, number>();
  for (const { form } of ours) unused.set(form, (unused.get(form) ?? 0) + 1);
  let shared = 0;
  for (const { form } of theirs) {
    const left = unused.get(form) ?? 0;
    if (left > 0) shared++;
    unused.set(form, left - 1);
  }
  return 4 * shared >= ours.length + theirs.length;
}
