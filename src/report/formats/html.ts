import { breadth, headingsOf, splitTable, type Table } from "../table.js";

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

function drawPart(table: Table): string {
  const levels = headingsOf(table);
  const starts = new Set(levels.at(-2)?.map(({ from }) => from));
  const edge = (column: number): string => (starts.has(column) ? ' class="start"' : "");
  const head = levels.map((headings, level) => {
    const last = level === levels.length - 1;
    const stubs = table.stubs.map((stub) =>
      last ? `<th scope="col" class="name">${escapeHtml(stub)}</th>` : "<td></td>",
    );
    const cells = headings.map(({ text, from, to }) =>
      last
        ? `<th scope="col"${edge(from)}>${escapeHtml(text)}</th>`
        : `<th colspan="${to - from}" class="group">${text && `<span>${escapeHtml(text)}</span>`}</th>`,
    );
    return `<tr>${[...stubs, ...cells].join("")}</tr>`;
  });
  const bodies = table.sections.map((lines) => {
    const drawn = lines.map(({ names, cells }) => [
      ...names.map((name) => `<th scope="row" class="name">${escapeHtml(name)}</th>`),
      ...cells.map(
        ({ text, best }, i) => `<td${edge(i)}>${best ? `<b>${escapeHtml(text)}</b>` : escapeHtml(text)}</td>`,
      ),
    ]);
    return `<tbody>${drawn.map((cells) => `<tr>${cells.join("")}</tr>`).join("\n")}</tbody>`;
  });
  return `<div class="scroll" tabindex="0"><table><thead>${head.join("\n")}</thead>${bodies.join("\n")}</table></div>`;
}

export function htmlTable(table: Table, signature: string): string {
  const parts = splitTable(table, (part) => breadth(part) <= 112);
  return `<article class="card">
<h3>${escapeHtml(table.title)}</h3>
${parts.map(drawPart).join("\n")}
${table.notes.map((note) => `<p class="note">${escapeHtml(note)}</p>`).join("\n")}
<p class="note signature">${escapeHtml(signature)}</p>
</article>`;
}
