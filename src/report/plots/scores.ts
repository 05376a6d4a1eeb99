import * as Plot from "@observablehq/plot";
import { groupBy } from "../../base/group.js";
import type { Row } from "../../experiment/results.js";
import { headlineOf, metricName } from "../../score/metrics.js";
import { OVERLAP_MARK } from "../pivot.js";
import { foldScores } from "../statistics-table.js";
import { percent, rowNamer } from "../wording.js";
import { type Figure, INK, namedAxis, PALETTE } from "./figure.js";
import { keyedLines } from "./lines.js";

const scoreName = (rows: readonly Row[]): string => metricName(headlineOf(rows));
const [BLUE] = PALETTE;

/** One figure for each test set, of the rows that have what it shows. */
export function perTest(
  rows: readonly Row[],
  has: (row: Row) => boolean,
  build: (members: readonly Row[], names: readonly string[]) => Omit<Figure, "subject">,
): Figure[] {
  const nameOf = rowNamer(rows);
  return [...groupBy(rows.filter(has), ({ test }) => test)].map(([test, members]) => {
    const names = members.map((row) => nameOf(row) + (row.overlap > 0 ? ` ${OVERLAP_MARK}` : ""));
    const legend = members.some(({ overlap }) => overlap > 0) ? ` (${OVERLAP_MARK} overlaps its training data)` : "";
    return { subject: test + legend, ...build(members, names) };
  });
}

/** An axis in points that covers the scores with a little room, and stays within 0 to 100. */
export function scoreAxis(rows: readonly Row[], points: readonly number[]): Plot.ScaleOptions {
  const domain = [Math.max(0, Math.floor(Math.min(...points) - 1)), Math.min(100, Math.ceil(Math.max(...points) + 1))];
  return {
    domain,
    nice: 5,
    ticks: 5,
    grid: true,
    label: `${scoreName(rows)} (%)`,
    labelAnchor: "center",
    labelArrow: "none",
  };
}

/** Systems down, and scores across. */
function strips(rows: readonly Row[], names: readonly string[], points: readonly number[], marks: Plot.Markish[]) {
  const axis = namedAxis(names);
  return {
    frame: [Math.max(290, 420 - axis.width), names.length * (axis.height + 18)] as const,
    margins: { left: axis.width + 24 },
    options: { x: scoreAxis(rows, points), y: { ...axis.scale, padding: 0.3 }, marks },
  };
}

export function intervalFigures(rows: readonly Row[]): Figure[] {
  const { read, measure } = headlineOf(rows);
  const has = (row: Row): boolean => read(row.scores) !== null && Boolean(row.intervals?.[measure]);
  return perTest(rows, has, (members, names) => {
    const data = members.map(({ scores, intervals }, y) => {
      const [score, [low, high]] = [read(scores) ?? 0, intervals?.[measure] ?? [0, 0]];
      return { y, x: 100 * score, low: 100 * low, high: 100 * high, text: percent(score) };
    });
    const marks = [
      Plot.ruleY(data, { y: "y", x1: "low", x2: "high", stroke: BLUE, strokeWidth: 2, marker: "tick" }),
      Plot.dot(data, { y: "y", x: "x", fill: BLUE, r: 4.5, stroke: "white" }),
      Plot.text(data, { y: "y", text: "text", frameAnchor: "right", dx: 40, fontVariant: "tabular-nums" }),
    ];
    const layout = strips(
      rows,
      names,
      data.flatMap(({ x, low, high }) => [x, low, high]),
      marks,
    );
    const title = `${scoreName(rows)} with 95% bootstrap intervals`;
    return { kind: "intervals", title, ...layout, margins: { ...layout.margins, right: 52 } };
  });
}

export function foldFigures(rows: readonly Row[]): Figure[] {
  return perTest(
    rows,
    (row) => foldScores(row).length > 1,
    (members, names) => {
      const data = members.flatMap((row, y) => foldScores(row).map((score) => ({ y, x: 100 * score })));
      const marks = [
        Plot.boxX(data, { y: "y", x: "x", fill: "#cfe4f2", stroke: BLUE, r: 0 }),
        Plot.dot(data, { y: "y", x: "x", fill: INK, fillOpacity: 0.6, r: 2.2 }),
      ];
      return {
        kind: "folds",
        title: `${scoreName(rows)} of each fold`,
        ...strips(
          rows,
          names,
          data.map(({ x }) => x),
          marks,
        ),
      };
    },
  );
}

function curveOf(row: Row): { x: number; y: number }[] {
  return (row.curve ?? []).flatMap(({ documents, scores }) => {
    const score = headlineOf([row]).read(scores);
    return score === null ? [] : { x: documents, y: 100 * score };
  });
}

export function curveFigures(rows: readonly Row[]): Figure[] {
  return perTest(
    rows,
    (row) => curveOf(row).length > 0,
    (members, names) => {
      const curves = members.map(curveOf);
      const { marks, ...layout } = keyedLines(curves, names);
      const most = Math.max(...curves.flat().map(({ x }) => x));
      return {
        kind: "curve",
        title: "Learning curves",
        ...layout,
        options: {
          x: { domain: [0, most], ticks: 5, label: "Training documents", labelAnchor: "center", labelArrow: "none" },
          y: {
            ...scoreAxis(
              rows,
              curves.flat().map(({ y }) => y),
            ),
            labelOffset: 44,
          },
          marks,
        },
      };
    },
  );
}
