import { headingsOf, splitTable, type Table } from "../table.js";
import { oneLine } from "../wording.js";

export function escapeMarkdown(text: string): string {
  return oneLine(text)
    .replace(/[\\`*_[\]|~$#]/g, "\\$&")
    .replace(/&/g, "&amp;")
    .replace(/</g, "&lt;")
    .replace(/>/g, "&gt;");
}

/** Markdown has one row of headings, so a heading over several columns stands above the first of them. */
function drawPart(table: Table): string {
  const levels = headingsOf(table);
  const headings = table.columns.map((_, i) =>
    levels.map((level) => escapeMarkdown(level.find(({ from }) => from === i)?.text ?? "")),
  );
  const grid = [
    [...table.stubs.map(escapeMarkdown), ...headings.map((texts) => texts.filter(Boolean).join("<br>"))],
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

/** Lifts each corpus's name out of the headings, which GitHub would otherwise stack unevenly. */
function drawGroup(part: Table): string {
  const [top, ...below] = headingsOf(part);
  const lifted = below.length > 0 && top.length === 1 && top[0].text !== "";
  const columns = part.columns.map(({ path }) => ({
    path: [
      path
        .slice(lifted ? 1 : 0)
        .join(" ")
        .trim(),
    ],
  }));
  return `${lifted ? `**${escapeMarkdown(top[0].text)}**\n\n` : ""}${drawPart({ ...part, columns })}`;
}

/** A table in GitHub's Markdown. */
export function markdownTable(table: Table): string {
  const parts = splitTable(table, (part) => part.columns.length <= 12);
  const notes = table.notes.map((note) => `<sub>${escapeMarkdown(note)}</sub>`).join("<br>\n");
  return `${[`### ${escapeMarkdown(table.title)}`, ...parts.map(drawGroup), notes].join("\n\n")}\n`;
}
