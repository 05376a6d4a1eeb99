// The output for a long document may be ten times its size, so it is made and written in parts.
import { jsonLine } from "../corpus/formats/jsonl.js";
import type { Document, Span } from "../text/document.js";
import { LONG_DOCUMENT, spanSlices } from "../text/pieces.js";
import { csvRows, type TagSetup } from "./answer.js";

/** Inside a string its quotes would be escaped, so it is first found where the key is. */
const SPANS = '"spans":[';

/** A document's line of JSON. `write` gives that of any document. */
export function* jsonParts(document: Document, write: (document: Document) => string): Generator<string> {
  if (document.text.length <= LONG_DOCUMENT) return yield `${write(document)}\n`;
  const frame = write({ ...document, spans: [] });
  const gap = frame.indexOf(SPANS) + SPANS.length;
  yield frame.slice(0, gap);
  let comma = "";
  for (const spans of spanSlices(document)) {
    const line = write({ id: "", text: document.text, spans });
    yield comma + line.slice(line.indexOf(SPANS) + SPANS.length, -"]}".length);
    comma = ",";
  }
  yield `${frame.slice(gap)}\n`;
}

async function* csvParts(document: Document, setup: TagSetup, warnings: string[]): AsyncGenerator<string> {
  // The first row holds the text, so each part is made after that row, which is then cut off.
  const rowsAfterFirst = (spans: readonly Span[]) =>
    csvRows([{ ...document, spans: [...document.spans.slice(0, 1), ...spans] }], setup, warnings);
  const first = await rowsAfterFirst([]);
  yield first;
  for (const spans of spanSlices({ spans: document.spans.slice(1) })) {
    yield (await rowsAfterFirst(spans)).slice(first.length);
  }
}

/** In the jsonl or csv format. */
export function rowParts(
  document: Document,
  setup: TagSetup,
  warnings: string[],
): AsyncIterable<string> | Iterable<string> {
  return setup.format === "csv"
    ? csvParts(document, setup, warnings)
    : jsonParts(document, (one) => jsonLine(one, setup));
}
