// A user's rules and holidays, compiled over a language.
import { once, perObject } from "../base/memo.js";
import type { Engine } from "./engine.js";
import { Language } from "./language.js";
import { compileRules, type RulesSource } from "./pack/compile.js";
import type { Example } from "./pack/examples.js";
import { Overlay } from "./select/overlay.js";

export interface OwnRules {
  readonly language: Language;
  readonly examples: readonly Example[];
  overlay(): Overlay;
}

/** A program may give the same rules with each text that it tags, so the latest few stay compiled. */
const MOST_KEPT = 8;
const keptFor = perObject((_engine: Engine): { sources: readonly RulesSource[]; rules: OwnRules }[] => []);

export function ownRulesOf(engine: Engine, sources: readonly RulesSource[]): OwnRules {
  const kept = keptFor(engine);
  const isSame = ({ file, text, datesOnly }: RulesSource, at: number): boolean =>
    file === sources[at].file && text === sources[at].text && datesOnly === sources[at].datesOnly;
  const known = kept.find((entry) => entry.sources.length === sources.length && entry.sources.every(isSame));
  if (known !== undefined) return known.rules;
  const { pack, examples } = compileRules(engine.language.pack, sources);
  const language = new Language(pack);
  const rules = { language, examples, overlay: once(() => new Overlay(language, engine.finder())) };
  if (kept.unshift({ sources, rules }) > MOST_KEPT) kept.pop();
  return rules;
}
