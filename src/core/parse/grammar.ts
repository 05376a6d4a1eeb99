// A pack made ready to match text. Each part is built when it is first needed, to keep a cold start short.
import { once } from "../../base/memo.js";
import { DOMAINS } from "../../text/document.js";
import { type Pack, type Rule, type RuleContext, takesPartInFinding, VERDICTS } from "../pack/pack.js";
import { FixedPhrases } from "../scan/fixed-phrases.js";
import type { Tokens } from "../scan/tokens.js";
import { hashOf } from "../scan/vocabulary.js";
import { Automaton } from "./automaton.js";
import { Lexicon } from "./lexicon.js";

/** Tests the tokens from one outwards. */
type ContextTest = (tokens: Tokens, from: number) => boolean;

export interface ReadyRule {
  readonly rule: Rule;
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

export function contextsHold({ left, right }: ReadyRule, tokens: Tokens, from: number, to: number): boolean {
  return (left === undefined || left(tokens, from - 1)) && (right === undefined || right(tokens, to));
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
    const { lexicon } = this;
    const rules = all.filter(takesPartInFinding);
    return {
      rules: rules.map((rule) => ({
        rule,
        hash: hashOf(rule.name),
        strengths: DOMAINS.map((domain) => VERDICTS.indexOf(rule.verdicts[domain])),
        left: rule.left && this.contextTest(rule.left, -1),
        right: rule.right && this.contextTest(rule.right, 1),
      })),
      automaton: new Automaton(
        rules.map(({ pattern }) => lexicon.inSymbols(pattern)),
        lexicon.vocabulary.size,
      ),
    };
  }

  private contextTest({ pattern, negated }: RuleContext, direction: 1 | -1): ContextTest {
    let automaton: Automaton | undefined;
    return ({ symbols, count }, from) => {
      automaton ??= new Automaton([this.lexicon.inSymbols(pattern)], 0, direction);
      return automaton.matchesAt(symbols, count, from) !== negated;
    };
  }
}
