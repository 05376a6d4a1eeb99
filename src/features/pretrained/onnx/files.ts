// The layout of an encoder's folder, as the Hugging Face Hub and its exporter have it. Only JSON and ONNX are ever read.
import { InputError, messageOf } from "../../../base/errors.js";
import { readBytes } from "../../../base/files.js";

const GRAPHS = ["onnx/model.onnx", "model.onnx"];

export type Json = Readonly<Record<string, unknown>>;

export function readJson(path: string): Json {
  const text = readBytes(path)
    .toString("utf8")
    .replace(/^\uFEFF/, "");
  try {
    return { ...JSON.parse(text) };
  } catch (error) {
    throw new InputError(`this is not valid JSON (${messageOf(error)}). Copy it again.`, { file: path });
  }
}

export function notAnEncoder(name: string, cause: string): InputError {
  return new InputError(`"${name}" is not a text encoder: ${cause}. Use one such as Xenova/all-MiniLM-L6-v2.`);
}

/** Refuses what config.json shows to be another kind of model, which spares downloading it. */
export function requireEncoderConfig(name: string, config: Json): void {
  const kinds = [config.architectures ?? []].flat().join(", ");
  if (config.is_encoder_decoder === true) throw notAnEncoder(name, `it is a sequence-to-sequence model (${kinds})`);
  if (config.is_decoder === true || /ForCausalLM|GPT/.test(kinds)) {
    throw notAnEncoder(name, `it is a decoder, which generates text (${kinds})`);
  }
}

/** The files that make up an encoder, of those that a folder or repository `has`. The graph comes first. */
export function encoderFiles(name: string, has: (file: string) => boolean): string[] {
  const graph = GRAPHS.find(has);
  if (graph === undefined) {
    const fix =
      "Name an ONNX export of it, or make one: optimum-cli export onnx --task feature-extraction -m NAME FOLDER.";
    throw new InputError(`the encoder "${name}" has no ${GRAPHS.join(" or ")}. ${fix}`);
  }
  const needed = ["config.json", "tokenizer.json"];
  const absent = needed.find((file) => !has(file));
  if (absent !== undefined) throw new InputError(`the encoder "${name}" has no ${absent}, which must lie at its top.`);
  return [graph, ...needed, ...["tokenizer_config.json", `${graph}_data`].filter(has)];
}
