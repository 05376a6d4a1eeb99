import { distinct, groupBy } from "../base/group.js";
import type { Results, Row } from "../experiment/results.js";
import type { Table } from "./table.js";
import { percent, rowNamer } from "./wording.js";

export const LEARNED_TITLE = "Rules chosen, by template";

/** How many rules a row's models learned, over all folds. */
export function ruleCount({ learned = [] }: Row): number {
  return learned.reduce((sum, { count }) => sum + count, 0);
}

/** For each test set, kinds of rule down and systems across. */
export function learnedTables({ rows }: Results): Table[] {
  const nameOf = rowNamer(rows);
  const learners = rows.filter((row) => ruleCount(row) > 0);
  return [...groupBy(learners, ({ test }) => test)].map(([test, members]) => ({
    title: `${LEARNED_TITLE}, on ${test}`,
    stubs: ["Template"],
    columns: members.flatMap((row) => ["Rules", "%"].map((heading) => ({ path: [nameOf(row), heading] }))),
    sections: [
      distinct(members.flatMap(({ learned = [] }) => learned.map(({ kind }) => kind))).map((kind) => ({
        names: [kind],
        cells: members.flatMap((row) => {
          const count = row.learned?.find((entry) => entry.kind === kind)?.count ?? 0;
          return [{ text: String(count) }, { text: percent(count / ruleCount(row)) }];
        }),
      })),
    ],
    notes: members.some(({ folds }) => folds) ? ["Summed over the folds."] : [],
  }));
}
