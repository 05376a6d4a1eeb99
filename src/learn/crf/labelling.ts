import { type Allowed, BOUNDARY } from "./graph.js";

export const OUTSIDE = 0;

/** What labels mean. Label 0 is outside, and then each class of span has a label for each role of a token in it. */
export interface Labelling {
  readonly labelCount: number;
  readonly classCount: number;
  /** -1 for the outside label. */
  classOf(label: number): number;
  /** Whether some marking of spans puts these two labels side by side. */
  readonly allowed: Allowed;
}

/** `scheme` is `IO`, `BIO` or `BIOES`, and a class's labels are in the order of its letters. */
export function labellingOf(labelCount: number, scheme: string): Labelling {
  const roles = scheme.replace("O", "");
  const classOf = (label: number): number => Math.floor((label - 1) / roles.length);
  const isIn = (label: number, some: string): boolean =>
    label !== OUTSIDE && label !== BOUNDARY && some.includes(roles[(label - 1) % roles.length]);
  const allowed: Allowed = (from, to) => {
    if (roles.includes("B") && isIn(to, "IE")) return isIn(from, "BI") && classOf(from) === classOf(to);
    return !(roles.includes("E") && isIn(from, "BI"));
  };
  return { labelCount, classCount: (labelCount - 1) / roles.length, classOf, allowed };
}
