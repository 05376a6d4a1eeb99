import { getOrAdd } from "../../../base/memo.js";
import type { TaggedSentence } from "../conventions.js";
import { countPairs, kneserNey, type PairCounts } from "./kneser-ney.js";

/** The word or tag beyond either end of a sentence. */
export const EDGE = "";

/** The counts behind the lexical-generation probability rule. Part of the model file's format. */
export type GenerationCounts = { readonly transitions: PairCounts; readonly emissions: PairCounts };

export interface Generation {
  /** One side of the paper's equation 2: p(tag | before) p(word | tag) p(after | tag). */
  of(before: string, tag: string, word: string, after: string): number;
  /** Every tag for which that is greater than for this one. It remembers each word, so it is only for training. */
  likelier(before: string, tag: string, word: string, after: string): string[];
}

export function generationCounts(sentences: readonly TaggedSentence[]): GenerationCounts {
  const transitions: [string, string][] = [];
  const emissions: [string, string][] = [];
  for (const sentence of sentences) {
    let before: string | undefined = EDGE;
    for (const { form, pos } of sentence) {
      if (pos !== undefined) emissions.push([pos, form]);
      if (pos !== undefined && before !== undefined) transitions.push([before, pos]);
      before = pos;
    }
    if (before !== undefined) transitions.push([before, EDGE]);
  }
  return { transitions: countPairs(transitions), emissions: countPairs(emissions) };
}

export function generationOf({ transitions, emissions }: GenerationCounts): Generation {
  const [transition, emission] = [kneserNey(transitions), kneserNey(emissions)];
  const known = new Set(emissions.map(([tag]) => tag));
  const tags = [...known];
  const forEachTag = (probability: (given: string, tag: string) => number) => {
    const rows = new Map<string, number[]>();
    return (given: string) => getOrAdd(rows, given, () => tags.map((tag) => probability(given, tag)));
  };
  const [entering, emitting, leaving] = [
    (before: string, tag: string) => transition(tag, before),
    emission,
    transition,
  ].map(forEachTag);
  // A tag that was never seen would explain any word as well as the commonest tag does.
  const of: Generation["of"] = (before, tag, word, after) =>
    known.has(tag) ? transition(tag, before) * emission(word, tag) * transition(after, tag) : 0;
  return {
    of,
    likelier(before, tag, word, after) {
      const [first, second, third] = [entering(before), emitting(word), leaving(after)];
      const own = tags.indexOf(tag);
      const current = own < 0 ? 0 : first[own] * second[own] * third[own];
      return tags.filter((_, i) => first[i] * second[i] * third[i] > current);
    },
  };
}
