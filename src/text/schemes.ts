import type { Sentence, Span } from "./document.js";

export const SCHEMES = ["IO", "BIO", "BIOES"] as const;
export type Scheme = (typeof SCHEMES)[number];

/** A span over tokens `from` to `to` (exclusive) of one sentence. `type` is empty where it has none. */
export interface Chunk {
  readonly from: number;
  readonly to: number;
  readonly type: string;
}

function tagOf(role: string, type: string): string {
  return type === "" ? role : `${role}-${type}`;
}

/** Every tag that a scheme has for these types, with `O` first. */
export function tagSet(types: readonly string[], scheme: Scheme): string[] {
  const roles = [...scheme].filter((role) => role !== "O");
  return ["O", ...types.flatMap((type) => roles.map((role) => tagOf(role, type)))];
}

/** Tags such as `B-PER` for a sentence of `length` tokens. The chunks must not overlap. */
export function encodeTags(chunks: readonly Chunk[], length: number, scheme: Scheme): string[] {
  const tags = new Array<string>(length).fill("O");
  for (const { from, to, type } of chunks) {
    tags.fill(tagOf("I", type), from, to);
    if (scheme !== "IO") tags[from] = tagOf("B", type);
    if (scheme === "BIOES") tags[to - 1] = tagOf(to - from === 1 ? "S" : "E", type);
  }
  return tags;
}

/** Reads tags of any scheme, IOB1 included, as conlleval does: a tag that cannot continue a chunk starts one. */
export function decodeTags(tags: readonly string[]): Chunk[] {
  const chunks: { from: number; to: number; type: string }[] = [];
  let open = false;
  for (let index = 0; index < tags.length; index++) {
    const role = tags[index][0];
    if (role !== "O") {
      const type = tags[index].slice(2);
      const last = chunks[chunks.length - 1];
      if (open && (role === "I" || role === "E") && last.type === type) last.to++;
      else chunks.push({ from: index, to: index + 1, type });
    }
    open = role === "B" || role === "I";
  }
  return chunks;
}

/** The first index below `length` that passes a test which, once passed, stays passed; or else `length`. */
export function firstIndex(length: number, passes: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/**
 * The nearest that tags can come to a document's spans, for each sentence. A span grows to whole tokens and is cut
 * at sentence breaks. Of spans that overlap, the longest is kept.
 */
export function chunksOf(spans: readonly Span[], sentences: readonly Sentence[]): Chunk[][] {
  const chunks = sentences.map((): Chunk[] => []);
  const taken: Uint8Array[] = [];
  const longestFirst = [...spans].sort((a, b) => b.end - b.start - (a.end - a.start) || a.start - b.start);
  for (const { start, end, type = "" } of longestFirst) {
    let index = firstIndex(sentences.length, (s) => (sentences[s].tokens.at(-1)?.end ?? 0) > start);
    for (; index < sentences.length && sentences[index].tokens[0].start < end; index++) {
      const { tokens } = sentences[index];
      const from = firstIndex(tokens.length, (t) => tokens[t].end > start);
      const to = firstIndex(tokens.length, (t) => tokens[t].start >= end);
      taken[index] ??= new Uint8Array(tokens.length);
      if (from >= to || taken[index].subarray(from, to).includes(1)) continue;
      taken[index].fill(1, from, to);
      chunks[index].push({ from, to, type });
    }
  }
  return chunks.map((list) => list.sort((a, b) => a.from - b.from));
}

export function spanOf({ from, to, type }: Chunk, { tokens }: Sentence): Span {
  const extent = { start: tokens[from].start, end: tokens[to - 1].end };
  return type === "" ? extent : { ...extent, type };
}
