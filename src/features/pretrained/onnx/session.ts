import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { InputError, messageOf } from "../../../base/errors.js";
import { readBytes } from "../../../base/files.js";
import { encoderFiles, notAnEncoder } from "./files.js";
import { layerNames, withOutputs } from "./graph.js";
import { type InferenceSession, importPackage, RUNTIME, type Runtime } from "./packages.js";
import { type PieceCutter, pieceCutter, windowsOf } from "./pieces.js";

/** How a token's vector is made. It is part of the model file's format. */
export type Pooling = {
  /** The layers whose vectors are averaged, from the embeddings at 0. None stands for the graph's own output. */
  readonly layers: readonly number[];
  /** Whether a token has the vector of its first word piece, or the mean over them all. */
  readonly pooling: "first" | "mean";
};

export interface Shape {
  /** The length of a vector. */
  readonly size: number;
  /** How many layers follow the embeddings, or 0 if they cannot be told apart. */
  readonly depth: number;
}

const OUTPUTS = ["last_hidden_state", "token_embeddings"];
/** The value that each other input has throughout. */
const CONSTANT_INPUTS: Readonly<Record<string, number>> = { attention_mask: 1, token_type_ids: 0 };

/** An encoder in memory. */
export class Session {
  private constructor(
    private readonly name: string,
    private readonly runtime: Runtime,
    private readonly graph: InferenceSession,
    private readonly layers: readonly string[],
    private readonly output: string,
    readonly cutter: PieceCutter,
  ) {}

  static async open(name: string, folder: string): Promise<Session> {
    const runtime = await importPackage(RUNTIME);
    const file = join(folder, encoderFiles(name, (one) => existsSync(join(folder, one)))[0]);
    const bytes = readBytes(file);
    let layers: string[];
    let graph: InferenceSession;
    try {
      layers = layerNames(bytes);
      graph = await runtime.InferenceSession.create(withOutputs(bytes, layers), {
        // Jobs already run side by side, and a result must not depend on the number of threads.
        intraOpNumThreads: 1,
        logSeverityLevel: 4,
        extra: { session: { model_external_initializers_file_folder_path: dirname(file) } },
      });
    } catch (error) {
      const pointer = bytes.toString("latin1", 0, 64).includes("git-lfs");
      const cause = pointer ? 'it only points to the model: run "git lfs pull"' : messageOf(error);
      throw new InputError(`this is not an ONNX model that can be run (${cause}).`, { file });
    }
    const { inputNames, outputNames } = graph;
    if (inputNames.filter((input) => !(input in CONSTANT_INPUTS)).join() !== "input_ids") {
      throw notAnEncoder(name, `its inputs are ${inputNames.slice(0, 5).join(", ")}`);
    }
    const output = OUTPUTS.find((one) => outputNames.includes(one)) ?? layers.at(-1);
    if (output === undefined) throw notAnEncoder(name, `it gives ${outputNames.join(", ")}, and no ${OUTPUTS[0]}`);
    return new Session(name, runtime, graph, layers, output, await pieceCutter(folder));
  }

  /** For each output, a vector for each piece. Inputs run one at a time, so none is padded or depends on another. */
  private async run(pieces: readonly number[], outputs: readonly string[]): Promise<Float32Array[]> {
    const feeds = this.graph.inputMetadata.map((input) => {
      const values = input.name === "input_ids" ? pieces : pieces.map(() => CONSTANT_INPUTS[input.name]);
      const type = input.type === "int32" ? "int32" : "int64";
      return [input.name, new this.runtime.Tensor(type, values, [1, pieces.length])];
    });
    const results = await this.graph.run(Object.fromEntries(feeds), [...new Set(outputs)]);
    return outputs.map((output) => {
      const { type, dims, data } = results[output];
      if (dims.length !== 3 || dims[1] !== pieces.length)
        throw notAnEncoder(this.name, "it gives no vector for each word");
      if (type !== "float32") throw new InputError(`the encoder "${this.name}" gives ${type}. Export it as float32.`);
      return data as Float32Array;
    });
  }

  /** Tries the encoder on a word. */
  async shape(): Promise<Shape> {
    const pieces = [...this.cutter.before, ...this.cutter.piecesOf("a"), ...this.cutter.after];
    const [vectors] = await this.run(pieces, [this.output]);
    return { size: vectors.length / pieces.length, depth: Math.max(0, this.layers.length - 1) };
  }

  /** A row of `size` for each word of a sentence. A word with no pieces, such as a zero-width space, has zeros. */
  async encode(words: readonly string[], { layers, pooling }: Pooling, size: number): Promise<Float32Array> {
    const { before, after, capacity } = this.cutter;
    const outputs = layers.length === 0 ? [this.output] : layers.map((layer) => this.layers[layer]);
    const cut = words.map((word) => this.cutter.piecesOf(word));
    const pieces = cut.flat();
    const owners = cut.flatMap((own, word) => own.map(() => word));
    const shares = cut.flatMap((own) => own.map((_, at) => (pooling === "mean" ? 1 / own.length : Number(at === 0))));
    const rows = new Float32Array(words.length * size);
    for (const { start, end, from, to } of windowsOf(pieces.length, capacity)) {
      for (const vectors of await this.run([...before, ...pieces.slice(start, end), ...after], outputs)) {
        for (let piece = from; piece < to; piece++) {
          const [source, row] = [(before.length + piece - start) * size, owners[piece] * size];
          const share = shares[piece] / outputs.length;
          for (let i = 0; i < size; i++) rows[row + i] += share * vectors[source + i];
        }
      }
    }
    if (!rows.every(Number.isFinite))
      throw new InputError(`the encoder "${this.name}" gave values that are not numbers.`);
    return rows;
  }

  release(): Promise<void> {
    return this.graph.release();
  }
}
