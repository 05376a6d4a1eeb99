import { InputError } from "../../base/errors.js";
import type { Document, Span } from "../../text/document.js";
import { decodeTags, spanOf } from "../../text/schemes.js";
import { type Input, linesOf, type ReadContext } from "./format.js";
import { CHUNK_TAG, KNOWN_POS, share, TokenText } from "./tokens.js";

interface Row {
  readonly cells: readonly string[];
  readonly line: number;
}

/** Which column holds what. */
interface Layout {
  readonly width: number;
  readonly word: number;
  readonly pos?: number;
  readonly tag?: number;
  /** The tags are bare labels, as in `PERSON`, with no `B-` or `I-`. */
  readonly bare: boolean;
}

const SAMPLE_ROWS = 5000;
const ROLES: Readonly<Record<string, string>> = { L: "E", U: "S", M: "I" };

function cellsOf(content: string): string[] {
  const cells = content.split(content.includes("\t") ? /\t/ : / +/);
  const filled = cells.filter((cell) => /[^ ]/.test(cell)).map((cell) => cell.trim() || cell);
  // A tab at the end of a line whose columns are parted by spaces.
  return filled.length === 1 ? filled[0].split(/ +/) : filled;
}

/** `#` is also a token, so a comment is known by its `key = value` form, or by not fitting the columns. */
function isComment(content: string, width: number): boolean {
  return content.startsWith("#") && (/^# ?[\w.: -]+ = /.test(content) || cellsOf(content).length !== width);
}

/** Yields each sentence's rows, and "document" at each `-DOCSTART-`. */
function* blocksOf(text: string, width: number): Generator<Row[] | "document"> {
  let rows: Row[] = [];
  for (const [content, line] of linesOf(text)) {
    const startsDocument = content.trimStart().startsWith("-DOCSTART-");
    if (startsDocument || content.trim() === "") {
      if (rows.length > 0) yield rows;
      if (startsDocument) yield "document";
      rows = [];
    } else if (rows.length > 0 || !isComment(content, width)) rows.push({ cells: cellsOf(content), line });
  }
  if (rows.length > 0) yield rows;
}

/** The commonest number of columns near the start of the file. */
function usualWidth(text: string): number {
  const counts = new Map<number, number>();
  for (const [content, line] of linesOf(text)) {
    if (line > SAMPLE_ROWS) break;
    if (/^\s*$|^\s*-DOCSTART-|^#[^\t]*$/.test(content)) continue;
    const { length } = cellsOf(content);
    counts.set(length, (counts.get(length) ?? 0) + 1);
  }
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 2;
}

function findLayout({ text }: Input, { task }: ReadContext): Layout {
  const width = usualWidth(text);
  const sample: (readonly string[])[] = [];
  let numbered = width > 2;
  for (const block of blocksOf(text, width)) {
    if (sample.length > SAMPLE_ROWS) break;
    if (block === "document") continue;
    numbered &&= block.every(({ cells }, i) => cells[0] === String(i + 1));
    for (const { cells } of block) if (cells.length === width) sample.push(cells);
  }
  const word = numbered && sample.some((cells) => cells[0] === "2") ? 1 : 0;
  const others = Array.from({ length: width - word - 1 }, (_, i) => word + 1 + i);
  const fits = (column: number, pattern: RegExp) => share(sample, (cells) => pattern.test(cells[column]));
  const tag = others.findLast((column) => fits(column, CHUNK_TAG) > 0.6 || fits(column, /^O$/) > 0.4);
  const rest = others.filter((column) => column !== tag);
  const pos =
    rest.findLast((column) => fits(column, KNOWN_POS) > 0.5) ??
    (tag === undefined || task === "pos" ? rest[0] : undefined);
  const labels = tag === undefined ? [] : sample.map((cells) => cells[tag]).filter((cell) => cell !== "O");
  const bare = labels.length > 0 && !labels.some((label) => CHUNK_TAG.test(label));
  return { width, word, pos, tag, bare };
}

function standardTag(tag: string, layout: Layout, file: string, line: number): string {
  if (layout.bare && tag !== "O") return `I-${tag}`;
  if (CHUNK_TAG.test(tag)) return (ROLES[tag[0]] ?? tag[0]) + tag.slice(1);
  throw new InputError(`"${tag}" is not a tag. Use O, or a label after B-, I-, E- or S-.`, { file, line });
}

function checkWidth(rows: readonly Row[], { width }: Layout, file: string): void {
  const odd = rows.find(({ cells }) => cells.length !== width || width < 2);
  if (odd === undefined) return;
  const expected = width < 2 ? "each token needs a tag beside it" : `most lines have ${width}`;
  const fix = "Part columns with tabs if a token holds a space, and leave none empty.";
  const found = `${odd.cells.length} column${odd.cells.length === 1 ? "" : "s"}`;
  throw new InputError(`this line has ${found}, but ${expected}. ${fix}`, { file, line: odd.line });
}

/** Reads token columns. With no `-DOCSTART-` lines, each sentence is a document. */
export function read(input: Input, context: ReadContext): Document[] {
  const layout = findLayout(input, context);
  const { word, pos, tag } = layout;
  const hasMarks = /^[ \t]*-DOCSTART-/m.test(input.text);
  const builder = new TokenText(context);
  const documents: Document[] = [];
  let spans: Span[] = [];
  const endDocument = () => {
    if (!builder.isEmpty) documents.push(builder.take(`${input.id}-${documents.length + 1}`, spans));
    spans = [];
  };
  for (const rows of blocksOf(input.text, layout.width)) {
    if (rows !== "document") {
      checkWidth(rows, layout, input.file);
      const posOf = (cells: readonly string[]) => (pos === undefined || cells[pos] === "_" ? undefined : cells[pos]);
      const sentence = builder.add(rows.map(({ cells }) => ({ form: cells[word], pos: posOf(cells) })));
      if (sentence !== undefined && tag !== undefined) {
        const tags = rows.map(({ cells, line }) => standardTag(cells[tag], layout, input.file, line));
        for (const chunk of decodeTags(tags)) spans.push(spanOf(chunk, sentence));
      }
    }
    if (rows === "document" || !hasMarks) endDocument();
  }
  endDocument();
  return documents;
}
