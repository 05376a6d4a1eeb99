import * as Plot from "@observablehq/plot";
import { distinct, groupBy } from "../../base/group.js";
import { byCodeUnit } from "../../base/hash.js";
import type { Results } from "../../experiment/results.js";
import { alignSpans } from "../../score/errors.js";
import { headlineOf, metricName } from "../../score/metrics.js";
import type { Span, Task } from "../../text/document.js";
import { judgedIn } from "../error-list.js";
import type { Output } from "../outputs.js";
import { OVERLAP_MARK, scoreCell } from "../pivot.js";
import { rowNamer, systemName, trainingNamer } from "../wording.js";
import { type Figure, INK, namedAxis } from "./figure.js";

interface Square {
  readonly x: number;
  readonly y: number;
  /** From 0 to 1. */
  readonly shade: number;
  readonly text: string;
}

interface Side {
  readonly label: string;
  readonly names: readonly string[];
}

function heatMap(down: Side, across: Side, squares: readonly Square[], cell: readonly [width: number, height: number]) {
  const y = namedAxis(down.names);
  const level = namedAxis(across.names, 20);
  const slanted = level.width > cell[0] - 4;
  const x = slanted ? namedAxis(across.names, 60) : level;
  const [left, bottom] = [
    Math.max(y.width + 48, slanted ? x.width * 0.7 : 0),
    (slanted ? x.width * 0.72 : x.height) + 44,
  ];
  const frame = [across.names.length * cell[0], down.names.length * Math.max(cell[1], y.height + 8)] as const;
  const options: Plot.PlotOptions = {
    x: { ...x.scale, padding: 0, label: across.label, labelOffset: bottom - 10, tickRotate: slanted ? -45 : 0 },
    y: { ...y.scale, padding: 0, label: down.label, labelOffset: left - 12 },
    color: { type: "linear", domain: [0, 1], scheme: "blues", range: [0.04, 0.92] },
    marks: [
      Plot.frame({ stroke: "#dde3ea" }),
      Plot.cell(squares, { x: "x", y: "y", fill: "shade", inset: 1 }),
      [false, true].map((dark) =>
        Plot.text(
          squares.filter(({ shade }) => shade > 0.68 === dark),
          { x: "x", y: "y", text: "text", fill: dark ? "white" : INK },
        ),
      ),
    ],
  };
  return { frame, margins: { left, bottom }, options };
}

/** One heat map for each system, all on one scale of colour. */
export function crossDomainFigures({ design, rows }: Results): Figure[] {
  if (design !== "cross-domain") return [];
  const trainingOf = trainingNamer(rows);
  const scores = rows.flatMap((row) => headlineOf(rows).read(row.scores) ?? []);
  const [least, most] = [Math.min(...scores), Math.max(...scores)];
  return [...groupBy(rows, systemName)].map(([name, members]) => {
    const trains = distinct(members.map(({ train }) => train));
    const tests = distinct(members.map(({ test }) => test));
    const squares = members.map((row) => {
      const score = headlineOf(rows).read(row.scores);
      const shade = score === null ? 0 : 0.08 + 0.92 * ((score - least) / (most - least) || 0);
      return { x: tests.indexOf(row.test), y: trains.indexOf(row.train), shade, text: scoreCell(score, row).text };
    });
    const down = { label: "Trained on", names: trains.map((train) => trainingOf({ train }) || "(not trained)") };
    const width = Math.max(64, namedAxis(tests, 20).width + 8);
    return {
      kind: "cross-domain",
      subject: members.some(({ overlap }) => overlap > 0)
        ? `${name} (${OVERLAP_MARK} overlaps its training data)`
        : name,
      title: `${metricName(headlineOf(rows))} across domains`,
      ...heatMap(down, { label: "Tested on", names: tests }, squares, [width, 44]),
    };
  });
}

const MOST_TYPES = 50;

/** The gold and predicted type of each pair. Null stands for the absent side of a missed or spurious span. */
function confusionsOf({ documents }: Output, task: Task): (readonly [string | null, string | null])[] {
  const typeOf = ({ type }: Span): string => type ?? "(no type)";
  return documents.flatMap(({ gold, predicted }) => {
    const { pairs, missed, spurious } = alignSpans(gold.spans, predicted, task);
    return [
      ...pairs.map(([a, b]) => [typeOf(a), typeOf(b)] as const),
      ...missed.map((span) => [typeOf(span), null] as const),
      ...spurious.map((span) => [null, typeOf(span)] as const),
    ];
  });
}

/** Counts of gold type against predicted type, shaded by their share of the line. */
export function confusionFigures(outputs: readonly Output[], { task, rows }: Results): Figure[] {
  const nameOf = rowNamer(rows);
  return outputs.flatMap((output): Figure[] => {
    const confusions = judgedIn(output.row, task).type ? confusionsOf(output, task) : [];
    if (confusions.length === 0) return [];
    const ranked = [
      ...groupBy(
        confusions.flat().filter((type) => type !== null),
        (type) => type,
      ),
    ]
      .sort(([a, these], [b, those]) => those.length - these.length || byCodeUnit(a, b))
      .map(([type]) => type);
    const types = ranked.length > MOST_TYPES ? [...ranked.slice(0, MOST_TYPES - 1), "(others)"] : ranked;
    const places = new Map(ranked.map((type, i) => [type, Math.min(i, MOST_TYPES - 1)]));
    const placeOf = (type: string | null): number => (type === null ? types.length : (places.get(type) as number));
    const squares = [...groupBy(confusions, ([gold]) => placeOf(gold))].flatMap(([y, line]) =>
      [...groupBy(line, ([, predicted]) => placeOf(predicted))].map(([x, { length }]) => ({
        ...{ x, y, text: String(length) },
        shade: 0.06 + (0.94 * length) / line.length,
      })),
    );
    const down = { label: "Gold", names: [...types, "(spurious)"] };
    const across = { label: "Predicted", names: [...types, "(missed)"] };
    const subject = `${nameOf(output.row)} on ${output.row.test}`;
    const layout = heatMap(down, across, squares, types.length > 12 ? [32, 22] : [46, 32]);
    return [{ kind: "confusion", subject, title: "Type confusions", ...layout }];
  });
}
