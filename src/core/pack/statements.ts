// Cuts a rules file into statements, as people save it: with any line ends, odd spaces and curly quotes.
import type { Place } from "../../base/errors.js";

export interface Source {
  /** Names it in errors. */
  readonly file: string;
  readonly text: string;
}

export interface Statement {
  readonly text: string;
  readonly place: Place;
}

/** A `#` that starts a line, or that has two blanks before it or a blank on each side, starts a comment. */
function withoutComment(line: string): string {
  if (line.startsWith("#")) return "";
  // "POD # 3" and "Day # 1 = 3 May" hold no comment.
  const at = line.search(/(?<=\s)#\s(?!\d)|(?<=\s\s)#(?![a-z\d])/);
  return at < 0 ? line : line.slice(0, at).trimEnd();
}

/** A line that starts with `|`, `=>`, `<<` or `>>` goes on from the one before it. */
export function statementsOf({ file, text }: Source, trailingComments = true): Statement[] {
  const statements: { text: string; readonly place: Place }[] = [];
  for (const [index, raw] of text.split(/\r\n|[\r\n\u0085\u2028]/).entries()) {
    const plain = raw
      .replace(/[\u00a0\u202f\u3000]/g, " ")
      .replace(/[\u200b\ufeff]/g, "")
      .replace(/[“”]/g, '"')
      .trim();
    const line = trailingComments || plain.startsWith("#") ? withoutComment(plain) : plain;
    // A spreadsheet writes an empty row as its separators.
    if (/^[,;\s]*$/.test(line)) continue;
    if (/^(?:\||=>|>>|<< )/.test(line) && statements.length > 0) statements[statements.length - 1].text += ` ${line}`;
    else statements.push({ text: line, place: { file, line: index + 1 } });
  }
  return statements;
}

/** For an error message. */
export function quoted(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 60)}…` : text}"`;
}
