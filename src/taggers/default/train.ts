import type { Pack } from "../../core/pack/pack.js";
import { Grammar } from "../../core/parse/grammar.js";
import { bestChoice, marginals } from "../../core/select/lattice.js";
import { UNTRAINED, WEIGHT_STEPS, type Weights, WeightTable } from "../../core/select/weights.js";
import { DOMAINS, type Document } from "../../text/document.js";
import { inContentOrder } from "../../text/fingerprint.js";
import { calibrationOf, type Outcome } from "./calibrate.js";
import { type Group, GroupMaker } from "./groups.js";
import { type GrammarModel, storedPack } from "./state.js";

export interface Training {
  readonly l2: number;
  readonly iterations: number;
  readonly domainCopies: boolean;
  readonly missWeight: number;
  readonly newsScale: number;
  /** The model to go on from. Only the weights of the documents' own domains then change. */
  readonly start?: Weights;
  /** Trained on, but not used for calibration. */
  readonly extra?: readonly Document[];
}

/** Each feature has a shared weight, and then one for each domain (Daumé 2007). */
const WIDTH = 1 + DOMAINS.length;
/** A feature whose weights are all smaller is not stored. */
const SMALLEST = 0.03;
const CALIBRATION_FOLDS = 3;

export function scoresOf({ examples, domain }: Group, weights: Float64Array, scale = 1): number[] {
  return examples.map(({ prior, rows }) => {
    let learned = 0;
    for (const row of rows) learned += weights[WIDTH * row] + weights[WIDTH * row + 1 + domain];
    return prior + scale * learned;
  });
}

/** Minimises the penalised negative log-likelihood by Adam's steps (Kingma and Ba 2015) on the whole gradient. */
export function fitted(groups: readonly Group[], rowCount: number, options: Training): Float64Array {
  const { l2, iterations, domainCopies, missWeight, start } = options;
  const shares = start === undefined || !domainCopies;
  const size = WIDTH * rowCount;
  const [weights, gradient, mean, square] = Array.from({ length: 4 }, () => new Float64Array(size));
  const learnable = groups.filter((group) => group.learnable);
  for (let step = 1; step <= iterations; step++) {
    for (let at = 0; at < size; at++) gradient[at] = 2 * l2 * weights[at];
    for (const group of learnable) {
      const { examples, domain } = group;
      const weight = examples.some(({ gold }) => gold) ? 1 : missWeight;
      marginals(examples, scoresOf(group, weights)).forEach((probability, index) => {
        const error = weight * (probability - Number(examples[index].gold));
        for (const row of examples[index].rows) {
          if (shares) gradient[WIDTH * row] += error;
          if (domainCopies) gradient[WIDTH * row + 1 + domain] += error;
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

export const scaleOf = (domain: number, { newsScale }: Training): number =>
  DOMAINS[domain] === "news" ? newsScale : 1;

/** What is chosen in each document by weights that were trained without it. */
function heldOutOutcomes(
  byDocument: readonly Group[][],
  extra: readonly Group[],
  rowCount: number,
  options: Training,
): Outcome[] {
  const folds = Array.from({ length: Math.min(CALIBRATION_FOLDS, byDocument.length) }, (_, fold) => fold);
  return folds.flatMap((fold) => {
    const inFold = (wanted: boolean): Group[] =>
      byDocument.filter((_, at) => (at % CALIBRATION_FOLDS === fold) === wanted).flat();
    const weights = fitted([...inFold(false), ...extra], rowCount, options);
    return inFold(true).flatMap((group) => {
      const { examples, domain } = group;
      const scores = scoresOf(group, weights, scaleOf(domain, options));
      const probabilities = marginals(examples, scores);
      return bestChoice(examples, scores).map((at) => ({
        domain,
        probability: probabilities[at],
        right: examples[at].gold,
      }));
    });
  });
}

/** The starting weights and the learned ones together, rounded, which packs them into a much smaller file. */
export function summed(
  rows: ReadonlyMap<number, number>,
  learned: Float64Array,
  options: Training,
): Omit<Weights, "calibration"> {
  const start = options.start ?? UNTRAINED;
  const width = DOMAINS.length;
  const sums = new Map(
    Array.from(start.features, (feature, row) => [
      feature,
      [...start.weights.subarray(width * row, width * row + width)],
    ]),
  );
  for (const [feature, row] of rows) {
    const earlier = sums.get(feature);
    const change = (domain: number): number =>
      scaleOf(domain, options) * (learned[WIDTH * row] + learned[WIDTH * row + 1 + domain]);
    sums.set(
      feature,
      DOMAINS.map((_name, domain) => (earlier?.[domain] ?? 0) + Math.round(WEIGHT_STEPS * change(domain))),
    );
  }
  const kept = [...sums]
    .filter(([, steps]) => steps.some((step) => Math.abs(step) >= SMALLEST * WEIGHT_STEPS))
    .sort((a, b) => a[0] - b[0]);
  return {
    features: Int32Array.from(kept, ([feature]) => feature),
    weights: Int32Array.from(kept.flatMap(([, steps]) => steps)),
  };
}

export function trainGrammarModel(
  pack: Pack,
  documents: readonly Document[],
  options: Omit<Training, "start">,
): GrammarModel {
  const maker = new GroupMaker(new Grammar(pack), new WeightTable(UNTRAINED));
  const byDocument = inContentOrder(documents).map((document) => maker.groupsOf(document));
  const extra = (options.extra ?? []).flatMap((document) => maker.groupsOf(document));
  const { rows } = maker;
  return {
    pack: storedPack(pack),
    ...summed(rows, fitted([...byDocument.flat(), ...extra], rows.size, options), options),
    calibration: calibrationOf(heldOutOutcomes(byDocument, extra, rows.size, options)),
  };
}
