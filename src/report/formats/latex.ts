import { breadth, headingsOf, splitTable, type Table } from "../table.js";
import { oneLine } from "../wording.js";

const COMMANDS = new Map([
  ["\\", "\\textbackslash{}"],
  ["~", "\\textasciitilde{}"],
  ["^", "\\textasciicircum{}"],
  ["<", "\\textless{}"],
  [">", "\\textgreater{}"],
  ["|", "\\textbar{}"],
  // After the \\ that ends a line, a bare [ or * would be read as its argument.
  ["[", "{[}"],
  ["]", "{]}"],
  ["*", "{*}"],
  ["–", "--"],
  ["−", "$-$"],
  ["±", "$\\pm$"],
  ["×", "$\\times$"],
  ["Δ", "$\\Delta$"],
  ["†", "$^\\dagger$"],
]);

function escapeLatex(text: string): string {
  return oneLine(text).replace(/[\\~^<>|[\]*–−±×Δ†&%$#_{}]/g, (sign) => COMMANDS.get(sign) ?? `\\${sign}`);
}

function tabular(table: Table): string[] {
  const stubs = table.stubs.length;
  const line = (texts: readonly string[]): string => `${texts.join(" & ")} \\\\`;
  const head = headingsOf(table).flatMap((headings, level, { length }) => {
    if (level === length - 1) return line([...table.stubs, ...headings.map(({ text }) => text)].map(escapeLatex));
    const spans = headings.map(({ text, from, to }) => `\\multicolumn{${to - from}}{c}{${escapeLatex(text)}}`);
    const rules = headings.map(({ text, from, to }) => text && `\\cmidrule(lr){${stubs + from + 1}-${stubs + to}}`);
    return [line([...table.stubs.map(() => ""), ...spans]), rules.join("")];
  });
  const body = table.sections.flatMap((lines) => [
    "\\midrule",
    ...lines.map(({ names, cells }) =>
      line([
        ...names.map(escapeLatex),
        ...cells.map(({ text, best }) => (best ? `\\textbf{${escapeLatex(text)}}` : escapeLatex(text))),
      ]),
    ),
  ]);
  const alignment = "l".repeat(stubs) + "r".repeat(table.columns.length);
  return [`\\begin{tabular}{${alignment}}`, "\\toprule", ...head, ...body, "\\bottomrule", "\\end{tabular}"];
}

/** A float that needs only the booktabs package, split into parts that suit the width of a page. */
export function latexTable(table: Table): string {
  const parts = splitTable(table, (part) => breadth(part) <= 100).map((part) => tabular(part).join("\n"));
  return `${[
    "% Needs \\usepackage{booktabs}",
    "\\begin{table*}",
    "\\centering\\small",
    `\\caption{${escapeLatex(table.title)}}\\smallskip`,
    parts.join("\n\\par\\medskip\n"),
    "\\par\\smallskip\\footnotesize",
    ...table.notes.map((note) => `${escapeLatex(note)}\\par`),
    "\\end{table*}",
  ].join("\n")}\n`;
}
