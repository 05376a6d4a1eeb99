/**
 * The paths that a CRF chooses among. First-order, second-order and precursor-induced CRFs differ only in this graph.
 * It is part of the model file's format.
 */
export type StateGraph = {
  readonly stateCount: number;
  /** State `s` is scored by column `columns[s]` of the observation weights. States may share a column. */
  readonly columns: Int32Array;
  readonly columnCount: number;
  /**
   * The allowed transitions, each with a weight of its own. The edges into state `s` are numbered from
   * `edgeStarts[s]` up to `edgeStarts[s + 1]`, and edge `e` comes from state `sources[e]`, in ascending order.
   */
  readonly edgeStarts: Int32Array;
  readonly sources: Int32Array;
  /** 1 for each state in which a sequence may start. */
  readonly initial: Uint8Array;
  /** 1 for each state in which a sequence may end. */
  readonly final: Uint8Array;
};

/** Stands for a sequence's start as `from`, and for its end as `to`. */
export const BOUNDARY = -1;

export type Allowed = (from: number, to: number) => boolean;

/** A graph with a state for each entry of `columns`. */
export function stateGraph(columns: readonly number[], allowed: Allowed = () => true): StateGraph {
  const stateCount = columns.length;
  const edgeStarts = new Int32Array(stateCount + 1);
  const sources: number[] = [];
  for (let to = 0; to < stateCount; to++) {
    for (let from = 0; from < stateCount; from++) if (allowed(from, to)) sources.push(from);
    edgeStarts[to + 1] = sources.length;
  }
  return {
    stateCount,
    columns: Int32Array.from(columns),
    columnCount: columns.reduce((count, column) => Math.max(count, column + 1), 0),
    edgeStarts,
    sources: Int32Array.from(sources),
    initial: Uint8Array.from(columns, (_, state) => Number(allowed(BOUNDARY, state))),
    final: Uint8Array.from(columns, (_, state) => Number(allowed(state, BOUNDARY))),
  };
}

/** The first-order graph: a state and a column for each label. */
export function chainGraph(labelCount: number, allowed?: Allowed): StateGraph {
  return stateGraph(
    Array.from({ length: labelCount }, (_, label) => label),
    allowed,
  );
}

/** The number of the edge between two states, or -1 if the transition is not allowed. */
export function edgeBetween({ edgeStarts, sources }: StateGraph, from: number, to: number): number {
  for (let edge = edgeStarts[to]; edge < edgeStarts[to + 1]; edge++) if (sources[edge] === from) return edge;
  return -1;
}
