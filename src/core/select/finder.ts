// Chooses among a grammar's matches by their learned scores.
import { DOMAINS, type Domain, type Extent, type Span } from "../../text/document.js";
import type { Grammar } from "../parse/grammar.js";
import { type Candidate, eachGroup } from "./candidates.js";
import { Features, priorOf } from "./features.js";
import { bestChoice, marginals, scoresFor } from "./lattice.js";
import { calibrated, type Weights, WeightTable } from "./weights.js";

export interface FindSettings {
  readonly explain?: boolean;
  /** Leaves out the candidates that it refuses. */
  readonly allows?: (extent: Extent) => boolean;
}

function explanationOf(candidate: Candidate, score: number): string[] {
  const learned = score - priorOf(candidate);
  return [
    `grammar rule: ${candidate.ready.rule.name} (${candidate.verdict})`,
    `score: ${priorOf(candidate)} from the grammar, ${learned.toFixed(1)} learned`,
  ];
}

export class Finder {
  private readonly features: Features;
  private readonly table: WeightTable;

  constructor(
    readonly grammar: Grammar,
    readonly weights: Weights,
  ) {
    this.features = new Features(grammar.lexicon);
    this.table = new WeightTable(weights);
  }

  /** The extents of the time expressions in a text, each with its confidence. */
  find(text: string, domain: Domain = "news", { explain, allows }: FindSettings = {}): Span[] {
    const column = DOMAINS.indexOf(domain);
    const tokens = this.grammar.lexicon.scanner.scan(text);
    const spans: Span[] = [];
    const choose = (group: Candidate[]): void => {
      const scores = scoresFor(group);
      for (let at = 0; at < group.length; at++) {
        scores[at] = priorOf(group[at]) + this.table.sum(this.features.of(group[at]), column);
      }
      const chosen = bestChoice(group, scores);
      if (chosen.length === 0) return;
      const probabilities = marginals(group, scores);
      for (let at = 0; at < chosen.length; at++) {
        const index = chosen[at];
        const { from, to } = group[index];
        const confidence = Math.round(1000 * calibrated(probabilities[index], this.weights.calibration[column])) / 1000;
        const span = { start: tokens.startOf(from), end: tokens.endOf(to - 1), confidence };
        spans.push(explain ? { ...span, explanation: explanationOf(group[index], scores[index]) } : span);
      }
    };
    const allowsTokens =
      allows && ((from: number, to: number) => allows({ start: tokens.startOf(from), end: tokens.endOf(to - 1) }));
    eachGroup(this.grammar.packRules(), tokens, domain, choose, allowsTokens);
    return spans;
  }
}
