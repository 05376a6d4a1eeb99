import { at, type Warn } from "../base/errors.js";
import type { Score, Scores } from "../score/counts.js";
import type { Reported } from "./results.js";
import type { PlacedSpec } from "./spec/load.js";
import type { ReportedFigures } from "./spec/schema.js";

type Figures = Partial<Record<"precision" | "recall" | "accuracy" | "f1" | "all" | "known" | "unknown", number>>;

function fractionOf(given: number | Figures | undefined, key: keyof Figures): Score {
  const percent = (typeof given === "number" ? { f1: given, all: given } : given)?.[key];
  // Rounding keeps 81.8 from becoming 0.8179999999999999.
  return percent === undefined ? null : Number((percent / 100).toPrecision(12));
}

function scoresIn(figures: ReportedFigures): Scores {
  const spans = (measure: "strict" | "relaxed"): Scores["strict"] => ({
    precision: fractionOf(figures[measure], "precision"),
    recall: fractionOf(figures[measure], "recall"),
    f1: fractionOf(figures[measure], "f1"),
  });
  const attribute = (measure: "type" | "value"): Scores["type"] => ({
    accuracy: fractionOf(figures[measure], "accuracy"),
    f1: fractionOf(figures[measure], "f1"),
  });
  const [all, known, unknown] = (["all", "known", "unknown"] as const).map((key) => fractionOf(figures.accuracy, key));
  return {
    strict: spans("strict"),
    relaxed: spans("relaxed"),
    type: attribute("type"),
    value: attribute("value"),
    ...(figures.accuracy !== undefined && { accuracy: { all, known, unknown } }),
  };
}

/** The spec's published figures for the test sets of this run. A bare corpus name means its test split. */
export function reportedOf({ spec, placeOf }: PlacedSpec, tests: readonly string[], warn: Warn): Reported[] {
  const absent = new Set<string>();
  return (spec.reported ?? []).flatMap((figures, index) => {
    const test = tests.find((name) => name === figures.test || name === `${figures.test}:test`);
    if (test !== undefined)
      return [{ system: figures.system, source: figures.source, test, scores: scoresIn(figures) }];
    if (!absent.has(figures.test)) {
      const message = `the reported figures for ${figures.test} are left out, as this run tests on ${tests.join(", ")}.`;
      warn(at(placeOf(["reported", index, "test"]), message));
    }
    absent.add(figures.test);
    return [];
  });
}
