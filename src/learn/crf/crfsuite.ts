import { InputError } from "../../base/errors.js";
import { binaryOnly } from "../engines/installed.js";
import { runEngine } from "../engines/run.js";
import type { TrainingSet } from "../matrix.js";
import { sparseWeights } from "../weights.js";
import { BOUNDARY, chainGraph, edgeBetween, type StateGraph } from "./graph.js";
import type { CrfFit, CrfModel } from "./model.js";
import type { CrfOptions } from "./options.js";

/** Byte offsets in a model file's header, and sizes in its table of weights (crf1d_model.c). */
const HEADER = { weights: 28, labels: 32, attributes: 36 };
const TABLE_HEADER = 12;
const RECORD = 20;
const TRANSITION = 1;

/** Our number for each of CRFsuite's, from the string table that starts at `start` (cqdb.c). */
function readNumbers(file: Buffer, start: number): Int32Array {
  const index = start + file.readUInt32LE(start + 20);
  return new Int32Array(file.readUInt32LE(start + 16)).map((_, id) => {
    const entry = start + file.readUInt32LE(index + 4 * id);
    return Number(file.toString("latin1", entry + 8, entry + 7 + file.readUInt32LE(entry + 4)));
  });
}

function readModel(file: Buffer, graph: StateGraph, attributeCount: number): CrfModel {
  const labels = readNumbers(file, file.readUInt32LE(HEADER.labels));
  const attributes = readNumbers(file, file.readUInt32LE(HEADER.attributes));
  const table = file.readUInt32LE(HEADER.weights);
  const transitions = new Float32Array(graph.sources.length);
  const recordsOf: number[][] = Array.from({ length: attributeCount }, () => []);
  const target = (record: number) => labels[file.readUInt32LE(record + 8)];
  const weight = (record: number) => file.readDoubleLE(record + 12);
  for (let i = 0, record = table + TABLE_HEADER; i < file.readUInt32LE(table + 8); i++, record += RECORD) {
    const source = file.readUInt32LE(record + 4);
    if (file.readUInt32LE(record) === TRANSITION) {
      const edge = edgeBetween(graph, labels[source], target(record));
      if (edge >= 0) transitions[edge] = weight(record);
    } else recordsOf[attributes[source]].push(record);
  }
  const observations = sparseWeights(attributeCount, graph.columnCount, (attribute, add) => {
    for (const record of recordsOf[attribute]) add(target(record), weight(record));
  });
  return { graph, observations, transitions };
}

/**
 * CRFsuite knows only the labels that it sees, so nothing in its model keeps the others from winning. Label 0 stays,
 * because as the outside label it gives every sequence a path.
 */
function withoutUnseen(graph: StateGraph, labels: Int32Array): StateGraph {
  const kept = new Set(labels).add(0).add(BOUNDARY);
  return chainGraph(graph.stateCount, (from, to) => {
    if (!kept.has(from) || !kept.has(to)) return false;
    if (from === BOUNDARY) return graph.initial[to] === 1;
    return to === BOUNDARY ? graph.final[from] === 1 : edgeBetween(graph, from, to) >= 0;
  });
}

/** CRFsuite trains with every transition allowed; the graph's limits apply when the model tags. */
export async function fitWithCrfsuite(
  { matrix, labels, labelCount }: TrainingSet,
  graph: StateGraph,
  { l1, l2, iterations, tolerance }: CrfOptions,
): Promise<CrfFit & { readonly seconds: number }> {
  if (matrix.dense !== undefined) throw binaryOnly("crfsuite");
  if (graph.columns.some((column, state) => column !== state)) {
    throw new InputError(
      'engine "crfsuite" cannot share weights among labels, as this model does. Use engine "timex".',
    );
  }
  const { result, log } = await runEngine("crfsuite", {
    set: { matrix, labels, labelCount },
    parameters: {
      c1: l1,
      c2: l2,
      max_iterations: Math.min(iterations, 2 ** 31 - 1),
      delta: tolerance,
      "feature.possible_transitions": 1,
    },
  });
  const file = Buffer.from(result.file.buffer, result.file.byteOffset, result.file.length);
  const [, lastIteration = 0, loss = 0] = [...log.matchAll(/#(\d+) \*+\s+Loss: (\S+)/g)].at(-1) ?? [];
  return {
    model: readModel(file, withoutUnseen(graph, labels), matrix.attributeCount),
    objective: Number(loss),
    iterations: Number(lastIteration),
    seconds: result.seconds,
  };
}
