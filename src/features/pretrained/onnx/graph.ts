// An exported encoder gives only its last layer, and the runtime can fetch nothing but a graph's outputs. So this
// reads just enough of the ONNX file, a protocol buffer, to find the other layers and declare them as outputs.

/** Field numbers in onnx.proto. */
const MODEL_GRAPH = 7;
const GRAPH_NODE = 1;
const GRAPH_OUTPUT = 12;
const NODE_INPUT = 1;
const NODE_OUTPUT = 2;
const VALUE_NAME = 1;

const [VARINT, FIXED_64, DELIMITED, FIXED_32] = [0, 1, 2, 5];

/** The contents of a message's length-delimited fields that have this number. */
function fieldsOf(message: Buffer, number: number): Buffer[] {
  const found: Buffer[] = [];
  let at = 0;
  const varint = (): number => {
    let value = 0;
    for (let weight = 1; ; weight *= 128) {
      const byte = message.readUInt8(at++);
      value += (byte & 127) * weight;
      if (byte < 128) return value;
    }
  };
  while (at < message.length) {
    const tag = varint();
    const type = tag & 7;
    if (type === VARINT) varint();
    else if (type === FIXED_64 || type === FIXED_32) at += type === FIXED_64 ? 8 : 4;
    else if (type !== DELIMITED) throw new RangeError("it is not a protocol buffer");
    else {
      const length = varint();
      if (tag >>> 3 === number) found.push(message.subarray(at, at + length));
      at += length;
    }
  }
  if (at > message.length) throw new RangeError("it is cut short");
  return found;
}

function field(number: number, content: Buffer): Buffer {
  const head = [8 * number + DELIMITED];
  let rest = content.length;
  for (; rest >= 128; rest >>>= 7) head.push(128 + (rest & 127));
  return Buffer.concat([Buffer.from([...head, rest]), content]);
}

/** In BERT and its kin, a layer ends by adding the bias of a normalisation, and exporters keep the names of weights. */
const LAST_BIAS = /(?:^|\.)(?:embeddings\.LayerNorm|layer\.(\d+)\.(?:output\.LayerNorm|output_layer_norm))\.bias$/;

/** The graph's name for the vectors after each layer, from the embeddings at 0. Empty unless all are found. */
export function layerNames(model: Buffer): string[] {
  const names: string[] = [];
  for (const node of fieldsOf(model, MODEL_GRAPH).flatMap((graph) => fieldsOf(graph, GRAPH_NODE))) {
    const inputs = fieldsOf(node, NODE_INPUT);
    const match = inputs.map((input) => LAST_BIAS.exec(String(input))).find(Boolean);
    if (match && inputs.length > 1) names[Number(match[1] ?? -1) + 1] = String(fieldsOf(node, NODE_OUTPUT)[0]);
  }
  return names.length > 1 && Array.from(names).every(Boolean) ? names : [];
}

/** The model with more outputs. A message that is given twice is merged, so they are simply appended. */
export function withOutputs(model: Buffer, names: readonly string[]): Buffer {
  const outputs = fieldsOf(model, MODEL_GRAPH).flatMap((graph) => fieldsOf(graph, GRAPH_OUTPUT));
  const declared = outputs.map((output) => String(fieldsOf(output, VALUE_NAME)[0]));
  const added = names
    .filter((name) => !declared.includes(name))
    .map((name) => field(GRAPH_OUTPUT, field(VALUE_NAME, Buffer.from(name))));
  return Buffer.concat([model, field(MODEL_GRAPH, Buffer.concat(added))]);
}
