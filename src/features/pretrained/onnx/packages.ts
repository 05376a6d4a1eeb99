// The optional packages, with types for the parts that are used, so that timex compiles where they are not installed.

export const RUNTIME = "onnxruntime-node";
export const TOKENIZERS = "@huggingface/tokenizers";
export const HUB = "@huggingface/hub";

interface Tensor {
  readonly type: string;
  readonly dims: readonly number[];
  readonly data: unknown;
}

export interface InferenceSession {
  readonly inputNames: readonly string[];
  readonly outputNames: readonly string[];
  readonly inputMetadata: readonly { readonly name: string; readonly type?: string }[];
  run(feeds: Readonly<Record<string, Tensor>>, outputs: readonly string[]): Promise<Record<string, Tensor>>;
  release(): Promise<void>;
}

export interface Runtime {
  readonly InferenceSession: { create(model: Uint8Array, options: object): Promise<InferenceSession> };
  readonly Tensor: new (type: "int32" | "int64", data: readonly number[], dims: readonly number[]) => Tensor;
}

interface Tokenizers {
  readonly Tokenizer: new (
    definition: object,
    config: object,
  ) => {
    encode(text: string, options: { readonly add_special_tokens: boolean }): { readonly ids: number[] };
  };
}

export interface ListedFile {
  readonly path: string;
  readonly size: number;
  readonly oid?: string;
  /** For a large file, its SHA-256. */
  readonly lfs?: { readonly oid: string };
}

interface Hub {
  listFiles(request: object): AsyncIterable<ListedFile>;
  downloadFile(request: object): Promise<Blob | null>;
}

interface Packages {
  [RUNTIME]: Runtime;
  [TOKENIZERS]: Tokenizers;
  [HUB]: Hub;
}

export function importPackage<Name extends keyof Packages>(name: Name): Promise<Packages[Name]> {
  return import(name);
}
