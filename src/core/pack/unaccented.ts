// Adds the spellings that people type without accents. It happens as a pack is compiled, so tagging pays nothing for it.
import { getOrAdd } from "../../base/memo.js";
import { folded } from "../scan/characters.js";
import { requiredCase } from "../scan/vocabulary.js";
import { type Form, isPhrase, isShape, type Pattern, partsOf, type Rule, type Unaccented } from "./pack.js";

/** Shorter words, such as "à" and "é", are mostly other words without their accents. */
const SHORTEST = 3;

const stripped = (word: string): string =>
  word
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .normalize("NFC");

/** The other ways to type some folded text: "märz" is "marz" and "maerz". */
export function plainSpellings(text: string, { also = {} }: Unaccented): string[] {
  if (!/[^ -~]/.test(text)) return [];
  const spelledOut = Array.from(text, (letter) => also[letter] ?? letter).join("");
  return [...new Set([stripped(text), stripped(spelledOut)])].filter((plain) => plain !== text);
}

export class Respeller {
  /** By plain spelling, the words that have it. */
  private readonly owners = new Map<string, Set<string>>();
  private readonly taken: ReadonlySet<string>;

  /** A plain spelling stands for no word if it is itself among `words`, or if two of them share it. */
  constructor(
    words: readonly string[],
    private readonly settings: Unaccented,
  ) {
    const bare = words.map((item) => item.slice(requiredCase(item)));
    this.taken = new Set([...bare, ...(settings.except ?? []).map(folded)]);
    for (const word of bare) {
      for (const plain of plainSpellings(word, settings)) getOrAdd(this.owners, plain, () => new Set()).add(word);
    }
  }

  spellingsOf(word: string): string[] {
    return plainSpellings(word, this.settings).filter(
      (plain) => plain.length >= SHORTEST && !this.taken.has(plain) && this.owners.get(plain)?.size === 1,
    );
  }

  form<Kind extends Pick<Form, "pattern">>(form: Kind): Kind {
    return { ...form, pattern: this.pattern(form.pattern) };
  }

  rule(rule: Rule): Rule {
    const { left, right } = rule;
    return { ...this.form(rule), ...(left && { left: this.form(left) }), ...(right && { right: this.form(right) }) };
  }

  private pattern(pattern: Pattern): Pattern {
    const choices = this.choices(pattern);
    return choices.length === 1 ? choices[0] : ["either", ...choices];
  }

  /** Kept flat, so that a list of words stays one look-up. */
  private choices(pattern: Pattern): Pattern[] {
    if (typeof pattern === "string") return isPhrase(pattern) || isShape(pattern) ? [pattern] : this.words(pattern);
    if (pattern[0] === "sequence") return [["sequence", ...partsOf(pattern).map((part) => this.pattern(part))]];
    if (pattern[0] === "value") return this.choices(pattern[2]).map((choice) => ["value", pattern[1], choice]);
    return [["either", ...partsOf(pattern).flatMap((part) => this.choices(part))]];
  }

  private words(item: string): Pattern[] {
    const [marks, word] = [item.slice(0, requiredCase(item)), item.slice(requiredCase(item))];
    const choices: Pattern[] = [item, ...this.spellingsOf(word).map((plain) => marks + plain)];
    const last = word.slice(-1);
    if (this.settings.apostrophe && stripped(last) !== last) choices.push(["sequence", marks + stripped(word), "'"]);
    return choices;
  }
}
