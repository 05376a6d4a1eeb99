import { groupBy } from "../base/group.js";

export interface Cell {
  readonly text: string;
  /** The figure that competes for bold. */
  readonly rank?: number;
  readonly best?: boolean;
}

export interface Column {
  /** Headings from the top down, such as corpus, `Strict`, `F1`. Every column of a table has equally many. */
  readonly path: readonly string[];
}

export interface Line {
  /** What names the line, one entry for each of the table's stubs. */
  readonly names: readonly string[];
  readonly cells: readonly Cell[];
}

/** A table as plain text in a grid. Each format escapes and draws it in its own way. */
export interface Table {
  readonly title: string;
  /** The headings of the left-hand columns, which are repeated when the table is split. */
  readonly stubs: readonly string[];
  readonly columns: readonly Column[];
  /** Groups of lines, with a rule between them. */
  readonly sections: readonly (readonly Line[])[];
  readonly notes: readonly string[];
}

/** A heading over the columns `from` to `to` (exclusive). */
export interface Heading {
  readonly text: string;
  readonly from: number;
  readonly to: number;
}

export const BLANK: Cell = { text: "" };

/** The rows of headings, from the top down. */
export function headingsOf({ columns }: Pick<Table, "columns">): Heading[][] {
  return (columns[0]?.path ?? []).map((_, level) => {
    const headings: Heading[] = [];
    columns.forEach(({ path }, i) => {
      const continues = i > 0 && path.every((text, at) => at > level || text === columns[i - 1].path[at]);
      const from = continues && level < path.length - 1 ? (headings.pop() as Heading).from : i;
      headings.push({ text: path[level], from, to: i + 1 });
    });
    return headings;
  });
}

/** Marks the best cells of each contest, as they are printed. A contest that nobody loses has no winner. */
export function markBest(table: Table, contest: (line: Line, column: number) => unknown): Table {
  const entries = table.sections
    .flat()
    .flatMap((line) => line.cells.map((cell, i) => ({ cell, key: contest(line, i) })));
  const ranked = entries.filter(({ cell }) => cell.rank !== undefined);
  const winners = new Set<Cell>();
  for (const group of groupBy(ranked, ({ key }) => key).values()) {
    const ranks = group.map(({ cell }) => cell.rank as number);
    const top = Math.max(...ranks);
    if (top > Math.min(...ranks)) for (const { cell } of group) if (cell.rank === top) winners.add(cell);
  }
  const mark = (cell: Cell): Cell => (winners.has(cell) ? { ...cell, best: true } : cell);
  const sections = table.sections.map((lines) => lines.map((line) => ({ ...line, cells: line.cells.map(mark) })));
  return { ...table, sections };
}

/** Roughly how wide a table is, in characters. */
export function breadth({ stubs, columns, sections }: Table): number {
  const lines = sections.flat().map(({ names, cells }) => [...names, ...cells.map(({ text }) => text)]);
  const headings = [...stubs, ...columns.map(({ path }) => path.at(-1) ?? "")];
  return headings.reduce((sum, text, i) => sum + 2 + Math.max(text.length, ...lines.map((line) => line[i].length)), 0);
}

function slice(table: Table, from: number, to: number): Table {
  const sections = table.sections.map((lines) =>
    lines
      .map((line) => ({ ...line, cells: line.cells.slice(from, to) }))
      .filter(({ cells }) => cells.some(({ text }) => text !== "")),
  );
  return { ...table, columns: table.columns.slice(from, to), sections: sections.filter(({ length }) => length > 0) };
}

/** Splits a table into parts that fit, cutting between the highest headings that it can. */
export function splitTable(table: Table, fits: (part: Table) => boolean, level = 0): Table[] {
  const headings = headingsOf(table)[level];
  if (headings === undefined || fits(table)) return [table];
  const parts: Table[] = [];
  for (let first = 0, last = 0; first < headings.length; first = ++last) {
    const { from } = headings[first];
    while (last + 1 < headings.length && fits(slice(table, from, headings[last + 1].to))) last++;
    parts.push(...splitTable(slice(table, from, headings[last].to), fits, level + 1));
  }
  return parts;
}
