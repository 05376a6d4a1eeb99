// Writes text that a pattern matches.
import { SHAPES } from "../scan/shapes.js";
import { requiredCase } from "../scan/vocabulary.js";
import { isPhrase, type Pack, type Pattern, partsOf } from "./pack.js";

function sampleWords(pattern: Pattern, pack: Pack, pick: (count: number) => number): string[] {
  const of = (part: Pattern): string[] => sampleWords(part, pack, pick);
  if (typeof pattern !== "string") {
    const parts = partsOf(pattern);
    return pattern[0] === "either" ? of(parts[pick(parts.length)]) : parts.flatMap(of);
  }
  if (isPhrase(pattern)) return of(pack.phrases[pattern][pick(pack.phrases[pattern].length)].pattern);
  if (pattern === "#holiday" || pattern === "#named") {
    const kind = pattern === "#named" ? "once" : "yearly";
    return [pack.fixedPhrases.find((phrase) => phrase.kind === kind)?.key.toUpperCase() ?? ""];
  }
  if (Object.hasOwn(SHAPES, pattern)) return [SHAPES[pattern][1]];
  const word = pattern.slice(requiredCase(pattern)).replace(/^#\w+:/, "");
  return [requiredCase(pattern) > 0 ? word.toUpperCase() : word];
}

/** `pick` chooses one of so many alternatives. By default it is always the first. */
export function sampleOf(pattern: Pattern, pack: Pack, pick: (count: number) => number = () => 0): string {
  return sampleWords(pattern, pack, pick).join(" ").replaceAll(" - ", "-");
}
