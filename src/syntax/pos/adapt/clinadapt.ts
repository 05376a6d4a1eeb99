import { InputError } from "../../../base/errors.js";
import { groupBy } from "../../../base/group.js";
import { PENN_TAGS, type TaggedSentence } from "../conventions.js";
import { wordKey } from "../features.js";
import { ABSENT, HashIndex, hashText } from "../hashing.js";
import type { Perceptron } from "../perceptron.js";
import { type PosModel, posTagger } from "../tagger.js";
import { generationCounts, generationOf } from "./generation.js";
import { learnRules, type RuleSettings } from "./learn.js";
import type { PosLexicon } from "./lexicon.js";
import { AMBIGUOUS, type LexiconEntry } from "./read-lexicon.js";

/**
 * The unambiguous terms. SPECIALIST's extracts lack whole word classes (`as` is there only as the plural of `a`), so
 * their entry is dropped where the base tagger often saw the word with another tag.
 */
export function unambiguousLexicon(entries: ReadonlyMap<string, LexiconEntry>, base: Perceptron): PosLexicon {
  const { words, classes } = base.tagClasses;
  const index = new HashIndex(words);
  const kept = [...entries].filter(([word, { tag, own }]) => {
    if (tag === AMBIGUOUS) return false;
    if (!base.tags.includes(tag) && !(PENN_TAGS.has(tag) && base.tags.includes("NN"))) {
      const message = `the lexicon tags "${word}" as ${tag}, which is not in the base tagger's tag set`;
      throw new InputError(`${message} (${base.tags.join(" ")}). Correct it, or leave the lexicon out.`, own);
    }
    const seen = own === undefined ? index.get(hashText(wordKey(word))) : ABSENT;
    return seen === ABSENT || classes[seen] === hashText(tag);
  });
  return [...groupBy(kept, ([, { tag }]) => tag)].map(([tag, same]) => [tag, same.map(([word]) => word).join("\n")]);
}

export interface AdaptSettings extends RuleSettings {
  /** While rules are learned, each of this many parts of the sentences gets probabilities from the other parts. */
  readonly parts: number;
}

/** Step 3 of ClinAdapt: learns to correct, on the target's sentences, what the first two steps give. */
export function withRules(start: PosModel, target: readonly TaggedSentence[], settings: AdaptSettings): PosModel {
  if (settings.maxRules === 0) return start;
  const tag = posTagger(start);
  const counts = generationCounts(target);
  const parts = Math.min(settings.parts, target.length);
  const generations = Array.from({ length: parts }, (_, part) =>
    generationOf(parts === 1 ? counts : generationCounts(target.filter((_sentence, index) => index % parts !== part))),
  );
  const examples = target.map((sentence, index) => {
    const words = sentence.map(({ form }) => form);
    return { words, tags: tag(words), gold: sentence.map(({ pos }) => pos), generation: generations[index % parts] };
  });
  return { ...start, corrections: { rules: learnRules(examples, settings), counts } };
}
