import { hashData } from "../../base/hash.js";
import type { Results } from "../../experiment/results.js";
import type { Output } from "../outputs.js";
import { signatureLine } from "../wording.js";
import { distanceFigures, distanceRecallFigures } from "./distances.js";
import { drawFigure, FIGURE_KINDS, type FigureKind } from "./figure.js";
import { learnedFigures } from "./learned.js";
import { confusionFigures, crossDomainFigures } from "./matrices.js";
import { curveFigures, foldFigures, intervalFigures } from "./scores.js";

export interface DrawnPlot {
  readonly kind: FigureKind;
  readonly subject: string;
  /** Its name in the plots folder. */
  readonly file: string;
  readonly svg: string;
}

/** Whether timex could have written a plot of this name. A user's own files in the folder are left alone. */
export function isPlotFile(name: string): boolean {
  return FIGURE_KINDS.some((kind) => name.startsWith(`${kind}-`)) && /^[a-z0-9-]+\.svg$/.test(name);
}

/** What every plot of these results carries, by which it can be told from another run's. */
export function plotStamp(results: Results): string {
  return `${signatureLine(results.signature)} | results ${hashData(results.rows).slice(0, 12)}`;
}

/** Every plot that the results call for. They hold names, labels and figures, but no corpus text. */
export function drawPlots(results: Results, outputs: readonly Output[]): DrawnPlot[] {
  const figures = [
    ...crossDomainFigures(results),
    ...[intervalFigures, foldFigures, curveFigures, learnedFigures, distanceFigures, distanceRecallFigures].flatMap(
      (build) => build(results.rows),
    ),
    ...confusionFigures(outputs, results),
  ];
  const description = [...results.notes, plotStamp(results)].join(" ");
  const taken = new Set<string>();
  return figures.map((figure) => {
    const { kind, subject } = figure;
    const words = subject
      .replace(/ \(†.*\)$/, "")
      .normalize("NFKD")
      .toLowerCase()
      .replace(/\p{M}/gu, "")
      .match(/[a-z0-9]+/g);
    const stem = `${kind}-${words?.join("-").slice(0, 100) ?? "plot"}`;
    let file = `${stem}.svg`;
    for (let copy = 2; taken.has(file); copy++) file = `${stem}-${copy}.svg`;
    taken.add(file);
    return { kind, subject, file, svg: drawFigure(figure, description) };
  });
}
