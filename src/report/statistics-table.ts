import { distinct, groupBy } from "../base/group.js";
import type { Anova, Results, Row } from "../experiment/results.js";
import { HEADLINE, metricName } from "../score/metrics.js";
import { mean, standardDeviation } from "../score/statistics.js";
import { pivot, type RowColumn, scoreCell } from "./pivot.js";
import { overlapNotes } from "./score-tables.js";
import type { Table } from "./table.js";
import { DASH, percent, pValue, signed, systemName } from "./wording.js";

/** A column that is shown, with its note, where some row has it. */
interface Statistic {
  readonly heading: string;
  readonly note?: string;
  text(row: Row): string | undefined;
}

/** The headline score of each fold that had something to count. */
export function foldScores(row: Row): number[] {
  return (row.folds ?? []).flatMap(({ scores }) => HEADLINE.read(scores) ?? []);
}

function significance(test: { readonly adjustedP: number } | undefined): string | undefined {
  return test && `${test.adjustedP < 0.05 ? "*" : ""}${pValue(test.adjustedP)}`;
}

const STATISTICS: readonly Statistic[] = [
  {
    heading: "95% CI",
    note: "CI: bootstrap over documents.",
    text: ({ intervals }) => intervals && (intervals[HEADLINE.measure]?.map((end) => percent(end)).join("–") ?? DASH),
  },
  {
    heading: "Folds",
    note: "Folds: mean ± standard deviation.",
    text(row) {
      const scores = foldScores(row);
      return (
        row.folds && (scores.length < 2 ? DASH : `${percent(mean(scores))} ± ${percent(standardDeviation(scores))}`)
      );
    },
  },
  { heading: "Δ", text: ({ comparison }) => comparison && signed(comparison.difference) },
  {
    heading: "p",
    note: "p: paired permutation test over documents, Holm-corrected; * below 0.05.",
    text: ({ comparison }) => significance(comparison),
  },
  {
    heading: "p (t)",
    note: "p (t): paired t-test over folds, Holm-corrected.",
    text: ({ comparison }) => significance(comparison?.tTest),
  },
];

/** Names a row's baseline by what sets it apart from the row. */
function baselineName({ comparison, system, variant, train }: Row): string | undefined {
  if (comparison === undefined) return undefined;
  const { baseline } = comparison;
  const apart = baseline.train !== null && train !== null && baseline.train !== train;
  if (!apart) return systemName(baseline);
  const same = baseline.system === system && baseline.variant === variant;
  return same ? `${baseline.train}` : `${systemName(baseline)}, trained on ${baseline.train}`;
}

function anovaNote({ test, f, df, p }: Anova): string {
  const size = f === null ? "no variance within systems" : `F(${df.join(", ")}) = ${f.toFixed(2)}`;
  return `ANOVA over folds of ${test}: ${size}, p ${p < 0.001 ? "< 0.001" : `= ${pValue(p)}`}.`;
}

/** How sure each score is, and whether it differs from its baseline's. */
export function statisticsTables({ rows, anova }: Results): Table[] {
  const baselines = distinct(rows.flatMap((row) => baselineName(row) ?? []));
  const offered = baselines.length > 1 ? [...STATISTICS, { heading: "Against", text: baselineName }] : STATISTICS;
  const shownFor = (members: readonly Row[]): Statistic[] =>
    offered.filter(({ text }) => members.some((row) => text(row) !== undefined));
  const shown = shownFor(rows);
  if (shown.length === 0) return [];
  const columns = [...groupBy(rows, ({ test }) => test)].flatMap(([test, members]): RowColumn[] => [
    { test, path: [test, HEADLINE.heading], cell: (row) => scoreCell(HEADLINE.read(row.scores), row) },
    ...shownFor(members).map(({ heading, text }) => ({
      test,
      path: [test, heading],
      cell: (row: Row) => ({ text: text(row) ?? "" }),
    })),
  ]);
  const legend = shown.flatMap(({ heading, note }) =>
    heading === "Δ" && baselines.length === 1 ? `Δ: points against ${baselines[0]}.` : (note ?? []),
  );
  const title = `${metricName(HEADLINE)}: uncertainty${baselines.length > 0 ? " and significance" : ""}`;
  return [
    { ...pivot(rows, columns), title, notes: [legend.join(" "), ...anova.map(anovaNote), ...overlapNotes(rows)] },
  ];
}
