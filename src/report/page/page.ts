import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { distinct, groupBy } from "../../base/group.js";
import { packagePath } from "../../base/package.js";
import type { Results, Row } from "../../experiment/results.js";
import { ERROR_KINDS, type ErrorKind } from "../../score/errors.js";
import type { Task } from "../../text/document.js";
import { ANNOTATIONS } from "../../text/tasks.js";
import { judgedIn, type ShownError } from "../error-list.js";
import { escapeHtml, htmlTable } from "../formats/html.js";
import type { DrawnPlot } from "../plots/index.js";
import { tablesOf } from "../tables.js";
import { counted, rowNamer, signatureLine, systemName } from "../wording.js";

export interface Content {
  readonly results: Results;
  readonly plots: readonly DrawnPlot[];
  /** The rows whose predictions were at hand, which the errors refer to by index. */
  readonly listed: readonly Row[];
  readonly errors: readonly (readonly ShownError[])[];
  readonly text: boolean;
}

/** What the page hands to its script. */
export interface BrowserData {
  readonly rows: readonly { readonly system: string; readonly corpus: string }[];
  readonly groups: Content["errors"];
}

const TASKS: Record<Task, string> = { timex: "Time expressions", entities: "Entities", pos: "Parts of speech" };

const MEANINGS: Record<ErrorKind, string> = {
  missed: "A gold span that no prediction was paired with",
  spurious: "A prediction that no gold span was paired with",
  "left edge": "The prediction starts in the wrong place",
  "right edge": "The prediction ends in the wrong place",
  split: "One gold span was predicted as several",
  merged: "Several gold spans were predicted as one",
  "wrong type": "The prediction has another type or label",
  "wrong value": "The prediction has another normalised value",
};

function asset(name: string): string {
  return readFileSync(packagePath(`dist/report/page/${name}`), "utf8").replace(/\r\n/g, "\n");
}

function options(names: readonly string[]): string {
  return names.map((name) => `<option value="${escapeHtml(name)}">${escapeHtml(name)}</option>`).join("");
}

function figure({ svg }: DrawnPlot, hidden = false): string {
  // A plot may shrink a little on a narrow screen. Past that it scrolls, so that its labels stay readable.
  const width = Number(/viewBox="0 0 ([\d.]+)/.exec(svg)?.[1]);
  return `<figure class="scroll" style="--width:${width}px"${hidden ? " hidden" : ""}>${svg}</figure>`;
}

function plotsSection(plots: readonly DrawnPlot[]): string {
  const cards = [...groupBy(plots, ({ kind }) => kind)].flatMap(([kind, same]) => {
    if (kind !== "confusion" || same.length === 1) return same.map((plot) => `<div class="card">${figure(plot)}</div>`);
    const choice = `<label>Confusions of <select id="confusion">${options(same.map(({ subject }) => subject))}</select></label>`;
    return `<div class="card">${choice}${same.map((plot, i) => figure(plot, i > 0)).join("")}</div>`;
  });
  return cards.length === 0 ? "" : `<div class="plots">${cards.join("\n")}</div>`;
}

function errorsSection({ results, listed, errors, text }: Content): string {
  if (listed.length === 0)
    return '<p class="card note">The folder held no predictions, so no errors can be listed.</p>';
  const nameOf = rowNamer(results.rows);
  const rows = listed.map((row) => ({ system: nameOf(row), corpus: row.test }));
  const data: BrowserData = { rows, groups: errors };
  const select = (id: "system" | "corpus", label: string, all: string): string =>
    `<label>${label} <select id="${id}"><option value="">${all}</option>${options(distinct(rows.map((row) => row[id])))}</select></label>`;
  // "wrong type 0" would flatter a system that gives no types.
  const unscored = (["type", "value"] as const).filter(
    (part) => !listed.some((row) => judgedIn(row, results.task)[part]),
  );
  const offered: readonly ErrorKind[] =
    ANNOTATIONS[results.task].unit === "word" ? ["wrong type", "missed"] : ERROR_KINDS;
  const possible = offered.filter((kind) => !unscored.some((part) => kind === `wrong ${part}`));
  const kinds = ["", ...possible].map((kind) => {
    const input = `<input type="radio" name="kind" value="${kind}"${kind === "" ? " checked" : ""}>`;
    const meaning = MEANINGS[kind as ErrorKind] ?? "An error can be of several kinds";
    return `<label title="${meaning}">${input}${kind || "all kinds"} <span></span></label>`;
  });
  const remarks = [
    text
      ? 'In context, <span class="gold">gold</span> is shaded and <span class="predicted">the prediction</span> is underlined.'
      : "Corpus text is left out, so errors are grouped by type.",
    listed.some(({ folds }) => folds?.some(({ repeat }) => repeat > 1)) ? "They are those of the first repeat." : "",
    listed.some(({ seeds = [] }) => seeds.length > 1) ? "They are those of the first seed." : "",
    listed.length < results.rows.length
      ? `The predictions of ${counted(results.rows.length - listed.length, "row")} were not at hand.`
      : "",
  ];
  return `<div class="card">
<form id="filters" autocomplete="off">
<div class="fields">
${select("system", "System", "All systems")}
${select("corpus", "Corpus", "All corpora")}
<label>Search <input id="search" type="search" placeholder="${text ? "Words, type, value or document" : "Type"}"></label>
</div>
<div class="kinds" role="radiogroup" aria-label="Kind of error">${kinds.join("")}</div>
</form>
<p class="note"><b id="count" role="status"></b> ${remarks.join(" ")}</p>
<noscript><p>The list needs JavaScript. The same errors are in errors.csv.</p></noscript>
<ol id="groups"></ol>
<button id="more" type="button" hidden>Show more</button>
</div>
<script type="application/json" id="data">${JSON.stringify(data).replace(/</g, "\\u003c")}</script>`;
}

function settingsSection({ rows }: Results): string {
  const plain = (value: unknown): string => (typeof value === "string" ? value : JSON.stringify(value));
  const described = (settings: Readonly<Record<string, unknown>> = {}): string =>
    Object.entries(settings)
      .map(([key, value]) => `${key}: ${[value].flat().map(plain).join(", ")}`)
      .join(" · ");
  const entries = [
    ...groupBy(
      rows.filter(({ settings }) => settings !== undefined),
      systemName,
    ),
  ].map(([name, members]) => {
    const tuned = members.flatMap((row) => (row.tuned ? `tuned on ${row.train}: ${described(row.tuned)}` : []));
    const lines = distinct([...members.map(({ settings }) => described(settings)), ...tuned]);
    return `<dt>${escapeHtml(name)}</dt>${lines.map((line) => `<dd>${escapeHtml(line)}</dd>`).join("")}`;
  });
  return entries.length === 0 ? "" : `<dl class="card">${entries.join("\n")}</dl>`;
}

/** The whole report. Its policy lets it run its own script and load nothing, so it cannot reach the network. */
export function reportPage(content: Content): string {
  const { results, plots, errors, text } = content;
  const signature = signatureLine(results.signature);
  const words = ANNOTATIONS[results.task].unit === "word";
  const tables = tablesOf(results).map((table, i) =>
    htmlTable(i === 0 ? { ...table, title: words ? "Accuracy" : "Precision, recall and F1" } : table, signature),
  );
  const sections = Object.entries({
    Scores: tables.join("\n"),
    Plots: plotsSection(plots),
    Errors: errorsSection(content),
    Settings: settingsSection(results),
  }).filter(([, html]) => html !== "");
  const facts = [
    TASKS[results.task],
    counted(distinct(results.rows.map(systemName)).length, "system"),
    counted(distinct(results.rows.map(({ test }) => test)).length, "test set"),
    results.design === "cross-domain"
      ? "cross-domain"
      : results.rows.some(({ folds }) => folds)
        ? "cross-validated"
        : "",
  ];
  const quotes = text && errors.length > 0;
  const script = asset("browser.js");
  const allowed = createHash("sha256").update(script).digest("base64");
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${allowed}'">
<title>${escapeHtml(results.name)} · timex report</title>
<style>${asset("style.css")}${asset("errors.css")}</style>
</head>
<body>
<header>
<h1>${escapeHtml(results.name)}</h1>
<p class="facts">${facts.filter(Boolean).join(" · ")} <span class="privacy${quotes ? " quotes" : ""}">${quotes ? "Quotes corpus text" : "No corpus text"}</span></p>
${results.notes.map((note) => `<p class="notice">${escapeHtml(note)}</p>`).join("\n")}
</header>
<nav>${sections.map(([name]) => `<a href="#${name.toLowerCase()}">${name}</a>`).join("")}</nav>
<main>
${sections.map(([name, html]) => `<section id="${name.toLowerCase()}">\n<h2>${name}</h2>\n${html}\n</section>`).join("\n")}
</main>
<footer class="note">Scores are percentages. Bold marks the best measured score, and a dash a score with nothing to count.
${words ? "" : "Strict scores need the exact span, and relaxed scores any overlap."}</footer>
<script type="module">${script}</script>
</body>
</html>
`;
}
