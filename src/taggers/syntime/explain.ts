import type { Expression, Reason } from "./merge.js";
import type { Run } from "./segments.js";

const REASONS: Readonly<Record<Reason, string>> = {
  adjacent: "are adjacent",
  overlapping: "overlap",
  comma: "share a comma between different types",
};

/** The types, segments and merges behind an expression, in the notation of the paper's Figure 4. */
export function explanationOf(text: string, run: Run, { first, last, segments, reasons }: Expression): string[] {
  const words = (from: number, to: number): string => text.slice(run[from].start, run[to].end).replace(/\s+/g, " ");
  const [from, to] = [segments[0].first, segments[segments.length - 1].last];
  const types = run.slice(from, to + 1).map(({ type }, index) => `${type}/${words(from + index, from + index)}`);
  const named = segments.map(
    (segment, index) => `s${index + 1} [${words(segment.first, segment.last)}]${segment.dependent ? " dependent" : ""}`,
  );
  const merges = reasons.map((reason, index) => `s${index + 1} and s${index + 2} ${REASONS[reason]}`);
  const edges = [from < first ? words(from, first - 1) : [], last < to ? words(last + 1, to) : []].flat();
  return [
    `types:    ${types.join("  ")}`,
    `segments: ${named.join("  ")}`,
    `merges:   ${merges.join("; ") || "none"}`,
    ...(edges.length === 0 ? [] : [`trimmed:  ${edges.map((edge) => `[${edge}]`).join("  ")}`]),
  ];
}
