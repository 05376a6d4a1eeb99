import { getOrAdd } from "../../base/memo.js";
import { DOMAINS, type Document, type Extent } from "../../text/document.js";
import { inContentOrder } from "../../text/fingerprint.js";
import { eachGroup } from "./candidates.js";
import { featuresOf, priorOf } from "./features.js";
import { type Grammar, grammarOf } from "./grammar.js";
import { marginals, type Stretch } from "./lattice.js";
import type { GrammarModel } from "./recognize.js";

export interface Training {
  readonly l2: number;
  readonly iterations: number;
  readonly domainCopies: boolean;
  readonly missWeight: number;
  readonly newsScale: number;
}

interface Example extends Stretch {
  readonly prior: number;
  readonly gold: boolean;
  /** Where each of its features' weights start. */
  readonly rows: readonly number[];
}

interface Group {
  readonly examples: readonly Example[];
  /** Of its domain's copy, within a row. */
  readonly column: number;
  readonly weight: number;
}

/** A shared weight, and then one for each domain (Daumé 2007). */
const WIDTH = 1 + DOMAINS.length;
/** A feature whose weights are all smaller is not stored. */
const SMALLEST = 0.03;

/** Corpora differ on whether a closing full stop or comma is inside a span. */
function keyOf(text: string, { start, end }: Extent): string {
  return `${start}-${".,".includes(text[end - 1]) ? end - 1 : end}`;
}

/** A group is left out if it touches a gold span that is not among its candidates: no choice in it is right. */
function groupsOf(grammar: Grammar, document: Document, rows: Map<number, number>, missWeight: number): Group[] {
  const { text, spans, domain = "news" } = document;
  const { tokens } = grammar;
  const groups: Group[] = [];
  let next = 0;
  eachGroup(grammar, text, domain, (group) => {
    const extents = group.map(({ from, to }) => ({ start: tokens.startOf(from), end: tokens.endOf(to - 1) }));
    const end = extents.reduce((last, extent) => Math.max(last, extent.end), 0);
    while (next < spans.length && spans[next].end <= extents[0].start) next++;
    const keys = extents.map((extent) => keyOf(text, extent));
    const gold = new Set<number>();
    for (let at = next; at < spans.length && spans[at].start < end; at++) {
      if (at > next && spans[at].start < spans[at - 1].end) return;
      gold.add(keys.indexOf(keyOf(text, spans[at])));
    }
    if (gold.has(-1)) return;
    const examples = group.map((candidate, index) => ({
      from: candidate.from,
      to: candidate.to,
      prior: priorOf(candidate),
      gold: gold.has(index),
      rows: featuresOf(grammar, candidate).map((feature) => getOrAdd(rows, feature, () => WIDTH * rows.size)),
    }));
    groups.push({ examples, column: 1 + DOMAINS.indexOf(domain), weight: gold.size === 0 ? missWeight : 1 });
  });
  return groups;
}

/** Minimises the penalised negative log-likelihood by Adam's steps (Kingma and Ba 2015) on the whole gradient. */
function fitted(groups: readonly Group[], size: number, { l2, iterations, domainCopies }: Training): Float64Array {
  const [weights, gradient, mean, square] = Array.from({ length: 4 }, () => new Float64Array(size));
  for (let step = 1; step <= iterations; step++) {
    for (let at = 0; at < size; at++) gradient[at] = 2 * l2 * weights[at];
    for (const { examples, column, weight } of groups) {
      const scores = examples.map(({ prior, rows }) => {
        let score = prior;
        for (const row of rows) score += weights[row] + weights[row + column];
        return score;
      });
      marginals(examples, scores).forEach((probability, index) => {
        const error = weight * (probability - Number(examples[index].gold));
        for (const row of examples[index].rows) {
          gradient[row] += error;
          if (domainCopies) gradient[row + column] += error;
        }
      });
    }
    const rate = (0.1 * (1 - step / (iterations + 1)) * Math.sqrt(1 - 0.99 ** step)) / (1 - 0.8 ** step);
    for (let at = 0; at < size; at++) {
      mean[at] = 0.8 * mean[at] + 0.2 * gradient[at];
      square[at] = 0.99 * square[at] + 0.01 * gradient[at] * gradient[at];
      weights[at] -= (rate * mean[at]) / (Math.sqrt(square[at]) + 0.1);
    }
  }
  return weights;
}

export function trainGrammarModel(
  lines: readonly string[],
  documents: readonly Document[],
  options: Training,
): GrammarModel {
  const grammar = grammarOf(lines);
  const rows = new Map<number, number>();
  const groups = inContentOrder(documents).flatMap((one) => groupsOf(grammar, one, rows, options.missWeight));
  const weights = fitted(groups, WIDTH * rows.size, options);
  const scales = DOMAINS.map((domain) => (domain === "news" ? options.newsScale : 1));
  const kept = [...rows]
    .map(([feature, row]) => ({
      feature,
      // Rounded weights pack into a much smaller file.
      sums: scales.map((scale, domain) => Math.round(64 * scale * (weights[row] + weights[row + 1 + domain])) / 64),
    }))
    .filter(({ sums }) => sums.some((sum) => Math.abs(sum) >= SMALLEST))
    .sort((a, b) => a.feature - b.feature);
  return {
    grammar: lines.join("\n"),
    features: Int32Array.from(kept, ({ feature }) => feature),
    weights: Float32Array.from(kept.flatMap(({ sums }) => sums)),
  };
}
