import * as Plot from "@observablehq/plot";
import type { Distances, Row } from "../../experiment/results.js";
import { runsOf } from "../wording.js";
import { type Figure, PALETTE } from "./figure.js";
import { keyedLines } from "./lines.js";
import { perTest, scoreAxis } from "./scores.js";

/** Greater distances are too rare to tell apart, and are drawn with this one. */
const FARTHEST = 15;
/** Where the spans that have no precursor are drawn. */
const NONE = -1;
const PLACES = Array.from({ length: FARTHEST - NONE + 1 }, (_, index) => NONE + index);

const DISTANCE_AXIS: Plot.ScaleOptions = {
  domain: [NONE - 0.6, FARTHEST + 0.6],
  ticks: PLACES.filter((place) => place % 2 !== 0),
  tickFormat: (place: number) => (place === NONE ? "first" : place === FARTHEST ? `${place}+` : String(place)),
  label: "Tokens since the sentence's last gold span",
  labelAnchor: "center",
  labelArrow: "none",
};

function total(row: Row, count: "gold" | "strict", keep: (place: number) => boolean): number {
  const kept = ({ distance }: Distances["recall"][number]): boolean => keep(Math.min(distance ?? NONE, FARTHEST));
  return (row.distances?.recall ?? []).filter(kept).reduce((sum, entry) => sum + entry[count], 0);
}

function hasDistances({ distances }: Row): boolean {
  return distances !== undefined && distances.recall.length > 0;
}

/** Lee and Choi's Figure 5. */
export function distanceFigures(rows: readonly Row[]): Figure[] {
  return perTest(rows, hasDistances, ([row]) => {
    const repeats = runsOf(row);
    const bars = PLACES.map((x) => ({ x, y: total(row, "gold", (place) => place === x) / repeats }));
    const fill = ({ x }: { x: number }): string => (x === NONE ? "#9aa5b1" : PALETTE[0]);
    return {
      kind: "distances",
      title: "Distances between gold spans",
      frame: [400, 220],
      margins: { left: 64 },
      options: {
        x: DISTANCE_AXIS,
        y: { grid: true, ticks: 5, label: "Gold spans", labelAnchor: "center", labelArrow: "none", labelOffset: 54 },
        marks: [Plot.rectY(bars, { x1: ({ x }) => x - 0.42, x2: ({ x }) => x + 0.42, y: "y", fill })],
      },
    };
  });
}

/** Their Figure 6: recall of the spans with no precursor, and then as those at each distance are added. */
export function distanceRecallFigures(rows: readonly Row[]): Figure[] {
  return perTest(rows, hasDistances, (members, names) => {
    const curves = members.map((row) =>
      PLACES.map((x) => {
        const within = (place: number): boolean => place <= x;
        return { x, y: (100 * total(row, "strict", within)) / total(row, "gold", within) };
      }),
    );
    const { marks, ...layout } = keyedLines(curves, names);
    const y = {
      ...scoreAxis(
        members,
        curves.flat().map((point) => point.y),
      ),
      label: "Strict recall (%)",
      labelOffset: 44,
    };
    const title = "Recall of the gold spans up to each distance";
    return { kind: "distance-recall", title, ...layout, options: { x: DISTANCE_AXIS, y, marks } };
  });
}
