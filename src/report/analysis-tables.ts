import { distinct } from "../base/group.js";
import type { Results, Row } from "../experiment/results.js";
import { pivot, scoreCell } from "./pivot.js";
import { overlapNotes } from "./score-tables.js";
import { significance } from "./statistics-table.js";
import { BLANK, type Cell, markBest, type Table } from "./table.js";
import { runsOf, signed, unitsOf } from "./wording.js";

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
    `Paired permutation test over ${unitsOf(rows)}, Holm-corrected within this table; * below 0.05.`;
  const counts = {
    Gold: (row: Row) => whole(row.counts.gold),
    Predicted: (row: Row) => whole(row.counts.system),
    Correct: (row: Row) => whole(row.counts.strict),
  };
  const overlaps = overlapNotes(rows);
  const title = "Strict F1 on all sentences, and on those with two or more gold spans";
  const repeated = rows.some((row) => runsOf(row) > 1);
  const runs = rows.some(({ seeds }) => seeds) ? "repeats and seeds" : "repeats";
  return [
    ...perTest(title, rows, scores, tested ? [legend, ...overlaps] : overlaps),
    ...perTest("Spans predicted, and exactly right", rows, counts, repeated ? [`Summed over the ${runs}.`] : []),
  ];
}

const RECALL_KINDS = [
  ["seen", "Seen", "Seen: a gold span of the training data has the same words, case aside."],
  ["unseen", "Unseen", ""],
  ["overlapping", "Overlapping", "Overlapping: it shares text with another gold span."],
] as const;

export function recallTables(results: Results): Table[] {
  const rows = results.rows.filter(({ recall }) => recall !== undefined);
  const kinds = RECALL_KINDS.filter(([kind]) => rows.some(({ recall }) => recall?.[kind]));
  const cellOf =
    (kind: (typeof RECALL_KINDS)[number][0]) =>
    (row: Row): Cell => {
      const part = row.recall?.[kind];
      if (part === undefined) return BLANK;
      const cell = scoreCell(part.recall, row);
      return { ...cell, text: `${cell.text} of ${whole(Math.round(part.gold / runsOf(row))).text}` };
    };
  const cells = kinds.map(([kind, heading]) => [heading, cellOf(kind)]);
  const legend = kinds.flatMap(([, , note]) => note || []).join(" ");
  return perTest("Strict recall (%) by kind of gold span", rows, Object.fromEntries(cells), [
    legend,
    ...overlapNotes(rows),
  ]);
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
