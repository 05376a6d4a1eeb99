import { distance } from "fastest-levenshtein";

/** The valid name that `name` is most likely a misspelling of, if any is close. */
export function closestName(name: string, valid: Iterable<string>): string | undefined {
  let best: string | undefined;
  let least = Math.max(2, Math.min(3, Math.floor(name.length / 2)), Math.floor(name.length / 3)) + 1;
  for (const candidate of valid) {
    const edits = distance(name.toLowerCase(), candidate.toLowerCase());
    if (edits < least) [best, least] = [candidate, edits];
  }
  return best;
}

/** `unknown tagger "cfr". Did you mean "crf"? Choose from: …` */
export function unknownName(kind: string, name: string, valid: Iterable<string>): string {
  const names = [...valid];
  const guess = closestName(name, names);
  const hint = guess === undefined ? "" : ` Did you mean "${guess}"?`;
  const choices = names.length === 0 ? "" : ` Choose from: ${names.join(", ")}.`;
  return `unknown ${kind} "${name}".${hint}${choices}`;
}
