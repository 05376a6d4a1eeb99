import type { ReadOptions } from "../corpus/corpus.js";
import { keptNames, keptText } from "../corpus/formats/kept.js";
import { codePointOffsets, SAME_OFFSETS } from "../corpus/formats/offsets.js";
import { type Document, type Span, type Task, textOf } from "../text/document.js";
import { spanSlices } from "../text/pieces.js";
import { passagesOf } from "./passages.js";
import { oneLine } from "./wording.js";

const HEADINGS = [
  "Document",
  "Start",
  "End",
  "Type",
  "Value",
  "Text",
  "Mod",
  "Freq",
  "Anchor",
  "Earliest",
  "Latest",
  "Zone",
  "Range",
  "Exact",
  "Rule",
  "Confidence",
];

const NONE = "No spans found.\n";

export interface SpanStyle {
  readonly color: boolean;
  readonly offsets?: ReadOptions["offsets"];
  /** A terminal's width. With it, spans are also shown in their context. */
  readonly width?: number;
}

type RowsOf = (document: Document) => string[][];

function rowsOf(document: Document, id: string, kept: readonly string[], { offsets }: SpanStyle): string[][] {
  const { fromUnits } = offsets === "codepoint" ? codePointOffsets(document.text) : SAME_OFFSETS;
  return document.spans.map((span) => {
    const cells = [id, fromUnits(span.start), fromUnits(span.end), span.type, span.value, textOf(document, span)];
    const anchor = span.anchor === undefined ? span.anchorSource : `${span.anchor} (${span.anchorSource})`;
    const details = [
      span.mod,
      span.freq,
      anchor,
      span.earliest,
      span.latest,
      span.timeZone,
      span.range ? `${span.range.start}/${span.range.end}` : span.minimum && `${span.minimum} to ${span.maximum}`,
      span.exact,
      span.rrule,
      span.confidence?.toFixed(2),
    ];
    return [...cells, ...details, ...kept.map((name) => keptText(document, name))].map((cell) =>
      oneLine(String(cell ?? "")),
    );
  });
}

/** A cell that is longer than this does not widen its column, so that one span cannot pad every line. */
const WIDEST = 200;

/** A column that is filled is at least as wide as its heading. */
function widened(headings: readonly string[], widths: readonly number[], rows: readonly string[][]): number[] {
  const fitting = (column: number) => (most: number, row: string[]) =>
    Math.max(most, Math.min(row[column].length, WIDEST));
  return headings.map((name, column) => {
    const width = rows.reduce(fitting(column), widths[column] ?? 0);
    return width === 0 ? 0 : Math.max(width, name.length);
  });
}

/** A column of width 0 is left out. */
function line(cells: readonly string[], widths: readonly number[]): string {
  return widths
    .flatMap((width, column) => (width === 0 ? [] : cells[column].padEnd(width)))
    .join("  ")
    .trimEnd();
}

function heading(text: string, { color }: SpanStyle): string {
  return color ? `\x1b[1m${text}\x1b[22m\n` : `${text}\n`;
}

/** A document's lines, each followed by any explanation, and on a terminal by the passage that it ends. */
function body(document: Document, lines: readonly string[], { color, width }: SpanStyle): string {
  const passages = width === undefined ? undefined : passagesOf(document, width - 4, color);
  const under = (span: Span): string[] => {
    const passage = passages?.get(span);
    return [...(span.explanation ?? []).map(oneLine), ...(passage === undefined ? [] : [`${passage}\n`])];
  };
  return document.spans.map((span, index) => `${[lines[index], ...under(span)].join("\n    ")}\n`).join("");
}

/** Documents with few enough spans to be laid out at once. A long one gives several. */
function slicesOf(documents: readonly Document[]): Document[] {
  return documents.flatMap((document) => Array.from(spanSlices(document), (spans) => ({ ...document, spans })));
}

/** How much is gathered before it is handed on. */
const PART = 2 ** 16;

function* bodies(
  slices: readonly Document[],
  rows: RowsOf,
  widths: readonly number[],
  style: SpanStyle,
): Generator<string> {
  let part = "";
  for (const slice of slices) {
    part += body(
      slice,
      rows(slice).map((row) => line(row, widths)),
      style,
    );
    if (part.length < PART) continue;
    yield part;
    part = "";
  }
  yield part;
}

/** A line for each span, in aligned columns, in parts. A column that no span fills is left out. */
export function* spanTable(documents: readonly Document[], style: SpanStyle): Generator<string> {
  const slices = slicesOf(documents);
  if (slices.length === 0) return yield NONE;
  const kept = keptNames(documents);
  const headings = [...HEADINGS, ...kept];
  const rows: RowsOf = (slice) => rowsOf(slice, documents.length > 1 ? slice.id : "", kept, style);
  const widths = slices.reduce((found: number[], slice) => widened(headings, found, rows(slice)), []);
  yield heading(line(headings, widths), style);
  yield* bodies(slices, rows, widths, style);
}

/** What a stream's table leaves to the jsonl and csv formats, to keep its lines short. */
const OMITTED = ["Anchor", "Earliest", "Latest"].map((name) => HEADINGS.indexOf(name));

/** The same for documents that come in batches. When a batch needs a new or wider column, the heading is shown again. */
export function growingSpanTable(
  style: SpanStyle,
  task: Task,
): { add(documents: readonly Document[]): Iterable<string>; end(): string } {
  // Room for most spans, so that the heading is seldom repeated.
  let widths = [8, 5, 5, 8, task === "timex" ? 16 : 0, 20];
  let shown: string | undefined;
  return {
    *add(documents) {
      const slices = slicesOf(documents);
      if (slices.length === 0) return;
      const kept = keptNames(documents);
      const names = [...HEADINGS, ...kept];
      const rows: RowsOf = (slice) => rowsOf(slice, slice.id, kept, style);
      for (const slice of slices) widths = widened(names, widths, rows(slice));
      widths = widths.map((width, column) => (OMITTED.includes(column) ? 0 : width));
      const headings = line(names, widths);
      if (headings !== shown) yield `${shown === undefined ? "" : "\n"}${heading(headings, style)}`;
      shown = headings;
      yield* bodies(slices, rows, widths, style);
    },
    end: () => (shown === undefined ? NONE : ""),
  };
}
