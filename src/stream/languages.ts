import type { Warn } from "../base/errors.js";
import { otherLanguageIn } from "../languages/guess.js";
import { languageCaveat } from "../languages/packs.js";
import type { Document } from "../text/document.js";
import { DEFAULT_LANGUAGE, languageFor } from "../text/language.js";

/** Warns of languages that lack a pack among some tagged documents, and gives a hint if one seems to be misread. */
export type LanguageCheck = (documents: readonly Document[], warn: Warn) => string | undefined;

/** Guessing costs about as much as tagging, so it is done for the first few documents, and then one in a thousand. */
const [FIRST, EVERY] = [20, 1000];

/** `given` is the language of documents that state none, and `finds` says whether their spans come from a pack. */
export function languageCheck(given: string | undefined, finds: boolean): LanguageCheck {
  let seen = 0;
  return (documents, warn) => {
    let hint: string | undefined;
    let previous: string | undefined;
    for (const document of documents) {
      const language = languageFor(document.language, given);
      const caveat = language === previous ? undefined : languageCaveat(language, finds);
      if (caveat !== undefined) warn(caveat);
      previous = language;
      const other = seen < FIRST || seen % EVERY === 0 ? otherLanguageIn(document.text, language) : undefined;
      seen++;
      if (other === undefined) continue;
      hint ??= `"${document.id}" looks like ${other}, but was read as ${language ?? DEFAULT_LANGUAGE}. See --language.`;
    }
    return hint;
  };
}
