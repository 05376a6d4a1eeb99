// The report's script, which is copied into the page. It may import types only, and sets text, never markup.
import type { ShownError, ShownSpan } from "../error-list.js";
import type { BrowserData } from "./page.js";

const GROUPS_AT_ONCE = 20;
const EXAMPLES_AT_ONCE = 25;

function byId<T extends HTMLElement = HTMLInputElement>(id: string): T {
  return document.getElementById(id) as T;
}

function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(tag);
  if (className !== "") made.className = className;
  made.append(...children);
  return made;
}

function figure(count: number): string {
  return count.toLocaleString("en-US");
}

/** The context in pieces, cut wherever a gold or predicted span starts or ends. */
function inContext({ gold, predicted }: ShownError, context: string): (Node | string)[] {
  const edges = [...gold, ...predicted].flatMap(({ at }) => at ?? []);
  const cuts = [...new Set([0, ...edges, context.length])].sort((a, b) => a - b);
  return cuts.slice(1).flatMap((end, i) => {
    const covers = ({ at }: ShownSpan): boolean => at !== undefined && at[0] <= cuts[i] && end <= at[1];
    const classes = `${gold.some(covers) ? "gold" : ""} ${predicted.some(covers) ? "predicted" : ""}`.trim();
    const piece = context.slice(cuts[i], end).replace(/\s*\n\s*/g, " ↵ ");
    return classes === "" ? piece : element("span", classes, piece);
  });
}

function example(error: ShownError, { rows }: BrowserData): HTMLElement {
  const { place, kinds, gold, predicted } = error;
  const { system, corpus } = rows[error.row];
  const values = (spans: readonly ShownSpan[]): string => spans.map(({ value }) => value ?? "no value").join(", ");
  const verdict = kinds.includes("wrong value") ? `gold ${values(gold)}, predicted ${values(predicted)}` : "";
  const context = element("p", "context", ...inContext(error, place?.context ?? ""));
  if (place?.offset) context.prepend("… ");
  if (place?.continues) context.append(" …");
  context.dir = "auto";
  const source = element("p", "source", [system, corpus, place?.document].join(" · "));
  return element("div", "example", context, verdict && element("p", "values", verdict), source);
}

function side(label: string, className: string, spans: readonly ShownSpan[]): HTMLElement | string {
  const shown = spans.flatMap(({ text, type }) => [
    " ",
    element("span", className, text ?? type ?? "span"),
    text === undefined || type === undefined ? "" : element("small", "", type),
  ]);
  return spans.length === 0 ? "" : element("span", "side", element("i", "", label), ...shown);
}

/** How often each system made an error, which is all that there is to show without the text. */
function tallies(errors: readonly ShownError[], { rows }: BrowserData): HTMLElement {
  const counts = rows.map(() => 0);
  for (const { row } of errors) counts[row]++;
  const shares = rows.flatMap(({ system, corpus }, i) =>
    counts[i] ? `${system} on ${corpus}: ${figure(counts[i])}` : [],
  );
  return element("p", "source", shares.join(" · "));
}

function examples(errors: readonly ShownError[], data: BrowserData): HTMLElement[] {
  const list = element("div", "", example(errors[0], data));
  const button = element("button", "link");
  const update = (): void => {
    const left = errors.length - list.children.length;
    button.textContent =
      left > EXAMPLES_AT_ONCE ? `Show ${EXAMPLES_AT_ONCE} more of ${figure(left)}` : `Show ${left} more`;
    button.hidden = left === 0;
  };
  button.addEventListener("click", () => {
    const { length } = list.children;
    list.append(...errors.slice(length, length + EXAMPLES_AT_ONCE).map((error) => example(error, data)));
    update();
  });
  update();
  return [list, button];
}

function group(errors: readonly ShownError[], data: BrowserData): HTMLElement {
  const [{ kinds, gold, predicted, place }] = errors;
  const badges = kinds.map((kind) => element("span", "kind", kind));
  const head = element(
    "p",
    "mistake",
    ...badges,
    side("gold", "gold", gold),
    side("predicted", "predicted", predicted),
  );
  const body = place === undefined ? [tallies(errors, data)] : examples(errors, data);
  return element("li", "", element("span", "times", `${figure(errors.length)}×`), element("div", "", head, ...body));
}

function mentions({ gold, predicted, place }: ShownError, query: string): boolean {
  const fields = [...gold, ...predicted].flatMap(({ text, type, value }) => [text, type, value]);
  return [...fields, place?.document].some((field) => field?.toLowerCase().replace(/\s+/g, " ").includes(query));
}

function startErrorBrowser(data: BrowserData): void {
  const [form, list, more] = ["filters", "groups", "more"].map((id) => byId<HTMLElement>(id));
  const radios = [...form.querySelectorAll<HTMLInputElement>("[name=kind]")];
  let matching: ShownError[][] = [];

  const extend = (): void => {
    const { length } = list.children;
    list.append(...matching.slice(length, length + GROUPS_AT_ONCE).map((errors) => group(errors, data)));
    more.hidden = list.children.length === matching.length;
  };
  const filter = (): void => {
    const [system, corpus, search] = ["system", "corpus", "search"].map((id) => byId(id).value);
    const query = search.trim().toLowerCase();
    const chosen = data.rows.map((row) => ["", row.system].includes(system) && ["", row.corpus].includes(corpus));
    const found = data.groups
      .map((errors) => errors.filter((error) => chosen[error.row] && (query === "" || mentions(error, query))))
      .filter(({ length }) => length > 0);
    for (const radio of radios) {
      const groups = found.filter(([{ kinds }]) => radio.value === "" || kinds.some((kind) => kind === radio.value));
      const count = groups.reduce((sum, { length }) => sum + length, 0);
      (radio.nextElementSibling as HTMLElement).textContent = figure(count);
      radio.parentElement?.classList.toggle("empty", count === 0);
      if (!radio.checked) continue;
      matching = groups.sort((a, b) => b.length - a.length);
      byId("count").textContent =
        count === 0 ? "No errors." : count === 1 ? "1 error." : `${figure(count)} errors, the most frequent first.`;
    }
    list.replaceChildren();
    extend();
  };

  form.addEventListener("input", filter);
  form.addEventListener("submit", (event) => event.preventDefault());
  more.addEventListener("click", extend);
  filter();
}

function startPlotChoice(select: HTMLSelectElement): void {
  const figures = [...(select.closest(".card")?.querySelectorAll("figure") ?? [])];
  const show = (): void => {
    for (const [i, plot] of figures.entries()) plot.hidden = i !== select.selectedIndex;
  };
  select.addEventListener("input", show);
  show();
}

if (byId("data") !== null) startErrorBrowser(JSON.parse(byId("data").textContent ?? ""));
if (byId("confusion") !== null) startPlotChoice(byId<HTMLSelectElement>("confusion"));
