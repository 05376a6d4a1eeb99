import { headingsOf, splitTable, type Table } from "../table.js";
import { oneLine } from "../wording.js";

function escapeMarkdown(text: string): string {
  return oneLine(text)
    .replace(/[\\`*_[\]|~$#]/g, "\\$&")
    .replace(/&/g, "&amp;")
    .replace(/</g, "&lt;")
    .replace(/>/g, "&gt;");
}

function drawGrid(table: Table, headings: readonly string[]): string {
  const grid = [
    [...table.stubs, ...headings].map(escapeMarkdown),
    ...table.sections
      .flat()
      .map(({ names, cells }) => [
        ...names.map(escapeMarkdown),
        ...cells.map(({ text, best }) => (best ? `**${escapeMarkdown(text)}**` : escapeMarkdown(text))),
      ]),
  ];
  const widths = grid[0].map((_, i) => Math.max(3, ...grid.map((texts) => texts[i].length)));
  const isStub = (i: number): boolean => i < table.stubs.length;
  const [head, ...body] = grid.map((texts) =>
    texts.map((text, i) => (isStub(i) ? text.padEnd(widths[i]) : text.padStart(widths[i]))),
  );
  const rule = widths.map((width, i) => (isStub(i) ? ":".padEnd(width, "-") : ":".padStart(width, "-")));
  return [head, rule, ...body].map((texts) => `| ${texts.join(" | ")} |`).join("\n");
}

/** Markdown has one row of headings. A heading over the whole part goes above it, and the others are joined. */
function drawPart(part: Table): string {
  const [top, ...below] = headingsOf(part);
  const lifted = below.length > 0 && top.length === 1 && top[0].text !== "";
  const headings = part.columns.map(({ path }) =>
    path
      .slice(lifted ? 1 : 0)
      .join(" ")
      .trim(),
  );
  return `${lifted ? `**${escapeMarkdown(top[0].text)}**\n\n` : ""}${drawGrid(part, headings)}`;
}

/** A table in GitHub's Markdown. */
export function markdownTable(table: Table): string {
  // Joined headings are long, so only groups of a few columns share a part.
  const parts = splitTable(table, (part) => part.columns.length <= (headingsOf(part)[0].length > 1 ? 8 : 12));
  const notes = table.notes.map((note) => `<sub>${escapeMarkdown(note)}</sub>`).join("<br>\n");
  return `${[`### ${escapeMarkdown(table.title)}`, ...parts.map(drawPart), notes].filter(Boolean).join("\n\n")}\n`;
}
