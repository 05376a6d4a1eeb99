import { InputError } from "../../base/errors.js";
import { PENN_TAGS, type TaggedSentence } from "./conventions.js";

/** Beyond this share of its words, a corpus has another tag set, and not just a few tags that are rare. */
const FOREIGN_SHARE = 0.2;

/** Refuses a corpus whose tags are not those of what it is trained with or scored against. */
export function requireSameTagSet(
  corpus: { readonly name: string; readonly sentences: readonly TaggedSentence[] },
  source: { readonly name: string; readonly tags: readonly string[] },
): void {
  const isPenn = source.tags.filter((tag) => PENN_TAGS.has(tag)).length > 0.7 * source.tags.length;
  const known = new Set(isPenn ? [...source.tags, ...PENN_TAGS] : source.tags);
  const tags = corpus.sentences.flatMap((sentence) => sentence.flatMap(({ pos }) => pos ?? []));
  const foreign = tags.filter((tag) => !known.has(tag));
  if (foreign.length <= FOREIGN_SHARE * tags.length) return;
  const examples = [...new Set(foreign)].slice(0, 4).join(", ");
  throw new InputError(
    `the tag set of ${corpus.name} does not match that of ${source.name}, which lacks the tags of ` +
      `${foreign.length} of its ${tags.length} words, such as ${examples}. Convert one to the other's tags.`,
  );
}
