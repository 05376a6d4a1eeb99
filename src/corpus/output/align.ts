import { InputError } from "../../base/errors.js";
import { getOrAdd } from "../../base/memo.js";
import { byPosition, type Document, type OutputAlignment, type Span, type Task, textOf } from "../../text/document.js";
import { textHash } from "../../text/fingerprint.js";
import { ANNOTATIONS, asSpans } from "../../text/tasks.js";
import { offsetsIn } from "../formats/offsets.js";
import { byTokenPosition } from "./columns.js";
import { withInlineSpans } from "./inline.js";
import { type AlignOptions, LOOSE_FLAG, MISSING_FLAG, type OutputDocument, type QuotedSpan } from "./output.js";
import { pairDocuments } from "./pair.js";
import { placeQuoted } from "./quoted.js";
import { firstDifference, respacedSpans } from "./respaced.js";
import { rewriteMap } from "./rewritten.js";

/** An outside system's answer for one document. */
export interface Counterpart {
  /** The document of the output that it came from, where it came from just one. */
  readonly source?: Document;
  /** As offsets into the gold text. A tagged word is a span too. */
  readonly spans: readonly Span[];
  readonly alignment?: OutputAlignment;
}

export interface OutputSettings extends AlignOptions {
  readonly task: Task;
  /** Names the output in messages. */
  readonly file: string;
}

/** The spans of a document whose text is not the gold's, or whose offsets cannot all be trusted. */
function looseSpans(gold: Document, source: OutputDocument): Span[] {
  const sameText = source.textless === true || source.text === gold.text;
  const placed: Span[] = [];
  const lost: QuotedSpan[] = [];
  if (textHash(source) === textHash(gold)) for (const span of respacedSpans(source, gold.text)) placed.push(span);
  else if (source.spans.length > 0) {
    const moved = rewriteMap(gold.text, source.text);
    for (const span of source.spans) {
      const { start: _start, end: _end, parts: _parts, unplaced, ...attributes } = span;
      const extent = unplaced === undefined ? moved(span) : undefined;
      if (extent !== undefined) placed.push({ ...extent, ...attributes });
      else lost.push({ text: unplaced ?? textOf(source, span), attributes });
    }
  }
  const { toUnits } = offsetsIn(gold.text, source.offsets);
  for (const quoted of source.quoted ?? []) {
    const [start, end] = [quoted.start, quoted.end].map((offset) => offset && toUnits(offset));
    const fits =
      sameText && start !== undefined && end !== undefined && start >= 0 && start < end && end <= gold.text.length;
    if (fits && (quoted.text === undefined || quoted.text === textOf(gold, { start, end }))) {
      placed.push({ start, end, ...quoted.attributes });
    } else lost.push({ ...quoted, start, end });
  }
  return [...placed, ...placeQuoted(gold.text, lost, placed)].sort(byPosition);
}

function absence({ id }: Document, output: readonly OutputDocument[], count: number, { align }: AlignOptions): string {
  const unnamed = output.some(({ nameless, textless }) => nameless && textless)
    ? ` Output with neither ids nor text is matched by position, but it has ${output.length} documents for ${count}.`
    : "";
  const loose = align === "loose" ? "" : ` If the system changed the text, give ${LOOSE_FLAG}.`;
  return `no document here has the id "${id}" or its text.${unnamed}${loose}`;
}

/** Refuses output that `missing: empty` would score as nothing found, when it is really for other documents. */
function requireSameDocuments(
  documents: readonly Document[],
  output: readonly OutputDocument[],
  paired: readonly (OutputDocument | undefined)[],
  settings: OutputSettings,
): void {
  const ids = new Set(output.map(({ id }) => id));
  const cut = documents.find(({ id }, index) => !paired[index] && /#\d+$/.test(id) && ids.has(id.replace(/#\d+$/, "")));
  if (cut !== undefined) {
    const cause = `"${cut.id}" is one sentence, but the output has its whole document and cannot be cut to match.`;
    throw new InputError(`${cause} Give output for each sentence, or remove "foldBy".`, settings);
  }
  const answered = output.filter(({ failure }) => failure === undefined);
  if (documents.length > 1 && answered.length > 0 && paired.every((source) => source === undefined)) {
    const cause = absence(documents[0], output, documents.length, settings);
    throw new InputError(`none of this output matches: ${cause} Its first id is "${answered[0].id}".`, settings);
  }
}

/**
 * Finds documents in an outside system's output, and carries its spans over to their texts. It never looks at their
 * gold spans. Give it all the documents at once and in their own order, since output may be matched by position.
 * To take all that `align` and `missing` allow, read the output with them as the option `output`.
 */
export function alignOutput(
  documents: readonly Document[],
  given: readonly OutputDocument[],
  settings: OutputSettings,
): Counterpart[] {
  const { task, align, missing, file } = settings;
  const inGold = new Map<string, boolean>();
  const isText = (tag: string): boolean =>
    getOrAdd(inGold, tag, () => documents.some(({ text }) => text.includes(tag)));
  const read = given.map((document): OutputDocument => asSpans(document, task));
  const output = align === "loose" ? read.map((document) => withInlineSpans(document, task, isText)) : read;
  const originals = new Map(output.map((document, index) => [document, given[index]]));
  const paired = pairDocuments(documents, output, settings);

  const isExact = (document: Document, source?: OutputDocument): boolean =>
    source !== undefined && !source.textless && !source.quoted && textHash(source) === textHash(document);
  if (align === "loose" && !documents.every((document, index) => isExact(document, paired[index]))) {
    const columns = byTokenPosition(documents, output);
    if (columns) return columns.map(({ spans, changed }) => ({ spans, alignment: changed ? "loose" : undefined }));
  }
  if (missing === "empty") requireSameDocuments(documents, output, paired, settings);

  return documents.map((document, index): Counterpart => {
    const found: OutputDocument | undefined = paired[index];
    const source = found && originals.get(found);
    if (found === undefined || found.failure !== undefined) {
      // Formats of tokens cannot hold a blank document, and there is nothing in it to find.
      if (document.text.trim() === "") return { source, spans: [] };
      if (missing === "empty") return { source, spans: [], alignment: "missing" };
      const cause = found
        ? `the system failed on document "${document.id}": ${found.failure}`
        : `${absence(document, output, documents.length, settings)} The output must hold every document that is ` +
          "scored, even those in which the system found nothing.";
      throw new InputError(`${cause} To count such documents as empty, give ${MISSING_FLAG}.`, { file });
    }
    if (isExact(document, found)) return { source, spans: respacedSpans(found, document.text) };
    if (align === "loose") return { source, spans: looseSpans(document, found), alignment: "loose" };
    const fix = `Run the system on the gold text, unchanged, or give ${LOOSE_FLAG}.`;
    throw new InputError(`${firstDifference(document, found)} ${fix}`, { file });
  });
}

/** A document as a tagger gives it back, with an outside system's answer. */
export function withCounterpart(document: Document, { spans, alignment }: Counterpart, task: Task): Document {
  return { ...ANNOTATIONS[task].written(document, spans), ...(alignment && { alignment }) };
}
