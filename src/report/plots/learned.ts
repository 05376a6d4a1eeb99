import * as Plot from "@observablehq/plot";
import type { Row } from "../../experiment/results.js";
import { LEARNED_TITLE, ruleCount } from "../learned.js";
import { rowNamer } from "../wording.js";
import { type Figure, namedAxis, PALETTE } from "./figure.js";

/** A bar for each kind of rule that a system learned. */
export function learnedFigures(rows: readonly Row[]): Figure[] {
  const nameOf = rowNamer(rows);
  return rows.flatMap((row): Figure[] => {
    const { learned = [] } = row;
    if (learned.length === 0) return [];
    const axis = namedAxis(learned.map(({ kind }) => kind));
    const data = learned.map(({ count }, y) => ({ y, x: (100 * count) / ruleCount(row), text: String(count) }));
    const options: Plot.PlotOptions = {
      x: { grid: true, ticks: 5, label: "Share of rules (%)", labelAnchor: "center", labelArrow: "none" },
      y: axis.scale,
      marks: [
        Plot.barX(data, { x: "x", y: "y", fill: PALETTE[0] }),
        Plot.text(data, { x: "x", y: "y", text: "text", dx: 4, textAnchor: "start" }),
      ],
    };
    const layout = { frame: [300, 22 * learned.length], margins: { left: axis.width + 24, right: 44 } } as const;
    return [{ kind: "learned", subject: `${nameOf(row)} on ${row.test}`, title: LEARNED_TITLE, ...layout, options }];
  });
}
