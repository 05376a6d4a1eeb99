import Grid from "cli-table3";
import { headingsOf, splitTable, type Table } from "../table.js";
import type { TerminalStyle } from "../terminal.js";
import { oneLine } from "../wording.js";

const GAP = 2;
const EDGES = ["top", "bottom", "left", "right", "mid"];
const JOINTS = ["top-mid", "top-left", "top-right", "bottom-mid", "bottom-left", "bottom-right", "left-mid", "mid-mid"];
const UNRULED = {
  chars: { ...Object.fromEntries([...EDGES, ...JOINTS, "right-mid"].map((name) => [name, ""])), middle: " " },
  style: { head: [], border: [], "padding-left": 0, "padding-right": 0 },
};

function draw(cells: Grid.Cell[], colWidths: number[] = []): string {
  const grid = new Grid({ ...UNRULED, colWidths });
  grid.push(cells);
  return grid.toString().replace(/ +$/gm, "");
}

/** The columns of a terminal that a text takes up. East Asian characters and emoji take two. */
function widthOf(text: string): number {
  if (/^[ -~±–−†×Δ]*$/.test(text)) return text.length;
  // The grid pads the text to the width of a longer line, and the padding gives its own width away.
  const room = 2 * text.length + 1;
  return room - (draw([{ content: `${text}|`, hAlign: "right" }], [room + 1]).length - text.length - 1);
}

/** Breaks at spaces and between joined corpora, and inside a word only if it is longer than a line. */
function wrap(text: string, width: number): string[] {
  const lines = [""];
  for (const word of oneLine(text).split(/(?= )|(?<=\S\+)/)) {
    if (widthOf(lines[lines.length - 1] + word) <= width) {
      lines[lines.length - 1] += word;
      continue;
    }
    if (lines[lines.length - 1] !== "") lines.push("");
    for (const character of word.trimStart()) {
      if (widthOf(lines[lines.length - 1] + character) > width) lines.push("");
      lines[lines.length - 1] += character;
    }
  }
  return lines;
}

function sum(widths: readonly number[]): number {
  return widths.reduce((total, width) => total + width, 0);
}

/** The width of each column with the gap before it, stubs first. Names and headings wrap beyond their share. */
function measure(table: Table, room: number): number[] {
  const lines = table.sections.flat();
  const widest = (texts: string[], most: number): number =>
    Math.min(Math.max(Math.floor(most), 8), Math.max(1, ...texts.map((text) => widthOf(oneLine(text)))));
  const share = room * (table.stubs.length > 1 ? 0.29 : 0.4);
  const stubs = table.stubs.map((stub, i) => widest([stub, ...lines.map(({ names }) => names[i])], share) + GAP);
  const widths = table.columns.map(
    (_, i) =>
      widest(
        lines.map(({ cells }) => cells[i].text),
        room * 0.3,
      ) + GAP,
  );
  for (const [depth, headings] of headingsOf(table).reverse().entries()) {
    for (const { text, from, to } of headings) {
      const lacking = widest([text], room * 0.3) + GAP - sum(widths.slice(from, to));
      // One more space sets each group of columns apart from the last.
      widths[from] += Math.max(0, lacking) + (depth === 1 && from > 0 ? 1 : 0);
    }
  }
  stubs[0] -= GAP;
  return [...stubs, ...widths];
}

function drawPart(table: Table, room: number, bold: (text: string) => string): string[] {
  const widths = measure(table, room);
  const stubs = table.stubs.length;
  /** Draws one line from texts and the number of columns that each covers. */
  const line = (cells: { text: string; span?: number; best?: boolean }[], align: "right" | "center"): string => {
    let column = 0;
    const sizes = cells.map(({ span = 1 }) => {
      column += span;
      return sum(widths.slice(column - span, column));
    });
    const contents = cells.map(({ text, best }, i): Grid.Cell => {
      const content = wrap(text, sizes[i] - (i === 0 ? 0 : GAP)).join("\n");
      const style = { "padding-left": i === 0 ? 0 : GAP - 1 };
      return { content: best ? bold(content) : content, hAlign: i < stubs ? "left" : align, style };
    });
    return draw(
      contents,
      sizes.map((size, i) => (i === 0 ? size : size - 1)),
    );
  };
  const named = (names: readonly string[]) => names.map((text) => ({ text }));
  const rule = "─".repeat(sum(widths));
  const head = headingsOf(table).flatMap((headings, level, { length }) => {
    const cells = headings.map(({ text, from, to }) => ({ text, span: to - from }));
    if (level === length - 1) return line([...named(table.stubs), ...cells], "right");
    return line([...named(table.stubs.map(() => "")), ...cells], "center");
  });
  const body = table.sections.flatMap((lines, i) => [
    ...(i === 0 ? [] : [""]),
    ...lines.map(({ names, cells }) => line([...named(names), ...cells], "right")),
  ]);
  return [rule, ...head, rule, ...body, rule];
}

/** A table for a terminal, ruled like a paper's, and split into parts where it is too wide. */
export function textTable(table: Table, { width, color }: TerminalStyle): string {
  const styled = (code: number) => (text: string) => (color ? `\u001b[${code}m${text}\u001b[22m` : text);
  const [bold, dim] = [styled(1), styled(2)];
  const parts = splitTable(table, (part) => sum(measure(part, width)) <= width);
  const body = parts.map((part) => drawPart(part, width, bold).join("\n")).join("\n\n");
  const notes = table.notes.flatMap((note) => wrap(note, width).map(dim));
  return `${[...wrap(table.title, width).map(bold), body, ...notes].join("\n")}\n`;
}
