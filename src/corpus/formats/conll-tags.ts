// The ways in which a column marks spans.
import { InputError } from "../../base/errors.js";
import { type Chunk, decodeTags } from "../../text/schemes.js";

/** `B-PER`; `PER-B`; `PER` alone; or CoNLL-2012's `(PER*` and `*)`. */
export type TagStyle = "prefixed" | "suffixed" | "bare" | "brackets";

const ROLES: Readonly<Record<string, string>> = { L: "E", U: "S", M: "I" };
const PREFIXED = /^([BIESLUM])([-_].+)?$/i;
const SUFFIXED = /^(.+)[-_]([BIESLU])$/;
const BRACKETS = /^(?=.)((?:\([^()*]+)*)\*?(\)*)$/;
/** What a column without `O` may have in its place. */
const BLANKS = new Set(["", "_", "-", "*", "0", "o"]);

/** A syntactic chunk, as in CoNLL-2003's third column. */
export const PHRASE = /^.-(NP|VP|PP|ADJP|ADVP|SBAR|PRT|CONJP|INTJ|LST|UCP)$/;

export const isPrefixed = (cell: string | undefined): boolean => /^[BIESLU]-./.test(cell ?? "");

/** How a column reads as labels. */
export interface Tagging {
  readonly style: TagStyle;
  /** The column's distinct cells that mark a span. */
  readonly labels: readonly string[];
  readonly hasO: boolean;
}

const isOutside = (cell: string, hasO: boolean): boolean => (hasO ? cell === "O" || cell === "o" : BLANKS.has(cell));

export function taggingOf(cells: readonly string[]): Tagging {
  const hasO = cells.includes("O");
  const marking = cells.filter((cell) => !isOutside(cell, hasO));
  const most = (pattern: RegExp): boolean => marking.filter((cell) => pattern.test(cell)).length >= marking.length / 2;
  const labels = [...new Set(marking)];
  // Twitter's parts of speech are single letters, which B, I and O are too.
  const isLetters = labels.some((label) => /^[^BIESLUM\d]$/i.test(label)) && labels.every(({ length }) => length === 1);
  if (marking.length > 0 && most(/^(\([^()*]+)+[*)]|^\*\)/)) return { style: "brackets", labels, hasO };
  return { style: most(PREFIXED) && !isLetters ? "prefixed" : most(SUFFIXED) ? "suffixed" : "bare", labels, hasO };
}

type Fault = (index: number, message: string) => InputError;

function standardTag(cell: string, { style, hasO }: Tagging): string | undefined {
  if (isOutside(cell, hasO) || cell === "O") return "O";
  if (style === "bare") return BLANKS.has(cell) ? "O" : `I-${cell}`;
  const [, role, label = ""] = PREFIXED.exec(style === "suffixed" ? cell.replace(SUFFIXED, "$2-$1") : cell) ?? [];
  return role && (ROLES[role.toUpperCase()] ?? role.toUpperCase()) + label;
}

function bracketedChunks(cells: readonly string[], fault: Fault): Chunk[] {
  const open: { from: number; type: string }[] = [];
  const chunks: Chunk[] = [];
  cells.forEach((cell, index) => {
    const [whole, opened = "", closed = ""] = BRACKETS.exec(BLANKS.has(cell) ? "*" : cell) ?? [];
    if (whole === undefined) throw fault(index, `"${cell}" is not a tag. Use *, (LABEL), or (LABEL* and later *).`);
    for (const type of opened.split("(").slice(1)) open.push({ from: index, type });
    for (const _ of closed) {
      const chunk = open.pop();
      if (chunk === undefined) throw fault(index, `"${cell}" closes a span that was never opened.`);
      chunks.push({ ...chunk, to: index + 1 });
    }
  });
  if (open.length > 0) throw fault(open[0].from, `the span (${open[0].type} is not closed in its sentence.`);
  return chunks.sort((a, b) => a.from - b.from || a.to - b.to);
}

/** The spans that one sentence's cells mark. */
export function chunksIn(rows: readonly TaggedCell[], tagging: Tagging, file: string): Chunk[] {
  const fault: Fault = (index, message) => new InputError(message, { file, line: rows[index].line });
  const cells = rows.map(({ cell }) => cell);
  if (tagging.style === "brackets") return bracketedChunks(cells, fault);
  return decodeTags(
    cells.map((cell, index) => {
      const tag = standardTag(cell, tagging);
      if (tag !== undefined) return tag;
      throw fault(index, `"${cell}" is not a tag. Use O, or a label after B-, I-, E- or S-.`);
    }),
  );
}

interface TaggedCell {
  readonly cell: string;
  readonly line: number;
}
