import type { Document } from "../../text/document.js";
import { timemlType } from "./classes.js";
import type { WriteContext } from "./format.js";
import { toolFields } from "./label-studio.js";
import { codePointOffsets } from "./offsets.js";
import { withoutOverlaps } from "./timeml-writer.js";

/** JSON Lines for a sequence labelling project, which allows no overlaps unless it is told to. */
export function all(documents: readonly Document[], context: WriteContext): string {
  // doccano loads the file as a table, in which a key that only some lines have would leave holes.
  const used = (["dct", "domain", "language", "group"] as const).filter((key) =>
    documents.some((document) => document[key]),
  );
  const lines = documents.map((document) => {
    const { fromUnits } = codePointOffsets(document.text);
    const spans = withoutOverlaps(document.spans, context.losses);
    const label = spans.map((span) => [
      fromUnits(span.start),
      fromUnits(span.end),
      span.type ?? timemlType(span, context.losses),
    ]);
    const filled = Object.fromEntries(used.map((key) => [key, document[key] ?? ""]));
    return `${JSON.stringify({ ...toolFields({ ...document, spans }, context), ...filled, label })}\n`;
  });
  return lines.join("");
}
