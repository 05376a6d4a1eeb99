import * as Plot from "@observablehq/plot";
import { type Figure, LINE_HEIGHT, labelLines, PALETTE, textWidth } from "./figure.js";

const SYMBOLS = ["circle", "square", "triangle", "diamond", "star"] as const;

/** A line with symbols for each curve, a key to their right, and the room that they need. */
export function keyedLines(
  curves: readonly { x: number; y: number }[][],
  names: readonly string[],
): Pick<Figure, "frame" | "margins"> & { readonly marks: Plot.Markish[] } {
  const labels = names.map((name) => labelLines(name, 22));
  let depth = 0;
  const marks = curves.map((points, i) => {
    const [color, symbol] = [PALETTE[i % PALETTE.length], SYMBOLS[i % SYMBOLS.length]];
    const key = { frameAnchor: "top-right", dy: depth + 6 } as const;
    depth += LINE_HEIGHT * labels[i].length + 6;
    return [
      Plot.line(points, { x: "x", y: "y", stroke: color, strokeWidth: 2 }),
      Plot.dot(points, { x: "x", y: "y", fill: color, symbol, r: 3.5 }),
      Plot.dot([0], { ...key, dx: 24, fill: color, symbol, r: 4 }),
      Plot.text([0], { ...key, dx: 34, dy: key.dy - 5, textAnchor: "start", text: () => labels[i].join("\n") }),
    ];
  });
  return {
    marks,
    frame: [Math.max(290, 390 - textWidth(labels.flat())), Math.max(220, depth)],
    margins: { left: 54, right: textWidth(labels.flat()) + 46 },
  };
}
