import { InputError, messageOf, type Place } from "../base/errors.js";
import type { Document } from "../text/document.js";

/** Compiles a pattern for ids, or says what is wrong with it. */
export function groupPattern(pattern: string, place: Place = {}): RegExp {
  try {
    return new RegExp(pattern);
  } catch (error) {
    throw new InputError(`"groupBy" must be a regular expression: ${messageOf(error)}.`, place);
  }
}

/** A pattern's first capture in an id, or else its whole match. */
export function groupIn(id: string, pattern: RegExp): string | undefined {
  const match = pattern.exec(id);
  return (match?.[1] ?? match?.[0]) || undefined;
}

/** The corpus with each document's group taken from its id, in place of any that it had. With `optional`, an id need not match. */
export function groupedBy<Corpus extends { readonly name: string; readonly documents: readonly Document[] }>(
  corpus: Corpus,
  pattern: string | undefined,
  { optional = false } = {},
): Corpus {
  if (pattern === undefined) return corpus;
  const expression = groupPattern(pattern);
  const documents = corpus.documents.map((document) => {
    const group = groupIn(document.id, expression);
    if (group !== undefined) return { ...document, group };
    if (optional) return document;
    const fix = 'Its first capture must find the group in every id, as "^(\\w+?)_" does in "p12_note3".';
    throw new InputError(`the id "${document.id}" in ${corpus.name} does not match "groupBy", ${pattern}. ${fix}`);
  });
  return { ...corpus, documents };
}
