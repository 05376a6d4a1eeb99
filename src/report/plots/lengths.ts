import type { CorpusStats } from "../../analysis/stats.js";
import { cumulativeShares, LONGEST } from "../corpus-tables.js";
import { drawFigure } from "./figure.js";
import { keyedLines } from "./lines.js";

/** Figure 1 of Zhong et al. 2017, as an SVG document. */
export function lengthPlot(corpora: readonly CorpusStats[]): string {
  const curves = corpora.map((one) =>
    cumulativeShares(one).flatMap((share, index) => (share === null ? [] : { x: index + 1, y: 100 * share })),
  );
  const { marks, ...layout } = keyedLines(
    curves,
    corpora.map(({ name }) => name),
  );
  const axis = { labelAnchor: "center", labelArrow: "none" } as const;
  const options = {
    x: { ...axis, domain: [1, LONGEST], ticks: LONGEST, label: "Words in the expression" },
    y: { ...axis, domain: [0, 100], grid: true, label: "Cumulative percentage", labelOffset: 44 },
    marks,
  };
  return drawFigure(
    { ...layout, kind: "curve", title: "Length of time expressions", subject: "Gold spans", options },
    "For each corpus, the percentage of time expressions that have at most so many words.",
  );
}
