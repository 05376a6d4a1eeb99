import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { oneLine } from "../wording.js";

export const FIGURE_KINDS = [
  "intervals",
  "cross-domain",
  "folds",
  "curve",
  "learned",
  "distances",
  "distance-recall",
  "confusion",
] as const;
export type FigureKind = (typeof FIGURE_KINDS)[number];

/** A plot, ready to be drawn. */
export interface Figure {
  readonly kind: FigureKind;
  /** What sets it apart from the others of its kind, such as its test set. */
  readonly subject: string;
  readonly title: string;
  /** The room inside the margins. */
  readonly frame: readonly [width: number, height: number];
  readonly margins: { readonly left: number; readonly right?: number; readonly bottom?: number };
  readonly options: Plot.PlotOptions;
}

export const INK = "#1c2430";
/** Okabe and Ito's colours, which colour-blind readers can tell apart. */
export const PALETTE = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555"];
export const LINE_HEIGHT = 14;
const LONGEST_LABEL = 28;
const TOP = 62;

/** Breaks a name into lines, between words or corpora where it can. */
export function labelLines(name: string, most = LONGEST_LABEL): string[] {
  const line = new RegExp(
    `.{1,${most}}$|.{1,${most}}(?= )|.{0,${most - 1}}[+/]|.{0,${most - 1}}[:_-]|.{1,${most}}`,
    "gu",
  );
  return (oneLine(name).match(line) ?? [""]).map((text) => text.trim());
}

/** An estimate, since nothing can be measured without a browser. It errs on the wide side. */
export function textWidth(lines: readonly string[]): number {
  const widthOf = (line: string): number =>
    [...line].reduce((sum, sign) => sum + (sign > "\u2e7f" ? 12 : /[A-Z@%mw]/.test(sign) ? 9 : 6.4), 0);
  return Math.ceil(Math.max(0, ...lines.map(widthOf)));
}

/** An axis of names. The data refer to them by index, so no name can be taken for a number, a date or another name. */
export function namedAxis(names: readonly string[], most?: number) {
  const labels = names.map((name) => labelLines(name, most));
  const scale: Plot.ScaleOptions = {
    type: "band",
    domain: [...names.keys()],
    tickFormat: (i: number) => labels[i].join("\n"),
    tickSize: 0,
    label: null,
  };
  return {
    scale,
    width: textWidth(labels.flat()),
    height: LINE_HEIGHT * Math.max(...labels.map(({ length }) => length)),
  };
}

/** Draws a figure as an SVG document that can stand alone or inside a page. */
export function drawFigure({ title, subject, frame, margins, options }: Figure, description: string): string {
  const { document } = parseHTML("<html></html>");
  const { left, right = 24, bottom = 44 } = margins;
  const width = Math.max(left + frame[0] + right, textWidth([title]) * 1.15 + 24);
  const subtitle = labelLines(subject, Math.floor(width / 7));
  const top = TOP + LINE_HEIGHT * (subtitle.length - 1);
  const heading = (text: string, y: number, style: Plot.TextOptions) =>
    Plot.text([0], { text: () => text, frameAnchor: "top-left", dx: 12 - left, dy: y - top, ...style });
  const svg = Plot.plot({
    ...options,
    document,
    width: Math.ceil(width),
    height: top + frame[1] + bottom,
    marginTop: top,
    marginLeft: left,
    marginRight: Math.ceil(width) - left - frame[0],
    marginBottom: bottom,
    marks: [
      options.marks,
      heading(title, 12, { fontSize: 14, fontWeight: 600 }),
      heading(subtitle.join("\n"), 31, { fill: "#5a6675", lineHeight: 1.15 }),
    ],
  });
  const attributes = { xmlns: "http://www.w3.org/2000/svg", role: "img", "font-size": "12", color: INK };
  for (const [name, value] of Object.entries({ ...attributes, style: "background:#fff" }))
    svg.setAttribute(name, value);
  for (const [tag, text] of Object.entries({ desc: description, title: `${title}: ${subject}` })) {
    const element = document.createElementNS(attributes.xmlns, tag);
    element.textContent = oneLine(text);
    svg.prepend(element);
  }
  return `${svg.outerHTML}\n`;
}
