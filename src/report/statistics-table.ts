import { distinct, groupBy } from "../base/group.js";
import type { Anova, Comparison, Results, Row, Tally } from "../experiment/results.js";
import { headlineOf, metricName } from "../score/metrics.js";
import { mean, standardDeviation } from "../score/statistics.js";
import { pivot, type RowColumn, scoreCell } from "./pivot.js";
import { overlapNotes } from "./score-tables.js";
import type { Table } from "./table.js";
import { DASH, percent, pValue, signed, systemName, trainingVaries, unitsOf } from "./wording.js";

/** A column that is shown, with its note, where some row has it. */
interface Statistic {
  readonly heading: string;
  readonly note: string;
  text(row: Row): string | undefined;
}

/** The headline score of each fold, or other part of a row, that had something to count. */
export function foldScores(row: Row, parts: readonly Tally[] | undefined = row.folds): number[] {
  return (parts ?? []).flatMap(({ scores }) => headlineOf([row]).read(scores) ?? []);
}

function spreadOf(row: Row, parts: readonly Tally[] | undefined): string | undefined {
  const scores = foldScores(row, parts ?? []);
  return parts && (scores.length < 2 ? DASH : `${percent(mean(scores))} ± ${percent(standardDeviation(scores))}`);
}

export function significance(test: { readonly adjustedP: number } | undefined): string | undefined {
  return test && `${test.adjustedP < 0.05 ? "*" : ""}${pValue(test.adjustedP)}`;
}

/** `units` is what was resampled. */
const spreads = (units: string): Statistic[] => [
  {
    heading: "95% CI",
    note: `CI: bootstrap over ${units}.`,
    text: (row) =>
      row.intervals && (row.intervals[headlineOf([row]).measure]?.map((end) => percent(end)).join("–") ?? DASH),
  },
  { heading: "Folds", note: "Folds: mean ± standard deviation.", text: (row) => spreadOf(row, row.folds) },
  {
    heading: "Seeds",
    note: "Seeds: mean ± standard deviation, which is 0 for a tagger that uses no chance.",
    text: (row) => spreadOf(row, row.seeds),
  },
];

const tests = (units: string): Statistic[] => [
  {
    heading: "CI of Δ",
    note: "CI of Δ: 95%, paired bootstrap, not corrected.",
    text: ({ comparison }) => comparison?.interval?.map((end) => signed(end)).join(" to "),
  },
  {
    heading: "p",
    note: `p: paired permutation test over ${units}, Holm-corrected; * below 0.05.`,
    text: ({ comparison }) => significance(comparison),
  },
  {
    heading: "p (t)",
    note: "p (t): paired t-test over folds, Holm-corrected.",
    text: ({ comparison }) => significance(comparison?.tTest),
  },
];

/** The difference from the baseline. Where the rows have several baselines, each is numbered. */
function difference(rows: readonly Row[]): Statistic {
  const varies = trainingVaries(rows);
  const nameOf = ({ baseline }: Comparison, { train }: Row): string => {
    if (!varies || baseline.train === null) return systemName(baseline);
    return `${systemName(baseline)} ${baseline.train === train ? "with the same training" : `trained on ${baseline.train}`}`;
  };
  const asPrinted = [...groupBy(rows, ({ test }) => test).values()].flat();
  const names = distinct(asPrinted.flatMap((row) => (row.comparison ? nameOf(row.comparison, row) : [])));
  const mark = (name: string): string => (names.length > 1 ? ` (${names.indexOf(name) + 1})` : "");
  return {
    heading: "Δ",
    note: `Δ: points against${names.map((name) => `${mark(name)} ${name}`).join(",")}.`,
    text: (row) => row.comparison && signed(row.comparison.difference) + mark(nameOf(row.comparison, row)),
  };
}

function anovaNote({ test, f, df, p }: Anova): string {
  const size = f === null ? "no variance within systems" : `F(${df.join(", ")}) = ${f.toFixed(2)}`;
  return `ANOVA over folds of ${test}: ${size}, p ${p < 0.001 ? "< 0.001" : `= ${pValue(p)}`}.`;
}

/** How sure each score is, and whether it differs from its baseline's. */
export function statisticsTables({ rows, anova }: Results): Table[] {
  const offered = [...spreads(unitsOf(rows)), difference(rows), ...tests(unitsOf(rows))];
  const shownFor = (members: readonly Row[]): Statistic[] =>
    offered.filter(({ text }) => members.some((row) => text(row) !== undefined));
  const shown = shownFor(rows);
  if (shown.length === 0) return [];
  const columns = [...groupBy(rows, ({ test }) => test)].flatMap(([test, members]): RowColumn[] => [
    { test, path: [test, headlineOf(rows).heading], cell: (row) => scoreCell(headlineOf(rows).read(row.scores), row) },
    ...shownFor(members).map(({ heading, text }) => ({
      test,
      path: [test, heading],
      cell: (row: Row) => ({ text: text(row) ?? "" }),
    })),
  ]);
  const legend = shown.map(({ note }) => note);
  const title = `${metricName(headlineOf(rows))}: uncertainty${rows.some(({ comparison }) => comparison) ? " and significance" : ""}`;
  return [
    { ...pivot(rows, columns), title, notes: [legend.join(" "), ...anova.map(anovaNote), ...overlapNotes(rows)] },
  ];
}
