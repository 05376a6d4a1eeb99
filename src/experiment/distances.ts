import { groupBy } from "../base/group.js";
import { countDistanced, hitsByDistance } from "../score/distances.js";
import type { Task } from "../text/document.js";
import type { Distances, Row } from "./results.js";
import type { Scored } from "./rows.js";
import { countsByUnit, tallyOf } from "./tally.js";

/** The row as it would be if the test set had only its sentences with two or more gold spans. */
function distanced(scored: Scored, task: Task): Scored {
  const { row, test, predictions } = scored;
  const perUnit = countsByUnit(test.documents, (document) =>
    predictions.map((found) => countDistanced(document, found.get(document) ?? [], task)),
  );
  const judged = { type: row.scores.type.f1 !== null, value: row.scores.value.f1 !== null, accuracy: false };
  return { ...scored, perUnit, row: { ...row, ...tallyOf(perUnit, judged), folds: undefined, measure: undefined } };
}

function recallOf({ test, predictions }: Scored, task: Task): Distances["recall"] {
  const spans = predictions.flatMap((found) =>
    test.documents.flatMap((document) => hitsByDistance(document, found.get(document) ?? [], task)),
  );
  return [...groupBy(spans, ({ distance }) => distance)]
    .map(([distance, same]) => ({ distance, gold: same.length, strict: same.filter(({ hit }) => hit).length }))
    .sort((a, b) => (a.distance ?? -1) - (b.distance ?? -1));
}

/** Lee and Choi's analysis of each row. `compare` adds the paired tests of strict F1 to rows. */
export async function distancesOfRows(
  all: readonly Scored[],
  task: Task,
  compare: (some: readonly Scored[]) => Promise<{ readonly rows: readonly Row[] }>,
): Promise<Distances[]> {
  const { rows } = await compare(all.map((scored) => distanced(scored, task)));
  return rows.map(({ counts, scores, comparison }, index) => ({
    distanced: { counts, scores, comparison },
    recall: recallOf(all[index], task),
  }));
}
