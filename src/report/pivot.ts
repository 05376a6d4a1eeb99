import { groupBy } from "../base/group.js";
import type { Row } from "../experiment/results.js";
import type { Score } from "../score/counts.js";
import { BLANK, type Cell, type Column, type Line, type Table } from "./table.js";
import { percent, systemName, trainingNamer, trainingVaries } from "./wording.js";

export const OVERLAP_MARK = "†";

/** A column that shows something of the rows scored on one test set. */
export interface RowColumn extends Column {
  readonly test: string;
  cell(row: Row): Cell;
}

/** A row that was scored on its own training text is marked, and cannot be the best. */
export function scoreCell(score: Score, row: Row): Cell {
  const text = percent(score);
  if (score === null) return { text };
  return row.overlap > 0 ? { text: OVERLAP_MARK + text } : { text, rank: Number(text) };
}

/** Lays rows out with systems down and test sets across. */
export function pivot(rows: readonly Row[], columns: readonly RowColumn[]): Omit<Table, "title" | "notes"> {
  const [byTraining, trainingOf] = [trainingVaries(rows), trainingNamer(rows)];
  const lineOf = (members: readonly Row[]): Line => ({
    names: [systemName(members[0]), ...(byTraining ? [trainingOf(members[0])] : [])],
    cells: columns.map(({ test, cell }) => {
      const row = members.find((member) => member.test === test);
      return row === undefined ? BLANK : cell(row);
    }),
  });
  const systems = [...groupBy(rows, (row) => row.system).values()].map((members) =>
    [...groupBy(members, (row) => JSON.stringify([row.variant, byTraining && row.train])).values()].map(lineOf),
  );
  return {
    stubs: byTraining ? ["System", "Trained on"] : ["System"],
    columns,
    sections: systems.every(({ length }) => length === 1) ? [systems.flat()] : systems,
  };
}
