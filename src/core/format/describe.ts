import type { Amount, Fields, TimeTree } from "../tree.js";
import { clockText } from "./value.js";

function amountsText(amounts: readonly Amount[]): string {
  const each = amounts.map(
    ({ count, unit, working, limits }) =>
      `${count ?? limits?.join(" to ") ?? "some"} ${working ? "working " : ""}${unit}`,
  );
  return each.join(" + ") || "some time";
}

function fieldsText({ holiday, clock, zone, order, weekend, ...numbered }: Fields): string {
  return [
    holiday?.name,
    ...Object.entries(numbered).map(([field, value]) => value !== undefined && `${field} ${value}`),
    order && "or the reverse",
    weekend && "weekend",
    clock && clockText(3600 * clock.hour + 60 * clock.minute + (clock.second ?? 0), clock.second !== undefined),
    zone?.name,
  ]
    .filter(Boolean)
    .join(", ");
}

function operationText(tree: TimeTree): string {
  switch (tree.op) {
    case "anchor":
      return tree.to === "text" ? "last date" : tree.to;
    case "year":
      return `${tree.grain}(${tree.digits === 2 ? "'" : ""}${tree.year > 0 || tree.digits ? tree.year : `${1 - tree.year} BC`})`;
    case "find": {
      const place = tree.within ? ` in ${describe(tree.within)}` : tree.from ? ` from ${describe(tree.from)}` : "";
      return `${tree.direction ?? "find"}(${fieldsText(tree.fields)}${place})`;
    }
    case "enclosing":
      return `${tree.unit} of(${describe(tree.of)})`;
    case "shift":
      return `shift(${describe(tree.from)}, ${tree.sign < 0 ? "-" : "+"}${amountsText(tree.by)})`;
    case "nth":
      return `nth(${tree.n}, ${tree.weekday ? `weekday ${tree.weekday}` : tree.unit} in ${describe(tree.of)})`;
    case "feast":
      return `feast(${tree.calendar})`;
    case "unvalued":
      return "unvalued";
    case "ref":
      return tree.value;
    case "period":
      return `period(${amountsText(tree.amounts)})`;
    case "between":
      return `between(${describe(tree.from)}, ${describe(tree.to)})`;
    case "every":
      return `every(${[tree.of && describe(tree.of), tree.freq, ...(tree.on ?? []).map((on) => `on ${describe(on)}`)].filter(Boolean).join(", ")})`;
    case "either":
      return `if ${tree.when}(${describe(tree.use)}, else ${describe(tree.otherwise)})`;
  }
}

/** The operations on one line, such as `shift(now, -3 day)`. */
export function describe(tree: TimeTree): string {
  return tree.mod === undefined ? operationText(tree) : `${tree.mod}(${operationText(tree)})`;
}
