import { distinct } from "../base/group.js";
import type { Results, Row } from "../experiment/results.js";
import { pivot, scoreCell } from "./pivot.js";
import { overlapNotes } from "./score-tables.js";
import { significance } from "./statistics-table.js";
import { BLANK, type Cell, markBest, type Table } from "./table.js";
import { signed } from "./wording.js";

/** The same columns for each test set. With no rows there is no table. */
function perTest(
  title: string,
  rows: readonly Row[],
  cells: Readonly<Record<string, (row: Row) => Cell>>,
  notes: readonly string[],
): Table[] {
  const columns = distinct(rows.map(({ test }) => test)).flatMap((test) =>
    Object.entries(cells).map(([heading, cell]) => ({ test, path: [test, heading], cell })),
  );
  return rows.length === 0 ? [] : [markBest({ ...pivot(rows, columns), title, notes }, (_line, column) => column)];
}

function whole(number: number | undefined): Cell {
  return number === undefined ? BLANK : { text: number.toLocaleString("en-US") };
}

/** Lee and Choi's Tables 5, 6 and 8. */
export function distanceTables(results: Results): Table[] {
  const rows = results.rows.filter(({ distances }) => distances !== undefined);
  const comparisonOf = ({ distances }: Row) => distances?.distanced.comparison;
  const tested = rows.some(comparisonOf);
  const tests = {
    Δ(row: Row): Cell {
      const comparison = comparisonOf(row);
      return comparison === undefined ? BLANK : { text: signed(comparison.difference) };
    },
    p: (row: Row): Cell => ({ text: significance(comparisonOf(row)) ?? "" }),
  };
  const scores = {
    All: (row: Row) => scoreCell(row.scores.strict.f1, row),
    "Two or more": (row: Row) => scoreCell(row.distances?.distanced.scores.strict.f1 ?? null, row),
    ...(tested ? tests : {}),
  };
  const legend =
    "Δ and p: against the row's baseline, on the sentences with two or more. " +
    "Paired permutation test over documents, Holm-corrected within this table; * below 0.05.";
  const counts = {
    Gold: (row: Row) => whole(row.counts.gold),
    Predicted: (row: Row) => whole(row.counts.system),
    Correct: (row: Row) => whole(row.counts.strict),
  };
  const overlaps = overlapNotes(rows);
  const title = "Strict F1 on all sentences, and on those with two or more gold spans";
  const repeated = rows.some(({ folds }) => folds?.some(({ repeat }) => repeat > 1));
  return [
    ...perTest(title, rows, scores, tested ? [legend, ...overlaps] : overlaps),
    ...perTest("Spans predicted, and exactly right", rows, counts, repeated ? ["Summed over the repeats."] : []),
  ];
}

/** The part of Lee and Choi's Table 7 that does not depend on the machine. */
export function sizeTables(results: Results): Table[] {
  const rows = results.rows.filter(({ size }) => size !== undefined);
  const cells = {
    States: ({ size }: Row) => whole(size?.states),
    Transitions: ({ size }: Row) => whole(size?.transitions),
    Parameters: ({ size }: Row) => whole(size?.parameters),
    Iterations: ({ size }: Row) => whole(size?.iterations),
  };
  const means = rows.some(({ folds }) => folds) ? "Means over the folds. " : "";
  return perTest("Model sizes", rows, cells, [`${means}The run's timings.json has training and tagging times.`]);
}
