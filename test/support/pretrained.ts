// Invented words with invented vectors, in each form that the pretrained groups read.
import { createRequire } from "node:module";
import { jsonl, marked } from "./documents.js";
import { need } from "./environment.js";

const FILLERS = "we they saw took left near with and".split(" ");
const DRUGS = ["zorvex", "quilam", "brindol"];
const CITIES = ["tavish", "ulmera", "pexford"];
const WORDS = [...FILLERS, ...DRUGS, ...CITIES];

/** The first two dimensions say whether a word is a drug or a city. */
export const vectorOf = (word) => [
  Number(DRUGS.includes(word)),
  Number(CITIES.includes(word)),
  Math.fround(Math.sin(WORDS.indexOf(word)) / 8),
];

/** Any of these words may stand anywhere, so only what is known of a word tells its label. */
function corpusOf(drugs, cities, fillers) {
  const middles = [...drugs.map((one) => `[${one}|DRUG]`), ...cities.map((one) => `[${one}|CITY]`), ...fillers];
  return jsonl(FILLERS.slice(0, 5).flatMap((a) => middles.map((middle) => marked(`${a} ${middle} ${a}`))));
}

/** The test corpus has none of the training corpus's drugs and cities. */
export const FILES = {
  "train.jsonl": corpusOf(DRUGS.slice(0, 2), CITIES.slice(0, 2), FILLERS.slice(0, 7)),
  "test.jsonl": corpusOf(DRUGS.slice(2), CITIES.slice(2), FILLERS.slice(7)),
  "glove.txt": WORDS.map((word) => `${word} ${vectorOf(word).join(" ")}\n`).join(""),
  "paths.txt": WORDS.map((word, at) => `${vectorOf(word).slice(0, 2).join("")}00${at.toString(2)}\t${word}\t7\n`).join(
    "",
  ),
};

function varint(value) {
  return value < 128 ? [value] : [128 + (value % 128), ...varint(Math.floor(value / 128))];
}

/** A protocol buffer, from pairs of a field's number and a number, a string or bytes. */
function message(...fields) {
  const parts = fields.flatMap(([number, value]) => {
    if (typeof value === "number") return [[...varint(8 * number), ...varint(value)]];
    return [[...varint(8 * number + 2), ...varint(Buffer.byteLength(value))], value];
  });
  return Buffer.concat(parts.map((part) => Buffer.from(part)));
}

const floats = (values) => Buffer.from(Float32Array.from(values).buffer);
const [FLOAT, INT64] = [1, 7];
const node = (type, inputs, output, ...more) => [
  1,
  message(...inputs.map((one) => [1, one]), [2, output], [4, type], ...more),
];
const weights = (name, dims, ...data) => [5, message(...dims.map((dim) => [1, dim]), [2, FLOAT], [8, name], ...data)];
const typed = (name, type) => message([1, name], [2, message([1, message([1, type])])]);

export const PIECES = ["[UNK]", "[CLS]", "[SEP]", "a", "##s", ...WORDS];

/**
 * The files of an encoder with one layer, which adds the mean over its input to each piece's embedding, and then 1.
 * It takes 8 pieces at a time. `external` keeps its embeddings in a file of their own.
 */
export function tinyEncoder(
  folder,
  { input = "input_ids", output = "last_hidden_state", config = {}, named = true, external = false } = {},
) {
  const [first, second] = named ? ["embeddings.LayerNorm.bias", "encoder.layer.0.output.LayerNorm.bias"] : ["b0", "b1"];
  const table = floats(PIECES.flatMap(vectorOf));
  const location = [
    [13, message([1, "location"], [2, "model.onnx_data"])],
    [14, 1],
  ];
  const graph = message(
    node("Gather", ["table", input], "embedded"),
    node("Add", ["embedded", first], "hidden"),
    node("ReduceMean", ["hidden"], "mean", [5, message([1, "axes"], [8, 1], [20, 7])]),
    node("Add", ["hidden", "mean"], "mixed"),
    node("Add", ["mixed", second], output),
    [2, "tiny"],
    weights("table", [PIECES.length, 3], ...(external ? location : [[9, table]])),
    weights(first, [3], [9, floats([0, 0, 0])]),
    weights(second, [3], [9, floats([1, 1, 1])]),
    [11, typed(input, INT64)],
    [12, typed(output, FLOAT)],
  );
  const vocab = Object.fromEntries(PIECES.map((piece, id) => [piece, id]));
  const tokenizer = {
    added_tokens: [],
    normalizer: { type: "BertNormalizer", clean_text: true, lowercase: true },
    pre_tokenizer: { type: "BertPreTokenizer" },
    post_processor: { type: "BertProcessing", cls: ["[CLS]", 1], sep: ["[SEP]", 2] },
    decoder: null,
    model: { type: "WordPiece", unk_token: "[UNK]", continuing_subword_prefix: "##", vocab },
  };
  return {
    [`${folder}/model.onnx`]: message([1, 7], [7, graph], [8, message([2, 11])]),
    [`${folder}/config.json`]: JSON.stringify({ max_position_embeddings: 8, ...config }),
    [`${folder}/tokenizer.json`]: JSON.stringify(tokenizer),
    ...(external && { [`${folder}/model.onnx_data`]: table }),
  };
}

export function needRuntime(context) {
  const installed = (name) => {
    try {
      return Boolean(createRequire(import.meta.url).resolve(name));
    } catch {
      return false;
    }
  };
  const packages = ["onnxruntime-node", "@huggingface/tokenizers", "@huggingface/hub"];
  need(context, packages.every(installed), `${packages.join(", ")} (see docs/pretrained-features.md)`);
}
