// Lines of the form `phrase = other words`: named dates, and other ways to say something.
import { InputError } from "../../base/errors.js";
import { Discourse } from "../context/discourse.js";
import { Language } from "../language.js";
import { MOST_CHARACTERS } from "../parse/reader.js";
import { PLACEHOLDER } from "../parse/rewrite.js";
import { cycleOf } from "../resolve/place.js";
import { type Meaning as Resolved, resolve } from "../resolve/resolve.js";
import { CAPITAL, caseOf, folded, kindAt, LOWER, SIGN, UPPER } from "../scan/characters.js";
import { MOST_PHRASE_TOKENS, phraseKey } from "../scan/fixed-phrases.js";
import { find, type TimeTree } from "../tree.js";
import { checkReference } from "./kinds.js";
import type { FixedPhrase, Pack, Rewrite } from "./pack.js";
import { sampleOf } from "./sample.js";
import { quoted } from "./statements.js";
import { plainSpellings } from "./unaccented.js";

export const DATE_EXAMPLE = 'Write it as "Founders\' Day = 12 March" or "Sports Day = first Friday of June".';

/** Whether a date has its own year, so that it happens only once. */
function isOnce(tree: TimeTree): boolean {
  if (tree.op === "find") return tree.within !== undefined && isOnce(tree.within);
  return tree.op === "shift" ? isOnce(tree.from) : tree.op === "nth" ? isOnce(tree.of) : tree.op === "year";
}

function isYearly(tree: TimeTree): boolean {
  if (tree.op === "shift") return isYearly(tree.from);
  if (tree.op === "nth" || tree.op === "enclosing") return isYearly(tree.of);
  if (tree.op !== "find") return tree.op === "feast";
  return tree.from ? isYearly(tree.from) : !tree.direction && !tree.within && cycleOf(tree.fields) === "year";
}

type Meaning = Pick<FixedPhrase, "kind" | "date" | "replacement">;

function holiday(names: string, date: TimeTree): Meaning {
  const name = names.split("|")[0].replace("^", "").trim();
  return { kind: "yearly", date: find({ holiday: { name, date } }) };
}

/** Adds fixed phrases one line at a time, so that each may use those before it. */
export class Equations {
  readonly phrases: FixedPhrase[] = [];
  private readonly language: Language;
  /** By right side. Many lines of a long list share one. */
  private readonly meanings = new Map<string, Meaning>();

  constructor(
    private readonly pack: Pack,
    private readonly own: boolean,
  ) {
    this.language = new Language(pack);
  }

  addNever(names: string): void {
    this.add(names, () => ({ kind: "never" }));
  }

  /** Phrases that the rules can read but do not propose. */
  addAlways(names: string): void {
    for (const name of names.split("|")) {
      const replacement = this.language.rewriter.rewritten(name.trim().replace(/^\^/, ""));
      if (this.treeOf(replacement) === undefined) {
        throw new InputError(
          `${quoted(name.trim())} has no meaning: no rule reads it. Write "phrase = what it means".`,
        );
      }
      this.add(name, () => ({ kind: "rewrite", replacement }));
    }
  }

  /** With `datesOnly`, as in a holidays file, the right side must be a date. */
  addEquation(names: string, right: string, datesOnly: boolean): void {
    const { rewriter, grammar } = this.language;
    const words = rewriter.rewritten(right);
    grammar.lexicon.scanner.scan(words);
    const isStable = grammar.lexicon.scanner.found.length === 0;
    let meaning = isStable ? this.meanings.get(words) : undefined;
    this.add(names, (key) => {
      const recursive = !datesOnly && ` ${this.keyOf(right)} `.includes(` ${key} `);
      // "Easter = Orthodox Easter" redefines a name by another, and is no loop.
      if (recursive && (isStable || this.keyOf(right) === key)) {
        throw new InputError(`this line is recursive: ${quoted(key)} is defined by itself.`);
      }
      meaning ??= this.meaningOf(right, words, datesOnly);
      if (isStable) this.meanings.set(words, meaning);
      return meaning.kind === "yearly" ? holiday(names, meaning.date as TimeTree) : meaning;
    });
  }

  /** A date that no words could give, such as Easter. */
  addFeast(names: string, date: TimeTree): void {
    if (!isYearly(date) || this.resolved(date) === undefined) throw new InputError("this gives no date in each year.");
    this.add(names, () => holiday(names, date));
  }

  /** Checks a line such as `<number> sleeps = <number> days` on one text that it matches. */
  checkRewrite({ pattern, replacement }: Rewrite): void {
    const filled = replacement.replace(PLACEHOLDER, (item) => sampleOf(checkReference(item, pattern), this.pack));
    if (this.treeOf(filled) !== undefined) return;
    const { chart } = this.language.reader;
    const { count } = chart.lexicon.scanner.scan(filled);
    chart.reset();
    const isRecursive = Array.from({ length: count }, (_, at) => chart.paths(pattern, at)).some(
      (paths) => paths.length > 0,
    );
    if (isRecursive) throw new InputError("this line is recursive: its right side matches its left side.");
    this.requireKnownWords(filled, replacement);
  }

  private add(names: string, meaningOf: (key: string) => Meaning): void {
    const added = names.split("|").map((written): FixedPhrase => {
      const name = written.trim().replace(/^\^/, "");
      const key = name.length > MOST_CHARACTERS ? "" : this.keyOf(name);
      if (name.length > MOST_CHARACTERS || key.split(" ").length > MOST_PHRASE_TOKENS) {
        throw new InputError(`${quoted(name)} is too long: a phrase may have ${MOST_PHRASE_TOKENS} words.`);
      }
      if (!/[\p{L}\p{N}]/u.test(key)) throw new InputError(`a line needs a name and a date. ${DATE_EXAMPLE}`);
      // "FD" is an abbreviation only in capitals. Only a first word of letters alone has a case.
      const cased = /^\p{L}+(?![\p{L}\d_@]|\.\p{L})/u.test(name) && name !== folded(name);
      const inCapitals = cased && name.length > 1 && caseOf(name) === UPPER && !/[\s\d]/.test(name);
      const letterCase = inCapitals ? UPPER : cased && written.trim().startsWith("^") ? CAPITAL : LOWER;
      return { key, letterCase, ...meaningOf(key), ...(this.own && { own: true }) };
    });
    for (const phrase of added.flatMap((one) => [...this.unaccented(one), one])) {
      this.phrases.push(phrase);
      this.language.grammar.fixedPhrases.add(phrase);
    }
  }

  private unaccented(phrase: FixedPhrase): FixedPhrase[] {
    const { unaccented } = this.pack.settings;
    const keys = unaccented === undefined ? [] : plainSpellings(phrase.key, unaccented);
    return keys
      .filter((key) => key.length > 2 && !unaccented?.except?.includes(key))
      .map((key) => ({ ...phrase, key }));
  }

  private keyOf(words: string): string {
    return phraseKey(this.language.grammar.lexicon.scanner.split(words));
  }

  private treeOf(words: string): TimeTree | undefined {
    return this.language.reader.read(words).alone("news")?.tree;
  }

  /** In a leap year, so that any real date has a value. */
  private resolved(tree: TimeTree): Resolved | undefined {
    return resolve(tree, new Discourse({ id: "", text: "", spans: [], dct: "2024-07-01" }, this.language, {}));
  }

  private meaningOf(right: string, words: string, datesOnly: boolean): Meaning {
    if (words.length > MOST_CHARACTERS)
      throw new InputError(`the right side has more than ${MOST_CHARACTERS} characters.`);
    const read = this.treeOf(words);
    const tree = read?.op === "either" && read.when === "timed" ? read.otherwise : read;
    if (tree?.op === "find" && tree.fields.order !== undefined) {
      throw new InputError(`${quoted(right)} reads two ways. Write the month as a word.`);
    }
    const resolved = tree && this.resolved(tree);
    // "janvier = January" must leave a month that a day and a year can join.
    const isOneWord = !datesOnly && /^\p{L}+$/u.test(words);
    if (tree !== undefined && resolved?.kind === "point" && !isOneWord) {
      if (isOnce(tree)) return { kind: "once", date: tree };
      if (isYearly(tree)) return { kind: "yearly", date: tree };
    }
    if (datesOnly) throw new InputError(`${quoted(right)} is neither one date nor one in each year. ${DATE_EXAMPLE}`);
    if (tree === undefined) this.requireKnownWords(words, right);
    else if (resolved === undefined && tree.op !== "unvalued")
      throw new InputError(`${quoted(right)} is no real date.`);
    return { kind: "rewrite", replacement: words };
  }

  /** A right side that is no whole expression, as in "nxt = next", must be a word or a phrase that some rule uses. */
  private requireKnownWords(words: string, shown: string): void {
    const { scanner, items } = this.language.reader.lenientChart().lexicon;
    const tokens = scanner.scan(words);
    const unknown = [];
    for (let at = 1; at < tokens.count - 1; at++) {
      const item = items[tokens.symbols[at] - 1];
      if (/^#(?:word|plural|name|caps|sign|code)$/.test(item)) unknown.push(tokens.textOf(at));
    }
    const chart = this.language.reader.lenientChart();
    chart.reset();
    const isPhrase = (name: string): boolean => chart.phraseAt(name, 1).some(({ end }) => end === tokens.count - 1);
    const isWord = tokens.count === 3 && kindAt(words.trim(), 0) !== SIGN;
    if (unknown.length === 0 && tokens.count > 2 && (isWord || Object.keys(this.pack.phrases).some(isPhrase))) return;
    const cause =
      unknown.length > 0 ? `no rule or earlier line knows ${quoted(unknown[0])}` : "no rule reads all of it";
    throw new InputError(
      `${quoted(shown)} has no meaning: ${cause}. Write a time expression, as in "yest = yesterday".`,
    );
  }
}
