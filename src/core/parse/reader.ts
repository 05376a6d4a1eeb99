// Gives a span its meaning, by the rules that also propose spans.
import { once } from "../../base/memo.js";
import { DOMAINS, type Domain, type Extent } from "../../text/document.js";
import type { Cues } from "../context/cues.js";
import { listOf } from "../operations/evaluate.js";
import { isTime } from "../operations/operation.js";
import { hasMeaning, wordsUnder } from "../pack/pack.js";
import { isDigit } from "../scan/characters.js";
import type { Tokens } from "../scan/tokens.js";
import type { TimeTree } from "../tree.js";
import { uniform } from "../uniform.js";
import { Automaton, MOST_TOKENS } from "./automaton.js";
import { Beside } from "./beside.js";
import { Chart } from "./chart.js";
import { type Grammar, needsContext, type ReadingRule, type ReadyRule } from "./grammar.js";
import { Lexicon } from "./lexicon.js";

/** Longer text is no time expression. */
export const MOST_CHARACTERS = 400;
/** The phrases that the core asks a pack for, beside those of its rules. */
export const CORE_PHRASES = [
  "<filler>",
  "<date-word>",
  "<numeral>",
  "<bare-end>",
  "<day-and-year>",
  "<era>",
  "<meridiem>",
];

export interface Parse {
  readonly tree: TimeTree;
  /** The name of the rule that read it, and the phrases that the rule matched. */
  readonly rule: string;
  readonly parts: readonly string[];
  /** Words that were taken to describe something other than time. */
  readonly passedOver: readonly string[];
}

interface Option {
  readonly ready: ReadyRule;
  readonly own: boolean;
  readonly parse: Parse;
}

/** What a span's words mean in one domain. */
interface Choice {
  /** Rules that come first if the words beside the span are right. */
  readonly conditional: readonly ReadyRule[];
  readonly parses: readonly Parse[];
  readonly otherwise: Parse | undefined;
}

const NONE: readonly never[] = [];

/** False if an earlier rule that needs no context is as strong in every domain. */
function mayBeChosen({ strengths }: ReadyRule, earlier: readonly Option[]): boolean {
  return !earlier.some(
    ({ ready }) => !ready.needsContext && strengths.every((strength, at) => ready.strengths[at] >= strength),
  );
}

/** All that some words can mean. It holds no anchor, so it serves wherever those words occur. */
export class Reading {
  /** By the index of a domain. */
  private readonly choices: Choice[] = new Array(DOMAINS.length);

  constructor(
    private readonly beside: Beside,
    private readonly options: readonly Option[],
    /** Whether a rule's pattern fits the words, even if they name no real date. */
    readonly matched: boolean,
    private readonly lenient: Parse | undefined,
  ) {}

  alone(domain: Domain): Parse | undefined {
    return this.choiceIn(domain).otherwise;
  }

  inText(text: string, span: Extent, domain: Domain): Parse | undefined {
    const { conditional, parses, otherwise } = this.choiceIn(domain);
    const fitting = conditional.length === 0 ? -1 : this.beside.firstFitting(conditional, text, span);
    return fitting < 0 ? otherwise : parses[fitting];
  }

  private choiceIn(domain: Domain): Choice {
    const column = DOMAINS.indexOf(domain);
    this.choices[column] ??= this.choose(column);
    return this.choices[column];
  }

  /** As in finding, the strongest rule wins, and of equals the first. A user's rules come before the pack's. */
  private choose(column: number): Choice {
    const { options } = this;
    const strength = ({ ready, own }: Option): number => ready.strengths[column] + (own ? 10 : 0);
    const ranked = options.length < 2 ? options : options.toSorted((a, b) => strength(b) - strength(a));
    const plain = ranked.findIndex(({ ready }) => !ready.needsContext);
    const otherwise = plain < 0 ? this.lenient : ranked[plain].parse;
    const first = plain < 0 ? ranked : ranked.slice(0, plain);
    const usual = first.length === 0 ? "" : JSON.stringify(otherwise?.tree);
    const differ = first.some(({ parse }) => JSON.stringify(parse.tree) !== usual);
    if (!differ) return { conditional: NONE, parses: NONE, otherwise };
    return { conditional: first.map(({ ready }) => ready), parses: first.map(({ parse }) => parse), otherwise };
  }
}

/** Removes tokens, and says whether there were any to remove. `extentAt` gives the end of what goes, or 0. */
function dropped(tokens: Tokens, extentAt: (at: number) => number): boolean {
  const kept: number[] = [0];
  for (let at = 1; at < tokens.count; at++) {
    const end = extentAt(at);
    if (end > at) at = end - 1;
    else kept.push(at);
  }
  if (kept.length === tokens.count) return false;
  tokens.count = 0;
  for (const at of kept) tokens.keep(at, at + 1);
  return true;
}

export class Reader {
  readonly chart: Chart;
  private readonly beside: Beside;
  /** It knows the words of every rule with a meaning, in any case, and none of the guards' words. */
  readonly lenientChart = once(() => {
    const { pack, fixedPhrases } = this.grammar;
    const patterns = [...pack.ownRules, ...pack.rules].filter(hasMeaning).map(({ pattern }) => pattern);
    const words = wordsUnder([...patterns, ...CORE_PHRASES], pack.phrases);
    return new Chart(new Lexicon(pack, words, fixedPhrases, true), this.cues);
  });
  private readonly lenientRules = once((): ReadingRule[] => {
    const { ownRules, rules } = this.grammar.pack;
    const { steps } = this.lenientChart().lexicon;
    return [...ownRules, ...rules]
      .filter((rule) => hasMeaning(rule) && !needsContext(rule))
      .map(({ name, pattern, meaning }) => ({ name, step: steps.of(pattern), meaning }));
  });
  /** It spares the chart the hundreds of rules that cannot match. */
  private readonly lenientAutomaton = once(() => new Automaton(this.lenientRules().map(({ step }) => step)));

  constructor(
    private readonly grammar: Grammar,
    private readonly cues: Cues,
  ) {
    this.chart = new Chart(grammar.lexicon, cues);
    this.beside = new Beside(grammar.lexicon);
  }

  read(words: string): Reading {
    const { grammar, chart } = this;
    const tokens = grammar.lexicon.scanner.scan(words.length > MOST_CHARACTERS ? "" : words);
    if (tokens.count === 2 || tokens.count > MOST_TOKENS + 2) return new Reading(this.beside, [], false, undefined);
    chart.reset();
    const options: Option[] = [];
    let matched = false;
    for (const own of grammar.pack.ownRules.length > 0 ? [true, false] : [false]) {
      const { rules, automaton } = own ? grammar.ownRules() : grammar.packRules();
      for (const index of automaton.accepting(tokens.symbols, 1, tokens.count - 1)) {
        const ready = rules[index];
        if (!ready.hasMeaning) continue;
        matched = true;
        if (!own && !mayBeChosen(ready, options)) continue;
        const parse = parseOf(chart, ready, tokens);
        if (parse !== undefined) options.push({ ready, own, parse });
      }
    }
    const settled = options.some(({ ready }) => !ready.needsContext);
    return new Reading(this.beside, options, matched, settled ? undefined : this.readLeniently(words));
  }

  /** Another tagger's span may be in any case, and hold punctuation or words that add nothing. */
  private readLeniently(words: string): Parse | undefined {
    const chart = this.lenientChart();
    const plain = words
      .replace(/[\u00ad\u200b-\u200f\u2060]/g, "")
      .replace(/[！-～]/g, (wide) => wide.normalize("NFKC"));
    const tokens = chart.lexicon.scanner.scan(plain);
    if (tokens.count > MOST_TOKENS + 2) return undefined;
    const first = (): Parse | undefined => {
      chart.reset();
      const rules = this.lenientRules();
      for (const index of this.lenientAutomaton().accepting(tokens.symbols, 1, tokens.count - 1)) {
        const parse = parseOf(chart, rules[index], tokens);
        if (parse !== undefined) return { ...parse, passedOver: unknownWords(chart.lexicon, tokens) };
      }
      return undefined;
    };
    const isDash = (at: number): boolean => at < tokens.count - 1 && tokens.keyOf(at) === "-";
    // A dash before digits may make a range, so it is the last to go.
    const fillerEnd = (at: number): number =>
      isDash(at) &&
      !isDigit(tokens.text.charCodeAt(tokens.startOf(at + 1))) &&
      tokens.startOf(at) === tokens.endOf(at - 1)
        ? at + 1
        : Math.max(0, ...chart.phraseAt("<filler>", at).map(({ end }) => end));
    return (
      first() ??
      (dropped(tokens, fillerEnd) ? first() : undefined) ??
      (dropped(tokens, (at) => (isDash(at) ? at + 1 : 0)) ? first() : undefined)
    );
  }
}

function parseOf(chart: Chart, rule: ReadingRule, tokens: Tokens): Parse | undefined {
  const match = chart.whole(rule.step, rule.meaning, 1, tokens.count - 1);
  if (!isTime(match?.value)) return undefined;
  const parts = listOf(match.captures)
    .map(({ name }) => name)
    .filter(Boolean);
  return { tree: uniform(match.value), rule: rule.name, parts, passedOver: [] };
}

function unknownWords({ items }: Lexicon, tokens: Tokens): string[] {
  const words: string[] = [];
  for (let at = 1; at < tokens.count - 1; at++) {
    if (/^#(?:word|plural|name|caps)$/.test(items[tokens.symbols[at] - 1])) words.push(tokens.keyOf(at));
  }
  return words;
}
