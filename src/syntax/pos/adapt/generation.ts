import type { TaggedSentence } from "../conventions.js";
import { countPairs, kneserNey, type PairCounts } from "./kneser-ney.js";

/** The word or tag beyond either end of a sentence. */
export const EDGE = "";

/** The counts behind the lexical-generation probability rule. Part of the model file's format. */
export type GenerationCounts = { readonly transitions: PairCounts; readonly emissions: PairCounts };

/** One side of the paper's equation 2: p(tag | before) p(word | tag) p(after | tag). */
export type Generation = (before: string, tag: string, word: string, after: string) => number;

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
  const tags = new Set(emissions.map(([tag]) => tag));
  // A tag that was never seen would explain any word as well as the commonest tag does.
  return (before, tag, word, after) =>
    tags.has(tag) ? transition(tag, before) * emission(word, tag) * transition(after, tag) : 0;
}
