import { DOMAINS, type Document, type Span } from "../../text/document.js";
import { type Candidate, eachGroup } from "./candidates.js";
import { featuresOf, priorOf } from "./features.js";
import { grammarOf } from "./grammar.js";
import { bestChoice, marginals } from "./lattice.js";

/** It is part of the model file's format. */
export type GrammarModel = {
  /** The grammar that it was trained with, one definition or rule a line. */
  readonly grammar: string;
  /** In ascending order. */
  readonly features: Int32Array;
  /** For each feature, a weight for news, narrative, social and clinical text. */
  readonly weights: Float32Array;
};

function indexIn(sorted: Int32Array, value: number): number {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low < sorted.length && sorted[low] === value ? low : -1;
}

function explanationOf(candidate: Candidate, score: number): string[] {
  const learned = score - priorOf(candidate);
  return [
    `grammar rule: ${candidate.rule.name} (${candidate.verdict})`,
    `score: ${priorOf(candidate)} from the grammar, ${learned.toFixed(1)} learned`,
  ];
}

export function recognizer(model: GrammarModel, explain = false): (document: Document) => Document {
  const grammar = grammarOf(model.grammar.split("\n"));
  const { features, weights } = model;
  const { tokens } = grammar;
  return (document) => {
    const { text, domain = "news" } = document;
    const column = DOMAINS.indexOf(domain);
    const scoreOf = (candidate: Candidate): number => {
      let score = priorOf(candidate);
      for (const feature of featuresOf(grammar, candidate)) {
        const row = indexIn(features, feature);
        if (row >= 0) score += weights[row * DOMAINS.length + column];
      }
      return score;
    };
    const spans: Span[] = [];
    eachGroup(grammar, text, domain, (group) => {
      const scores = group.map(scoreOf);
      const probabilities = marginals(group, scores);
      for (const index of bestChoice(group, scores)) {
        const { from, to } = group[index];
        const confidence = Math.round(1000 * probabilities[index]) / 1000;
        const span = { start: tokens.startOf(from), end: tokens.endOf(to - 1), confidence };
        spans.push(explain ? { ...span, explanation: explanationOf(group[index], scores[index]) } : span);
      }
    });
    return { ...document, spans };
  };
}
