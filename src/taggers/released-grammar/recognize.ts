import { bestChoice, marginals } from "../../core/select/lattice.js";
import { DOMAINS, type Document, type Span } from "../../text/document.js";
import { type Candidate, eachGroup } from "./candidates.js";
import { featuresOf, priorOf } from "./features.js";
import { grammarOf } from "./grammar.js";

/** It is part of the model file's format. */
export type ReleasedModel = {
  /** The grammar that it was trained with, one definition or rule a line. */
  readonly grammar: string;
  /** In ascending order. */
  readonly features: Int32Array;
  /** For each feature, a weight for news, narrative, social and clinical text. */
  readonly weights: Float32Array;
};

/** Finds a feature's row, or -1. Features are hashes already, so their low bits serve as the slot. */
function rowFinder(features: Int32Array): (feature: number) => number {
  const mask = 2 ** Math.ceil(Math.log2(4 * features.length + 1)) - 1;
  const rows = new Int32Array(mask + 1).fill(-1);
  const slotOf = (feature: number): number => {
    let slot = feature & mask;
    while (rows[slot] >= 0 && features[rows[slot]] !== feature) slot = (slot + 1) & mask;
    return slot;
  };
  for (let row = 0; row < features.length; row++) rows[slotOf(features[row])] = row;
  return (feature) => rows[slotOf(feature)];
}

function explanationOf(candidate: Candidate, score: number): string[] {
  const learned = score - priorOf(candidate);
  return [
    `grammar rule: ${candidate.rule.name} (${candidate.verdict})`,
    `score: ${priorOf(candidate)} from the grammar, ${learned.toFixed(1)} learned`,
  ];
}

export function releasedRecognizer(model: ReleasedModel, explain = false): (document: Document) => Document {
  const grammar = grammarOf(model.grammar.split("\n"));
  const { weights } = model;
  const rowOf = rowFinder(model.features);
  const { tokens } = grammar;
  return (document) => {
    const { text, domain = "news" } = document;
    const column = DOMAINS.indexOf(domain);
    const scoreOf = (candidate: Candidate): number => {
      let score = priorOf(candidate);
      for (const feature of featuresOf(grammar, candidate)) {
        const row = rowOf(feature);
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
