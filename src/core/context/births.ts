// A year of two digits may be read a century late: nobody was born in 2041.
import type { Extent } from "../../text/document.js";
import type { TimeTree } from "../tree.js";
import type { Cues } from "./cues.js";
import { wordsIn } from "./layout.js";

/** How many characters and words may lie between a word of birth and its date, as in "born at home in Leeds on". */
const [REACH, MOST_WORDS] = [48, 6];

export function hasShortYear(tree: TimeTree | undefined): boolean {
  return tree?.op === "find" ? hasShortYear(tree.within) : tree?.op === "year" && tree.digits === 2;
}

export function datesBirth(text: string, { start }: Extent, cues: Cues): boolean {
  // Another number, or the end of a sentence, takes the word for itself.
  const near = /(?:(?!\p{Ll}{3}[.;]\s)[^\d\f])*$/u.exec(text.slice(Math.max(0, start - REACH), start))?.[0] ?? "";
  const words = wordsIn(near).slice(-MOST_WORDS);
  return (
    words.some((word) => cues.has("born", word)) &&
    !words.some((word) => cues.has("planned", word) || cues.has("future", word))
  );
}
