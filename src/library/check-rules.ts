import { at } from "../base/errors.js";
import { readBytes } from "../base/files.js";
import { ownRulesOf } from "../core/own-rules.js";
import { failureOf } from "../core/pack/examples.js";
import { checkedLanguage, requiredEngine } from "../languages/packs.js";
import { normalizer } from "../normalize/normalizer.js";
import { rulesSources } from "../normalize/rules-files.js";
import { defaultTag } from "../taggers/default/shipped.js";

export interface RulesCheck {
  readonly examples: number;
  /** Each with its file and line. */
  readonly failures: readonly string[];
}

/** Compiles a rules file, which throws its first mistake, and tags its examples with the default tagger. */
export function checkRules(file: string, holidays?: string, code?: string): RulesCheck {
  // The name of a missing file must not pass for the text of one.
  readBytes(file);
  const language = checkedLanguage(code);
  const files = { rules: file, holidays, language };
  const { examples } = ownRulesOf(requiredEngine(language, "a rules file"), rulesSources(files));
  const [found, valued] = [defaultTag(), normalizer(files, "pack")];
  const failures = examples.flatMap((example) => {
    const { text, domain, dct, place } = example;
    const failure = failureOf(example, valued(found({ id: "example", text, domain, language, dct, spans: [] })).spans);
    return failure === undefined ? [] : at(place, failure);
  });
  return { examples: examples.length, failures };
}
