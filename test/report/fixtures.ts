import { parseString } from "fast-csv";
import { scoresOf } from "../../src/score/counts.js";

export function tally(gold, system, strict, relaxed = strict, type = undefined, value = undefined) {
  const counts = { gold, system, strict, relaxed, type: type ?? 0, value: value ?? 0 };
  return { counts, scores: scoresOf(counts, { type: type !== undefined, value: value !== undefined }) };
}

export function row(system, test = "news:test", more = {}) {
  const data = { train: "hash of training data", test: `hash of ${test}` };
  const names = { system, variant: null, train: "news:train", test };
  return { ...names, data, documents: 20, overlap: 0, ...tally(100, 100, 80, 90), ...more };
}

export function results(rows, more = {}) {
  const signature = { version: "0.1.0", data: "0123456789abcdef", scorer: "tempeval3", seed: 490, resamples: 1000 };
  const lists = { rows, anova: [], reported: [], notes: [] };
  return { format: 1, name: "demo", task: "timex", design: "standard", signature, ...lists, ...more };
}

/** Results with every part that a table or a plot can show. */
export function fullResults(first = "BIO", second = "CRF") {
  const rowOf = (system, test, strict, more = {}) =>
    row(system, test, {
      train: test,
      ...tally(100, 100, strict, 95, 90, 70),
      intervals: { strict: [strict / 100 - 0.05, strict / 100 + 0.04], relaxed: [0.9, 0.99], type: null, value: null },
      folds: [-2, 2].map((offset, i) => ({ repeat: 1, fold: i + 1, ...tally(50, 50, strict / 2 + offset) })),
      labels: [first, "DRUG"].map((label) => ({ label, ...tally(50, 50, strict / 2) })),
      curve: [0.5, 1].map((fraction) => ({
        fraction,
        documents: 10 * fraction,
        ...tally(100, 100, strict * fraction),
      })),
      ...more,
    });
  const rows = ["news:train", "clinic:train"].flatMap((test) => {
    const tTest = { t: 2, df: 1, p: 0.295, adjustedP: 0.59 };
    const baseline = { system: first, variant: null, train: test };
    const comparison = { baseline, difference: 0.1, p: 0.004, adjustedP: 0.008, tTest };
    return [rowOf(first, test, 80), rowOf(second, test, 90, { comparison })];
  });
  return results(rows, {
    anova: [{ test: "news:train", f: 3.125, df: [1, 2], p: 0.219 }],
    reported: [{ system: "Peer", source: "A paper, Table 2", test: "news:train", scores: tally(100, 100, 99).scores }],
    notes: ["The corpora are invented."],
  });
}

export function csvRecords(text) {
  return parseString(text, { headers: true, strictColumnHandling: true }).toArray();
}
