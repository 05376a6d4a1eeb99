import { InputError } from "../../../base/errors.js";
import { EDGE, type Generation } from "./generation.js";
import { LEXICAL, type Tagging, TEMPLATES } from "./templates.js";

/** Changes tag `from` to `to` where a condition holds. Part of the model file's format. */
export type Rule = {
  readonly template: string;
  /** The template's arguments, joined by tabs. */
  readonly condition: string;
  readonly from: string;
  readonly to: string;
  /** How many training errors it corrected, and how many it made. */
  readonly fixed: number;
  readonly broken: number;
};

/** How likely a word would be with a tag, between the tags that its neighbours have now. */
function likelihood(generation: Generation, { words, tags }: Tagging, at: number, tag: string): number {
  return generation.of(tags[at - 1] ?? EDGE, tag, words[at], tags[at + 1] ?? EDGE);
}

/** Gives the words that a rule changes. All are found before any is changed, so their order plays no part. */
export function matcher(rule: Omit<Rule, "fixed" | "broken">): (sentence: Tagging, generation: Generation) => number[] {
  const { condition, from, to } = rule;
  const template = TEMPLATES.find(({ name }) => name === rule.template);
  if (template === undefined && rule.template !== LEXICAL) {
    throw new InputError(`the model needs the rule template "${rule.template}". Upgrade timex.`);
  }
  return (sentence, generation) => {
    const found: number[] = [];
    for (let at = sentence.tags.indexOf(from); at >= 0; at = sentence.tags.indexOf(from, at + 1)) {
      const holds =
        template?.conditions(sentence, at).includes(condition) ??
        likelihood(generation, sentence, at, to) > likelihood(generation, sentence, at, from);
      if (holds) found.push(at);
    }
    return found;
  };
}

/** Applies rules to a sentence's tags, in the order that they were learned. */
export function ruleApplier(rules: readonly Rule[], generation: Generation): (sentence: Tagging) => void {
  const matchers = rules.map(matcher);
  return (sentence) => {
    matchers.forEach((matches, index) => {
      for (const at of matches(sentence, generation)) sentence.tags[at] = rules[index].to;
    });
  };
}

const WORDINGS = new Map([
  ["acronym", "the word is an acronym"],
  ["symbol", "the word is a symbol"],
  ["digit", "the word has a digit"],
  ["capital", "the word starts with a capital"],
  ["plural", "the word looks plural"],
  ["prefix", "the word starts with"],
  ["suffix", "the word ends with"],
]);

/** Such as `VBD → JJ if tag[-1] is DT and tag[+1] is NN`. */
export function ruleText({ template, condition, from, to }: Rule): string {
  const change = `${from} → ${to} if`;
  if (template === LEXICAL) return `${change} ${to} is likelier to generate the word here`;
  const wording = WORDINGS.get(template);
  if (wording !== undefined) return `${change} ${wording}${condition === "" ? "" : ` ${JSON.stringify(condition)}`}`;
  const [kind, ...offsets] = template.split(/[[,\]]/);
  const shown = (value: string) => (value === EDGE ? "the edge" : kind === "word" ? JSON.stringify(value) : value);
  const parts = condition.split("\t").map((value, index) => `${kind}[${offsets[index]}] is ${shown(value)}`);
  return `${change} ${parts.join(" and ")}`;
}
