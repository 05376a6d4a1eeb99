import { distinct, groupBy } from "../base/group.js";
import { byCodeUnit } from "../base/hash.js";
import type { Reported, Results, Row } from "../experiment/results.js";
import { headlineOf, MACRO_METRICS, type Metric, metricName, metricsOf } from "../score/metrics.js";
import { OVERLAP_MARK, pivot, type RowColumn, scoreCell } from "./pivot.js";
import { BLANK, type Line, markBest, type Table } from "./table.js";
import { tuningNotes } from "./tuning-notes.js";
import { counted, percent, rowNamer, runsOf, trainingVaries } from "./wording.js";

const UNKNOWN_NOTE = "Unknown: words that are in none of the row's training data.";

type MetricColumn = RowColumn & { readonly metric: Metric };

function metricColumn(test: string, metric: Metric, path: string[]): MetricColumn {
  return { test, metric, path, cell: (row) => scoreCell(metric.read(row.scores), row) };
}

function byColumn(table: Table): Table {
  return markBest(table, (_line, column) => column);
}

/** What a test set holds, and where the systems scored on it learnt. */
function dataNote(test: string, rows: readonly Row[]): string {
  const [row] = rows;
  const groups = row.groups === undefined ? "" : ` in ${counted(row.groups, "group")}`;
  const gold = counted(row.counts.gold / runsOf(row), row.scores.accuracy ? "word" : "gold span");
  const size = `${test}: ${counted(row.documents, "document")}${groups}, ${gold}`;
  const folded = rows.find(({ folds }) => folds !== undefined);
  if (folded?.folds !== undefined) {
    const times = folded.folds.at(-1)?.repeat ?? 1;
    const train = rows.find((one) => one.train?.endsWith(`+${test}`))?.train;
    const source = train && !trainingVaries(rows) ? `, with ${train.slice(0, -test.length - 1)} as the source` : "";
    return `${size}; pooled over ${folded.folds.length / times} folds${times > 1 ? ` × ${times} repeats` : ""}${source}.`;
  }
  const trains = distinct(rows.flatMap(({ train }) => train ?? []));
  return trains.length === 0 || trainingVaries(rows) ? `${size}.` : `${size}; trained on ${trains.join(", ")}.`;
}

export function overlapNotes(rows: readonly Row[]): string[] {
  const shares = rows
    .filter(({ overlap }) => overlap > 0)
    .map((row) => `${row.overlap} of ${row.documents} in ${row.test}`);
  if (shares.length === 0) return [];
  return [`${OVERLAP_MARK} Scored on documents that the system was trained on (${distinct(shares).join("; ")}).`];
}

function unreadNotes(rows: readonly Row[]): string[] {
  const nameOf = rowNamer(rows);
  const affected = rows.filter(({ unread, scores }) => unread && scores.value);
  return [...groupBy(affected, ({ test }) => test)].map(([test, members]) => {
    const counts = members.map((row) => `${nameOf(row)}: ${row.unread} of ${row.counts.system}`);
    return `Spans in ${test} that the normaliser could not read. ${counts.join("; ")}.`;
  });
}

function alignmentNotes(rows: readonly Row[]): string[] {
  const nameOf = rowNamer(rows);
  return rows.flatMap((row) => {
    if (row.alignment === undefined) return [];
    const { loose, missing, unplaced } = row.alignment;
    const parts = [
      loose > 0 && `${counted(loose, "document")} aligned loosely`,
      unplaced > 0 && `${counted(unplaced, "span")} not found in the text, counted as spurious`,
      missing > 0 && `${counted(missing, "document")} missing or failed, counted as empty`,
    ];
    return `${nameOf(row)} on ${row.test}: ${parts.filter(Boolean).join("; ")}.`;
  });
}

/** Predicted spans with no type lower no label's precision, so a table of labels must own up to them. */
function untypedNotes(rows: readonly Row[], nameOf: (row: Row) => string): string[] {
  const counts = rows.flatMap((row) => {
    const spans = row.labels?.find(({ label }) => label === "")?.counts.system;
    return spans ? `${nameOf(row)}: ${spans} of ${row.counts.system}` : [];
  });
  return counts.length === 0 ? [] : [`Predicted spans with no type are in no row. ${counts.join("; ")}.`];
}

function ceilingNotes(rows: readonly Row[]): string[] {
  const notes = rows.flatMap(({ system, test, ceiling }) => {
    if (ceiling === undefined) return [];
    const share = `${percent(ceiling.recall)}% (${ceiling.reachable} of ${ceiling.gold})`;
    return `${system} on ${test}: ${share} of the gold spans are constituents, the ceiling of its strict recall.`;
  });
  return distinct(notes);
}

function seedNotes(rows: readonly Row[]): string[] {
  return distinct(
    rows.flatMap(({ seeds }) =>
      seeds ? `Counts are pooled over the seeds ${seeds.map(({ seed }) => seed).join(", ")}.` : [],
    ),
  );
}

function coveredNotes(rows: readonly Row[]): string[] {
  const affected = rows.filter(({ covered }) => covered !== undefined);
  return [...groupBy(affected, ({ test }) => test)].map(([test, members]) => {
    const { gold, spans, labels } = members[0].covered as NonNullable<Row["covered"]>;
    const most = labels.length === 0 ? "" : `, with half or more of ${labels.join(", ")}`;
    return (
      `In ${test}, ${spans} of ${gold} gold spans lie in or across a longer one${most}. That puts ${percent(spans / gold)}% ` +
      `of recall out of reach for ${distinct(members.map(({ system }) => system)).join(", ")}, whose spans never overlap. ` +
      'The option "nested: true" learns such spans.'
    );
  });
}

function reportedLines(reported: readonly Reported[], columns: readonly MetricColumn[], stubs: number): Line[] {
  const sources = distinct(reported.map(({ source }) => source));
  return [...groupBy(reported, ({ system, source }) => JSON.stringify([system, source])).values()].map((entries) => ({
    names: [
      `${entries[0].system} (reported [${sources.indexOf(entries[0].source) + 1}])`,
      ...Array(stubs - 1).fill(""),
    ],
    cells: columns.map(({ test, metric }) => {
      const entry = entries.find((candidate) => candidate.test === test);
      return entry === undefined ? BLANK : { text: percent(metric.read(entry.scores)) };
    }),
  }));
}

/** The table that a paper would print. */
export function mainTable({ name, rows, reported }: Results): Table {
  const columns = [...groupBy([...rows, ...reported], ({ test }) => test)].flatMap(([test, members]) =>
    metricsOf(members).map((metric) => metricColumn(test, metric, [test, metric.group, metric.heading])),
  );
  const grid = pivot(rows, columns);
  const sections = [...grid.sections, reportedLines(reported, columns, grid.stubs.length)];
  const notes = [
    ...[...groupBy(rows, ({ test }) => test)].map(([test, members]) => dataNote(test, members)),
    ...(rows.some(({ counts }) => counts.unknown !== undefined) ? [UNKNOWN_NOTE] : []),
    ...seedNotes(rows),
    ...tuningNotes(rows),
    ...ceilingNotes(rows),
    ...coveredNotes(rows),
    ...overlapNotes(rows),
    ...alignmentNotes(rows),
    ...unreadNotes(rows),
    ...distinct(reported.map(({ source }) => source)).map(
      (source, i) => `[${i + 1}] Reported, not measured here: ${source}`,
    ),
  ];
  return byColumn({ ...grid, title: name, sections: sections.filter(({ length }) => length > 0), notes });
}

/** Training sets down and test sets across. */
export function matrixTables({ design, rows }: Results): Table[] {
  if (design !== "cross-domain") return [];
  const columns = distinct(rows.map(({ test }) => test)).map((test) =>
    metricColumn(test, headlineOf(rows), ["Tested on", test]),
  );
  const title = `${metricName(headlineOf(rows))} across domains`;
  return [byColumn({ ...pivot(rows, columns), title, notes: overlapNotes(rows) })];
}

/** For each test set, labels down and systems across. */
export function labelTables({ rows }: Results): Table[] {
  const nameOf = rowNamer(rows);
  const labelled = rows.filter(({ labels }) => labels !== undefined && labels.length > 0);
  const metrics = metricsOf(rows).filter(({ group }) => group === "Strict");
  return [...groupBy(labelled, ({ test }) => test)].map(([test, members]) => {
    const all = members.flatMap((row) => row.labels ?? []);
    const labels = distinct(
      all.filter(({ label, counts }) => label !== "" || counts.gold > 0).map(({ label }) => label),
    ).sort(byCodeUnit);
    const lines = labels.map((label): Line => {
      const tallies = members.map((row) => row.labels?.find((tally) => tally.label === label));
      const gold = (tallies[0]?.counts.gold ?? 0) / runsOf(members[0]);
      const scores = members.flatMap((row, i) =>
        metrics.map(({ read }) => scoreCell(tallies[i] === undefined ? null : read(tallies[i].scores), row)),
      );
      return { names: [label || "(no label)"], cells: [{ text: String(gold) }, ...scores] };
    });
    const means = members.flatMap((row) => MACRO_METRICS.map(({ read }) => scoreCell(read(row.scores), row)));
    const macro =
      labels.length > 1 && members.some(({ scores }) => scores.macro)
        ? [[{ names: ["Macro average"], cells: [BLANK, ...means] }]]
        : [];
    const paths = members.flatMap((row) => metrics.map(({ heading }) => [nameOf(row), heading]));
    const table: Table = {
      title: `Strict scores by label on ${test}`,
      stubs: ["Label"],
      columns: [["", "Gold"], ...paths].map((path) => ({ path })),
      sections: [lines, ...macro],
      notes: [...(labels.includes("") ? [] : untypedNotes(members, nameOf)), ...overlapNotes(members)],
    };
    return markBest(table, ({ names }, column) => `${column % metrics.length} ${names[0]}`);
  });
}

export function curveTables({ rows }: Results): Table[] {
  const curved = rows.filter(({ curve }) => curve !== undefined && curve.length > 0);
  if (curved.length === 0) return [];
  const columns = [...groupBy(curved, ({ test }) => test)].flatMap(([test, members]) => {
    const points = members.flatMap(({ curve }) => curve ?? []).sort((a, b) => a.fraction - b.fraction);
    return [...groupBy(points, ({ fraction }) => fraction)].map(([fraction, same]): RowColumn => {
      const sizes = distinct(same.map(({ documents }) => Math.round(documents)));
      return {
        test,
        path: [test, `${Number((100 * fraction).toFixed(2))}%${sizes.length === 1 ? ` (${sizes[0]})` : ""}`],
        cell(row) {
          const point = row.curve?.find((candidate) => candidate.fraction === fraction);
          return point === undefined ? BLANK : scoreCell(headlineOf(rows).read(point.scores), row);
        },
      };
    });
  });
  const title = `${metricName(headlineOf(rows))} by share (and number) of training documents`;
  return [byColumn({ ...pivot(curved, columns), title, notes: overlapNotes(curved) })];
}
