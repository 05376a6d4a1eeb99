import { byCodeUnit } from "../../../base/hash.js";
import { getOrAdd } from "../../../base/memo.js";
import { EDGE, type Generation } from "./generation.js";
import { matcher, type Rule } from "./rules.js";
import { LEXICAL, RULE_REACH, type Tagging, TEMPLATES } from "./templates.js";

/** A training sentence. The learner changes its `tags` as it goes. */
export interface Example extends Tagging {
  /** Undefined for a word that has no gold tag. */
  readonly gold: readonly (string | undefined)[];
  readonly generation: Generation;
}

export interface RuleSettings {
  /** Learning stops when no rule nets this many corrections. */
  readonly minGain: number;
  readonly maxRules?: number;
}

/** The words with one current tag that meet one condition. Every rule that they could share is scored from this. */
interface Site {
  /** Its place in Box 2. */
  readonly rank: number;
  readonly condition: string;
  readonly from: string;
  /** How many of them are right, which any such rule would break. */
  right: number;
  /** How many are wrong, by their gold tag. */
  wrong?: Map<string, number>;
}

const NAMES = [LEXICAL, ...TEMPLATES.map(({ name }) => name)];

/** The score of every rule, kept up to date word by word (Ngai and Florian 2001). */
class Scores {
  private readonly sites = NAMES.map(() => new Map<string, Map<string, Site>>());
  /** The sites at which some rule has corrected enough words to be chosen, were it to break none. */
  private readonly promising = new Set<Site>();

  constructor(private readonly minGain: number) {}

  /** Counts a word in (1) or out (-1). With `contextOnly`, just under the conditions that read nearby tags. */
  count(example: Example, at: number, step: 1 | -1, contextOnly: boolean): void {
    const [from, gold] = [example.tags[at], example.gold[at]];
    if (gold === undefined) return;
    const note = (rank: number, condition: string): void => {
      const byCondition = getOrAdd(this.sites[rank], from, () => new Map<string, Site>());
      const site = getOrAdd(
        byCondition,
        condition,
        (): Site => ({ rank, condition, from, right: 0, wrong: undefined }),
      );
      if (gold === from) site.right += step;
      else {
        site.wrong ??= new Map();
        const wrong = (site.wrong.get(gold) ?? 0) + step;
        site.wrong.set(gold, wrong);
        if (wrong >= this.minGain) this.promising.add(site);
      }
    };
    // The lexical rule's condition depends on the proposed tag, so each such tag has a site of its own.
    const { words, tags, generation } = example;
    for (const to of generation.likelier(tags[at - 1] ?? EDGE, from, words[at], tags[at + 1] ?? EDGE)) {
      if (gold === from || gold === to) note(0, to);
    }
    TEMPLATES.forEach((template, index) => {
      if (contextOnly && !template.readsTags) return;
      for (const condition of template.conditions(example, at)) note(index + 1, condition);
    });
  }

  /** Ties go to the earlier template, and then to the first in order of tags and condition. */
  best(): Rule | undefined {
    let best: { gain: number; rank: number; key: string; rule: Rule } | undefined;
    for (const { rank, condition, from, right, wrong = [] } of this.promising) {
      for (const [to, fixed] of wrong) {
        const gain = fixed - right;
        if (gain < (best?.gain ?? this.minGain)) continue;
        const key = `${from}\t${to}\t${condition}`;
        if (best !== undefined && (best.gain - gain || rank - best.rank || byCodeUnit(key, best.key)) > 0) continue;
        const rule = { template: NAMES[rank], condition: rank === 0 ? "" : condition, from, to, fixed, broken: right };
        best = { gain, rank, key, rule };
      }
    }
    return best?.rule;
  }
}

/** Brill's transformation-based learner. After each rule, only the words near a change are counted again. */
export function learnRules(examples: readonly Example[], { minGain, maxRules = Infinity }: RuleSettings): Rule[] {
  if (maxRules === 0) return [];
  const scores = new Scores(minGain);
  for (const example of examples) for (const at of example.words.keys()) scores.count(example, at, 1, false);

  const rules: Rule[] = [];
  for (let rule = scores.best(); rule !== undefined && rules.length < maxRules; rule = scores.best()) {
    rules.push(rule);
    const matches = matcher(rule);
    for (const example of examples) {
      const found = matches(example, example.generation);
      if (found.length === 0) continue;
      const [changed, near] = [new Set(found), new Set<number>()];
      for (const at of changed) {
        const last = Math.min(example.words.length - 1, at + RULE_REACH);
        for (let other = Math.max(0, at - RULE_REACH); other <= last; other++) near.add(other);
      }
      for (const at of near) scores.count(example, at, -1, !changed.has(at));
      for (const at of changed) example.tags[at] = rule.to;
      for (const at of near) scores.count(example, at, 1, !changed.has(at));
    }
  }
  return rules;
}
