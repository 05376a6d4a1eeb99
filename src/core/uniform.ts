// V8 reads objects fastest when they all have the same keys in the same order. Operations build trees in many ways,
// and each is resolved again and again, so a reading keeps a copy in which every node has every key.
import type { Fields, TimeTree } from "./tree.js";

type AnyNode<Node = TimeTree> = { readonly [Key in Node extends unknown ? keyof Node : never]?: unknown };

function uniformFields(fields: Fields): Fields {
  const { holiday, half, quarter, season, month, week, day, order, weekend, weekday, part, clock, zone } = fields;
  const named = holiday && { name: holiday.name, date: uniform(holiday.date) };
  return { holiday: named, half, quarter, season, month, week, day, order, weekend, weekday, part, clock, zone };
}

const child = (node: unknown): TimeTree | undefined =>
  typeof node === "object" ? uniform(node as TimeTree) : (node as undefined);

export function uniform(tree: TimeTree): TimeTree {
  const node: AnyNode = tree;
  const copy: Required<AnyNode> = {
    op: node.op,
    mod: node.mod,
    fiscal: node.fiscal,
    fields: node.fields && uniformFields(node.fields as Fields),
    within: child(node.within),
    from: child(node.from),
    to: child(node.to),
    of: child(node.of),
    use: child(node.use),
    otherwise: child(node.otherwise),
    direction: node.direction,
    year: node.year,
    grain: node.grain,
    digits: node.digits,
    unit: node.unit,
    by: node.by,
    sign: node.sign,
    exact: node.exact,
    n: node.n,
    weekday: node.weekday,
    working: node.working,
    calendar: node.calendar,
    month: node.month,
    day: node.day,
    value: node.value,
    amounts: node.amounts,
    quant: node.quant,
    freq: node.freq,
    on: node.on,
    rate: node.rate,
    when: node.when,
    reason: node.reason,
  };
  return copy as TimeTree;
}
