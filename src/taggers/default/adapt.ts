// `--from default`: the shipped model, corrected by a site's notes where cross-validation on them shows that this helps.
import type { Pack } from "../../core/pack/pack.js";
import { Grammar } from "../../core/parse/grammar.js";
import { bestChoice, marginals } from "../../core/select/lattice.js";
import { type Weights, WeightTable } from "../../core/select/weights.js";
import { DOMAINS, type Document } from "../../text/document.js";
import { inContentOrder } from "../../text/fingerprint.js";
import { calibrationOf, type Outcome } from "./calibrate.js";
import { learnedEdges, withEdges } from "./edges.js";
import { extentKey, type Group, GroupMaker } from "./groups.js";
import { type GrammarModel, storedPack, type Validation } from "./state.js";
import { fitted, scaleOf, scoresOf, summed, type Training } from "./train.js";

export interface Adapting extends Training {
  readonly start: Weights;
  readonly validate: boolean;
}

interface Note {
  readonly document: Document;
  readonly domain: number;
  readonly groups: readonly Group[];
}

/** What is added to the shipped model. `edges` has a list for each domain. */
interface Change {
  readonly weights: Float64Array;
  readonly edges: readonly string[][];
}

const FOLDS = 3;

function foundIn({ groups, domain }: Note, weights: Float64Array, options: Training) {
  return groups.flatMap((group) => {
    const { examples } = group;
    const scores = scoresOf(group, weights, scaleOf(domain, options));
    const probabilities = marginals(examples, scores);
    return bestChoice(examples, scores).map((at) => ({ ...examples[at].extent, confidence: probabilities[at] }));
  });
}

function learned(notes: readonly Note[], rowCount: number, options: Training): Change {
  const weights = fitted(
    notes.flatMap(({ groups }) => groups),
    rowCount,
    options,
  );
  const edgesOf = (own: readonly Note[]): string[] =>
    learnedEdges(own.map((note) => [note.document, foundIn(note, weights, options)]));
  return { weights, edges: DOMAINS.map((_name, index) => edgesOf(notes.filter(({ domain }) => domain === index))) };
}

function outcomesOf(note: Note, { weights, edges }: Change, options: Training): Outcome[] {
  const { domain, document } = note;
  const gold = new Set(document.spans.map((span) => extentKey(document.text, span)));
  return withEdges(document.text, foundIn(note, weights, options), new Set(edges[domain])).map((span) => ({
    domain,
    probability: span.confidence,
    right: gold.has(extentKey(document.text, span)),
  }));
}

function strictF1(outcomes: readonly Outcome[], notes: readonly Note[], domain: number): number {
  const own = outcomes.filter((outcome) => outcome.domain === domain);
  const gold = notes.reduce((sum, note) => sum + (note.domain === domain ? note.document.spans.length : 0), 0);
  return Math.round((2000 * own.filter(({ right }) => right).length) / Math.max(1, own.length + gold)) / 10;
}

export function adaptedModel(pack: Pack, documents: readonly Document[], options: Adapting): GrammarModel {
  const maker = new GroupMaker(new Grammar(pack), new WeightTable(options.start));
  const notes = inContentOrder(documents).map((document): Note => {
    return { document, domain: DOMAINS.indexOf(document.domain ?? "news"), groups: maker.groupsOf(document) };
  });
  const { rows } = maker;
  const unchanged = learned([], rows.size, options);
  const before = notes.flatMap((note) => outcomesOf(note, unchanged, options));
  const after = Array.from({ length: Math.min(FOLDS, notes.length) }, (_, fold) => {
    const change = learned(
      notes.filter((_note, at) => at % FOLDS !== fold),
      rows.size,
      options,
    );
    return notes.flatMap((note, at) => (at % FOLDS === fold ? outcomesOf(note, change, options) : []));
  }).flat();
  const validation = [...new Set(notes.map(({ domain }) => domain))].sort().map((domain): Validation => {
    const [shipped, adapted] = [before, after].map((outcomes) => strictF1(outcomes, notes, domain));
    return { domain: DOMAINS[domain], shipped, adapted, changed: !options.validate || adapted >= shipped };
  });
  const changes = ({ domain }: { readonly domain: number }): boolean =>
    validation.some((one) => one.changed && one.domain === DOMAINS[domain]);
  const { weights, edges } = learned(notes.filter(changes), rows.size, options);
  const outcomes = [...after.filter(changes), ...before.filter((outcome) => !changes(outcome))];
  return {
    pack: storedPack(pack),
    ...summed(rows, weights, options),
    calibration: calibrationOf(outcomes, options.start.calibration),
    edges,
    validation,
  };
}
