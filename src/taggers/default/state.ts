// What a `grammar-crf` model stores: its weights, and as much of the pack as finding needs.
import { InputError } from "../../base/errors.js";
import { withFound } from "../../core/engine.js";
import { PatternChecker } from "../../core/pack/check.js";
import { patternText } from "../../core/pack/notation.js";
import { itemsUnder, type Pack, patternsOf, type Rule, takesPartInFinding } from "../../core/pack/pack.js";
import { MOST_TOKENS } from "../../core/parse/automaton.js";
import { Grammar } from "../../core/parse/grammar.js";
import { Finder } from "../../core/select/finder.js";
import type { Weights } from "../../core/select/weights.js";
import { DOMAINS, type Domain, withSpans } from "../../text/document.js";
import { type ReleasedModel, releasedRecognizer } from "../released-grammar/recognize.js";
import type { Tag } from "../tagger.js";
import { withEdges } from "./edges.js";

/** Strict F1 on a domain's notes, by the shipped model and in cross-validation, and whether they then changed the model. */
export type Validation = {
  readonly domain: Domain;
  readonly shipped: number;
  readonly adapted: number;
  readonly changed: boolean;
};

/** It is part of the model file's format. */
export type GrammarModel = Weights & {
  /** From `storedPack`. */
  readonly pack: string;
  /** Only in a model that started from the shipped one. For each domain, the keys of the moves in edges.ts. */
  readonly edges?: readonly (readonly string[])[];
  readonly validation?: readonly Validation[];
};

export type AnyGrammarModel = GrammarModel | ReleasedModel;

export function holdsPack(state: unknown): state is GrammarModel {
  return typeof (state as Partial<GrammarModel> | null)?.pack === "string";
}

/** As JSON, with no meanings or cues: values always come from the installed pack, so they improve with it. */
export function storedPack({ settings, phrases, rules, fixedPhrases, words }: Pack): string {
  const finding = rules.filter(takesPartInFinding).map(({ meaning: _meaning, ...rule }) => rule);
  const roots = ["glued", ...settings.featureClasses, ...(settings.compounds ?? [])].map((name) => `<${name}>`);
  const used = itemsUnder([...roots, ...finding.flatMap(patternsOf)], phrases);
  const kept = Object.entries(phrases).filter(([name]) => used.has(name));
  const stored: Pack = {
    settings,
    phrases: Object.fromEntries(kept.map(([name, forms]) => [name, forms.map(({ pattern }) => ({ pattern }))])),
    rules: finding,
    fixedPhrases: fixedPhrases.map(({ key, letterCase, kind }) => ({ key, letterCase, kind })),
    words,
    ...{ ownRules: [], rewrites: [], cues: {} },
  };
  return JSON.stringify(stored);
}

function finderOf(model: GrammarModel): Finder {
  const pack: Pack = JSON.parse(model.pack);
  const checker = new PatternChecker(pack.phrases, () => undefined);
  for (const pattern of pack.rules.flatMap(patternsOf)) checker.checkWhole(pattern, true, MOST_TOKENS);
  const { features, weights, calibration } = model;
  const calibrates = calibration.length === DOMAINS.length && calibration.flat().every(Number.isFinite);
  if (!calibrates || weights.length !== features.length * DOMAINS.length) {
    throw new InputError("the model's weights do not fit its features. Train it again.");
  }
  return new Finder(new Grammar(pack), model);
}

export function recognizer(model: AnyGrammarModel, explain?: boolean): Tag {
  if (!holdsPack(model)) return releasedRecognizer(model, explain);
  const finder = finderOf(model);
  const edges = DOMAINS.map((_name, domain) => new Set(model.edges?.[domain]));
  return (document) => {
    const found = withFound(document, finder, explain);
    const own = edges[DOMAINS.indexOf(document.domain ?? "news")];
    return own.size === 0 ? found : withSpans(found, withEdges(found.text, found.spans, own));
  };
}

function ruleText({ name, verdicts, pattern, left, right }: Rule): string {
  const others = DOMAINS.filter((domain) => verdicts[domain] !== verdicts.news).map(
    (domain) => ` ${domain}=${verdicts[domain]}`,
  );
  const [before, after] = [left, right].map(
    (side) => side && `${side.negated ? "! " : ""}${patternText(side.pattern)}`,
  );
  return `${verdicts.news}${others.join("")}, ${name}: ${before ? `${before} << ` : ""}${patternText(pattern)}${after ? ` >> ${after}` : ""}`;
}

/** Its grammar, one phrase or rule a line. */
export function grammarLines(model: AnyGrammarModel): string[] {
  if (!holdsPack(model)) return model.grammar.split("\n");
  const { phrases, rules }: Pack = JSON.parse(model.pack);
  const lines = Object.entries(phrases).flatMap(([name, forms]) =>
    forms.map(({ pattern }) => `${name}: ${patternText(pattern)}`),
  );
  return [...lines, ...rules.map(ruleText)];
}
