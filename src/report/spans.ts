import type { ReadOptions } from "../corpus/corpus.js";
import { codePointOffsets, SAME_OFFSETS } from "../corpus/formats/offsets.js";
import { type Document, textOf } from "../text/document.js";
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
];

/** A line for each span, in aligned columns, with any explanation under it. A column that no span fills is left out. */
export function spanTable(
  documents: readonly Document[],
  { color, offsets }: { readonly color: boolean; readonly offsets?: ReadOptions["offsets"] },
): string {
  const rows = documents.flatMap((document) => {
    const { fromUnits } = offsets === "codepoint" ? codePointOffsets(document.text) : SAME_OFFSETS;
    return document.spans.map((span) => {
      const id = documents.length > 1 ? document.id : "";
      const cells = [id, fromUnits(span.start), fromUnits(span.end), span.type, span.value, textOf(document, span)];
      const anchor = span.anchor === undefined ? span.anchorSource : `${span.anchor} (${span.anchorSource})`;
      const details = [span.mod, span.freq, anchor, span.earliest, span.latest, span.timeZone];
      return [...cells, ...details].map((cell) => oneLine(String(cell ?? "")));
    });
  });
  if (rows.length === 0) return "No spans found.\n";
  const widths = HEADINGS.map((_, column) => rows.reduce((most, row) => Math.max(most, row[column].length), 0));
  const line = (cells: readonly string[]): string =>
    cells
      .flatMap((cell, column) =>
        widths[column] === 0 ? [] : cell.padEnd(Math.max(widths[column], HEADINGS[column].length)),
      )
      .join("  ")
      .trimEnd();
  const heading = color ? `\x1b[1m${line(HEADINGS)}\x1b[22m` : line(HEADINGS);
  const notes = documents.flatMap(({ spans }) => spans.map(({ explanation = [] }) => explanation));
  const body = rows.flatMap((row, index) => [line(row), ...notes[index].map((note) => `    ${oneLine(note)}`)]);
  return `${heading}\n${body.join("\n")}\n`;
}
