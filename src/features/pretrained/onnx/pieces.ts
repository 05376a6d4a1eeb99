import { existsSync } from "node:fs";
import { join } from "node:path";
import { type Json, readJson } from "./files.js";
import { importPackage, TOKENIZERS } from "./packages.js";

/** Cuts tokens into an encoder's word pieces. */
export interface PieceCutter {
  /** The special pieces that go around each input. */
  readonly before: readonly number[];
  readonly after: readonly number[];
  /** The most pieces that fit between them. */
  readonly capacity: number;
  piecesOf(word: string): readonly number[];
}

/** Attention takes time in the square of the length, and few encoders were trained on more. */
const LONGEST = 512;

function longestInput(config: Json, tokenizerConfig: Json): number {
  const limitOf = (value: unknown): number => (typeof value === "number" ? value : Infinity);
  // These count positions from 2.
  const unused = /roberta|camembert|mpnet|longformer/.test(String(config.model_type)) ? 2 : 0;
  return Math.min(LONGEST, limitOf(config.max_position_embeddings) - unused, limitOf(tokenizerConfig.model_max_length));
}

/** Each token is cut by itself, as a word, so no piece lies across two. It is Python's `is_split_into_words`. */
export async function pieceCutter(folder: string): Promise<PieceCutter> {
  const { Tokenizer } = await importPackage(TOKENIZERS);
  const settings = join(folder, "tokenizer_config.json");
  const tokenizerConfig = existsSync(settings) ? readJson(settings) : {};
  const definition = readJson(join(folder, "tokenizer.json"));
  const tokenizer = new Tokenizer(definition, tokenizerConfig);
  // To a byte-level tokenizer, as RoBERTa's, a word starts with a space.
  const space = JSON.stringify(definition.pre_tokenizer).includes('"ByteLevel"') ? " " : "";
  // JavaScript lowers a final Σ to ς. The tokenizer that encoders are trained with lowers each letter by itself.
  const lowers = /"lowercase":true|"Lowercase"/.test(JSON.stringify(definition.normalizer));
  const cut = (word: string, special: boolean): number[] =>
    tokenizer.encode(space + (lowers ? word.replaceAll("Σ", "σ") : word), { add_special_tokens: special }).ids;
  const [bare, wrapped] = [cut("a", false), cut("a", true)];
  const start = wrapped.indexOf(bare[0]);
  const longest = longestInput(readJson(join(folder, "config.json")), tokenizerConfig);
  return {
    before: wrapped.slice(0, start),
    after: wrapped.slice(start + bare.length),
    capacity: longest - (wrapped.length - bare.length),
    piecesOf: (word) => cut(word, false),
  };
}

/** The encoder reads the pieces from `start` up to `end`, and its vectors are kept from `from` up to `to`. */
export interface Window {
  readonly start: number;
  readonly end: number;
  readonly from: number;
  readonly to: number;
}

/** Windows that overlap by half, and are all full. Two share their overlap evenly, so each piece has context. */
export function windowsOf(length: number, capacity: number): Window[] {
  const starts: number[] = [];
  for (let start = 0; start + capacity < length; start += Math.ceil(capacity / 2)) starts.push(start);
  if (length > 0) starts.push(Math.max(0, length - capacity));
  const border = (index: number): number => Math.floor((starts[index - 1] + capacity + starts[index]) / 2);
  return starts.map((start, index) => ({
    start,
    end: Math.min(length, start + capacity),
    from: index === 0 ? 0 : border(index),
    to: index === starts.length - 1 ? length : border(index + 1),
  }));
}
