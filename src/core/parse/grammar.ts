// A pack made ready to match text. Each part is built when it is first needed, to keep a cold start short.
import { once } from "../../base/memo.js";
import { DOMAINS } from "../../text/document.js";
import { type Expression, hasMeaning, type Pack, type Rule, takesPartInFinding, VERDICTS } from "../pack/pack.js";
import { FixedPhrases } from "../scan/fixed-phrases.js";
import type { Tokens } from "../scan/tokens.js";
import { hashOf } from "../scan/vocabulary.js";
import { Automaton } from "./automaton.js";
import { ContextTest } from "./context-test.js";
import { Lexicon } from "./lexicon.js";
import type { Step } from "./step.js";

/** What reading needs of a rule. Unlike rules, these all have the same keys, which V8 reads faster. */
export interface ReadingRule {
  readonly name: string;
  readonly step: Step;
  readonly meaning: Expression | undefined;
}

export interface ReadyRule extends ReadingRule {
  readonly rule: Rule;
  readonly hasMeaning: boolean;
  readonly needsContext: boolean;
  /** Of its name, which is how a model knows it. */
  readonly hash: number;
  /** For each domain, the index of its verdict among `VERDICTS`. */
  readonly strengths: readonly number[];
  readonly left: ContextTest | undefined;
  readonly right: ContextTest | undefined;
}

/** Rules that are matched together. The automaton accepts indices of `rules`. */
export interface RuleSet {
  readonly rules: readonly ReadyRule[];
  readonly automaton: Automaton;
}

/** A context that must not match only keeps a rule from proposing. It says nothing of the meaning. */
export function needsContext({ left, right }: Rule): boolean {
  return left?.negated === false || right?.negated === false;
}

export function contextsHold({ left, right }: ReadyRule, tokens: Tokens, from: number, to: number): boolean {
  return (left === undefined || left.holds(tokens, from - 1)) && (right === undefined || right.holds(tokens, to));
}

export class Grammar {
  readonly fixedPhrases: FixedPhrases;
  readonly lexicon: Lexicon;
  readonly packRules = once(() => this.ruleSet(this.pack.rules));
  readonly ownRules = once(() => this.ruleSet(this.pack.ownRules));

  constructor(readonly pack: Pack) {
    this.fixedPhrases = new FixedPhrases(pack.fixedPhrases);
    this.lexicon = new Lexicon(pack, pack.words, this.fixedPhrases);
  }

  private ruleSet(all: readonly Rule[]): RuleSet {
    const { steps, vocabulary } = this.lexicon;
    const rules = all.filter(takesPartInFinding).map((rule) => ({
      name: rule.name,
      step: steps.of(rule.pattern),
      meaning: rule.meaning,
      rule,
      hasMeaning: hasMeaning(rule),
      needsContext: needsContext(rule),
      hash: hashOf(rule.name),
      strengths: DOMAINS.map((domain) => VERDICTS.indexOf(rule.verdicts[domain])),
      left: rule.left && new ContextTest(steps.of(rule.left.pattern), rule.left.negated, -1),
      right: rule.right && new ContextTest(steps.of(rule.right.pattern), rule.right.negated, 1),
    }));
    const patterns = rules.map(({ step }) => step);
    return { rules, automaton: new Automaton(patterns, vocabulary.size) };
  }
}
