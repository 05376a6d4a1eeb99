import { getOrAdd } from "../../base/memo.js";
import { resourceLines } from "../../base/resources.js";
import { type Item, ordinalItem, spelledItem } from "./item.js";
import { numeralItem } from "./numerals.js";
import { scan } from "./scan.js";

/** The endings of the names of operations. */
export const OPERATION = /(?:ectomy|otomy|ostomy|plasty|pexy|rrhaphy|desis)$/;

interface Entry {
  readonly tokens: readonly string[];
  readonly items: () => readonly Item[];
}

const NONE: readonly Entry[] = [];

/** The lines of a resource in the form `head: one, two`. */
export function listsIn(name: string): [head: string, members: string[]][] {
  return resourceLines(`normalize/${name}`).map((line) => {
    const colon = line.indexOf(": ");
    return [line.slice(0, colon), line.slice(colon + 2).split(", ")];
  });
}

/** Words and phrases with their meanings. The longest match wins. */
export class Lexicon {
  /** By first token, longest first. */
  private readonly entries: Map<string, readonly Entry[]>;

  constructor(
    private readonly isKeyword: (word: string) => boolean,
    entries: Iterable<[string, readonly Entry[]]> = [],
  ) {
    this.entries = new Map(entries);
  }

  copy(): Lexicon {
    return new Lexicon(this.isKeyword, this.entries);
  }

  /** Replaces any meaning that the phrase had. */
  define(phrase: string, items: Entry["items"]): void {
    const tokens = /^[a-z]+$/.test(phrase) ? [phrase] : scan(phrase);
    const entries = [{ tokens, items }, ...(this.entries.get(tokens[0]) ?? [])];
    this.entries.set(
      tokens[0],
      entries.sort((a, b) => b.tokens.length - a.tokens.length),
    );
  }

  private entryAt(tokens: readonly string[], start: number): Entry | undefined {
    for (const entry of this.entries.get(tokens[start]) ?? NONE) {
      let length = 1;
      while (length < entry.tokens.length && entry.tokens[length] === tokens[start + length]) length++;
      if (length === entry.tokens.length) return entry;
    }
    return undefined;
  }

  itemsOf(tokens: readonly string[]): Item[] {
    const items: Item[] = [];
    for (let next = 0; next < tokens.length; ) {
      const word = tokens[next];
      const entry = this.entryAt(tokens, next);
      next += entry?.tokens.length ?? 1;
      if (entry !== undefined) for (const item of entry.items()) items.push(item);
      else if (/\d/.test(word)) items.push(numeralItem(word));
      else if (OPERATION.test(word)) items.push({ word, event: "surgery" });
      else if (word !== "/") items.push(this.isKeyword(word) ? { word } : { word, unknown: word });
      // A slash means "per" before a unit, and elsewhere only parts the fields of a date.
      else if (this.entryAt(tokens, next)?.items()[0]?.unit) items.push({ word: "per" });
    }
    return items;
  }
}

function meaningOf(head: string, position: number): Item {
  const [kind, value] = head.split(" ");
  const number = position <= 20 ? position : 10 * (position - 18);
  if (kind === "cardinals") return spelledItem(number);
  if (kind === "ordinals") return ordinalItem(number);
  if (kind === "vague") return { count: {} };
  return { [kind]: value === undefined ? true : Number.isNaN(Number(value)) ? value : Number(value) };
}

export function bundledLexicon(isKeyword: (word: string) => boolean): Lexicon {
  const meanings = new Map<string, Item>([["a", { word: "a", count: { value: 1 } }]]);
  const add = (word: string, meaning: Item): Item =>
    Object.assign(
      getOrAdd(meanings, word, () => ({ word })),
      meaning,
    );
  for (const [head, words] of listsIn("words.txt")) {
    for (const [position, word] of words.entries()) add(word, meaningOf(head, position));
  }
  for (const [rule, names] of listsIn("zones.txt")) {
    for (const name of names) add(name.toLowerCase(), { zone: { name, rule: rule === "?" ? undefined : rule } });
  }
  const lexicon = new Lexicon(isKeyword);
  for (const [word, item] of meanings) lexicon.define(word, () => [item]);
  for (const [phrase, words] of listsIn("phrases.txt")) {
    const items = lexicon.itemsOf(scan(phrase));
    for (const word of words) lexicon.define(word, () => items);
  }
  return lexicon;
}
