import { at, InputError } from "../../base/errors.js";
import type { Document, Span } from "../../text/document.js";
import { type Chunk, spanOf } from "../../text/schemes.js";
import { findLayout, type LabelColumn, type Layout } from "./conll-layout.js";
import { DOCUMENT_MARK, type DocumentMark, type TokenRow, type TokenTable, tokenTable } from "./conll-rows.js";
import { chunksIn } from "./conll-tags.js";
import { attributesOf, type Input, type ReadContext } from "./format.js";
import { TokenText } from "./tokens.js";

function checkWidth(rows: readonly TokenRow[], table: TokenTable, { value, label }: Layout, file: string): void {
  const width = table.isOntoNotes ? (label?.index ?? 0) + 1 : table.width;
  const fits = (length: number): boolean =>
    table.isOntoNotes
      ? length >= width
      : length === width || (value !== undefined && value >= width - 1 && (length === value || length === value + 1));
  const odd = rows.find(({ cells }) => !fits(cells.length) || width < 2);
  if (odd === undefined) return;
  const expected = width < 2 ? "each token needs a tag beside it" : `most lines have ${width}`;
  const fix = "Part columns with tabs if a token holds a space, and leave none empty.";
  const found = `${odd.cells.length} column${odd.cells.length === 1 ? "" : "s"}`;
  throw new InputError(`this line has ${found}, but ${expected}. ${fix}`, { file, line: odd.line });
}

/** Cuts the blocks again where a column of sentence or document ids changes. An empty cell continues the one above. */
function* sentencesOf(table: TokenTable, { sentence, document }: Layout): Generator<TokenRow[] | DocumentMark> {
  let [sentenceId, documentId] = ["", ""];
  for (const block of table.blocks()) {
    if (!Array.isArray(block) || (sentence ?? document) === undefined) {
      yield block;
      continue;
    }
    let rows: TokenRow[] = [];
    for (const row of block) {
      const next = [row.cells[sentence ?? -1] || sentenceId, row.cells[document ?? -1] || documentId];
      if ((next[0] !== sentenceId || next[1] !== documentId) && rows.length > 0) {
        yield rows;
        rows = [];
      }
      if (next[1] !== documentId) yield { id: next[1] };
      [sentenceId, documentId] = next;
      rows.push(row);
    }
    yield rows;
  }
}

function chunksAt(rows: readonly TokenRow[], column: LabelColumn, file: string): Chunk[] {
  const cells = rows.map(({ cells, line }) => ({ cell: cells[column.index] ?? "", line }));
  return chunksIn(cells, column, file);
}

/** A chunk over all the rows, as one over those whose token is not blank. `before` counts those ahead of each row. */
function withoutBlanks(chunk: Chunk, before: readonly number[]): Chunk | undefined {
  const [from, to] = [before[chunk.from], before[chunk.to]];
  return from === to ? undefined : { ...chunk, from, to };
}

function noteUnread(rows: readonly TokenRow[], table: TokenTable, layout: Layout, file: string, context: ReadContext) {
  const count = (index: number, pattern: RegExp) =>
    rows.filter(({ cells }) => pattern.test(cells.at(index) ?? "")).length;
  for (const { index, labels } of layout.others) {
    const flag = /^(\d{4}|XXXX|PT?[\dX])/.test(labels[0]) ? "--value-column" : "--label-column";
    const what = `tags such as ${labels[0]} in column ${index + 1}`;
    context.unread?.note(file, what, count(index, /^(?![O_*-]?$)/), `read with ${flag} ${index + 1}`);
  }
  if (!table.isOntoNotes) return;
  context.unread?.note(file, "parse trees", Math.min(1, count(5, /\(/)));
  context.unread?.note(file, "predicates with their arguments", Math.max(0, rows[0].cells.length - 12));
  context.unread?.note(file, "coreference mentions", count(-1, /\(\d/));
}

/** Reads token columns. With nothing to mark where documents start, each sentence is one. */
export function read(input: Input, context: ReadContext): Document[] {
  const { file } = input;
  if (/^#FORMAT=WebAnno/i.test(input.text)) {
    throw new InputError("timex does not read WebAnno TSV. Export the project as UIMA CAS XMI or CoNLL.", { file });
  }
  const table = tokenTable(input, context);
  const layout = findLayout(table, file, context);
  const { token, pos, label, value } = layout;
  const hasMarks = layout.document !== undefined || DOCUMENT_MARK.test(input.text);
  const builder = new TokenText(context);
  const documents: Document[] = [];
  const blankLines: number[] = [];
  let spans: Span[] = [];
  let id: string | undefined;
  const endDocument = (next?: string) => {
    if (!builder.isEmpty) documents.push(builder.take(id ?? `${input.id}-${documents.length + 1}`, spans));
    [spans, id] = [[], next];
  };
  const filled = (cell: string | undefined) => (cell === "_" || cell === "" ? undefined : cell);

  for (const rows of sentencesOf(table, layout)) {
    if (!Array.isArray(rows)) {
      endDocument(rows.id);
      continue;
    }
    checkWidth(rows, table, layout, file);
    noteUnread(rows, table, layout, file, context);
    const words: { form: string; pos?: string }[] = [];
    const before = [0];
    for (const { cells, line } of rows) {
      if (cells[token] === "") blankLines.push(line);
      else words.push({ form: cells[token], pos: filled(cells[pos ?? -1]) });
      before.push(words.length);
    }
    const sentence = builder.add(words);
    if (sentence !== undefined && label !== undefined) {
      for (const chunk of chunksAt(rows, label, file)) {
        const kept = withoutBlanks(chunk, before);
        const values = value === undefined ? [] : rows.slice(chunk.from, chunk.to).map(({ cells }) => cells[value]);
        const attributes = attributesOf({ value: values.find((cell) => !/^[O_*-]?$/.test(cell ?? "")) });
        if (kept !== undefined) spans.push({ ...spanOf(kept, sentence), ...attributes });
      }
    }
    if (!hasMarks) endDocument();
  }
  endDocument();
  if (blankLines.length > 0) {
    context.warn(at({ file, line: blankLines[0] }, `tokens that are blank were left out (${blankLines.length}).`));
  }
  if (label === undefined && pos !== undefined) context.unread?.hold(`parts of speech in column ${pos + 1}`);
  return documents;
}
