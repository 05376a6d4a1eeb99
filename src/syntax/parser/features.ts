// Features are 32-bit hashes, and models store them. A change to anything here needs a new version of the model.
import { START, type State } from "./transitions.js";

/** How many places beyond the last word the features may read. */
const LOOKAHEAD = 4;

export const FEATURE_COUNT = 64;

/** A sentence as hashes. Word `i` is at `i + 1`, with zeros before and after the sentence. */
export interface Input {
  readonly length: number;
  readonly words: Int32Array;
  readonly tags: Int32Array;
}

export function hashText(text: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return hash;
}

export function inputOf(words: readonly string[], tags: readonly string[]): Input {
  const { length } = words;
  const input = { length, words: new Int32Array(length + 1 + LOOKAHEAD), tags: new Int32Array(length + 1 + LOOKAHEAD) };
  for (let index = 0; index < length; index++) {
    input.words[index + 1] = hashText(words[index].toLowerCase().replace(/\d/g, "0"));
    input.tags[index + 1] = hashText(tags[index]);
  }
  return input;
}

function mix(a: number, b: number): number {
  const product = Math.imul(a, 0x9e3779b1);
  return ((product ^ (product >>> 15)) + b) | 0;
}

function lengthClass({ from, to }: State): number {
  return to - from < 4 ? to - from : 33 - Math.clz32(to - from);
}

/**
 * The templates of Zhang and Clark 2009, with the edges and lengths of the top two items (Hall et al. 2014).
 * `s0` to `s3` are the stack and `q0` to `q3` the queue; `c` is a category, and `w` and `t` a head's word and tag.
 */
export function extract(s0: State, { words, tags }: Input, out: Int32Array): void {
  const s1 = s0.below ?? START;
  const s2 = s1.below ?? START;
  const s3 = s2.below ?? START;
  const s0l = s0.left ?? START;
  const s0r = s0.right ?? START;
  const s1l = s1.left ?? START;
  const s1r = s1.right ?? START;
  const s0c = s0.category;
  const s1c = s1.category;
  const s2c = s2.category;
  const s0w = words[s0.head + 1];
  const s1w = words[s1.head + 1];
  const s2w = words[s2.head + 1];
  const s0t = tags[s0.head + 1];
  const s1t = tags[s1.head + 1];
  const q0w = words[s0.to + 1];
  const q1w = words[s0.to + 2];
  const q0t = tags[s0.to + 1];
  const q1t = tags[s0.to + 2];
  const q2t = tags[s0.to + 3];
  const s0cw = mix(s0c, s0w);
  const s1cw = mix(s1c, s1w);
  const s0ct = mix(s0c, s0t);
  const s1ct = mix(s1c, s1t);
  const top2 = mix(s0c, s1c);
  const top3 = mix(top2, s2c);
  const next2 = mix(q0t, q1t);
  const s0rule = mix(mix(s0c, s0l.category), s0r.category);
  const s1rule = mix(mix(s1c, s1l.category), s1r.category);
  let n = 0;

  out[n++] = s0ct;
  out[n++] = s0cw;
  out[n++] = s1ct;
  out[n++] = s1cw;
  out[n++] = mix(s2c, tags[s2.head + 1]);
  out[n++] = mix(s2c, s2w);
  out[n++] = mix(q0w, q0t);
  out[n++] = mix(q1w, q1t);
  out[n++] = mix(words[s0.to + 3], q2t);
  out[n++] = mix(s0l.category, words[s0l.head + 1]);
  out[n++] = mix(s0r.category, words[s0r.head + 1]);
  out[n++] = mix(s1l.category, words[s1l.head + 1]);
  out[n++] = mix(s1r.category, words[s1r.head + 1]);

  out[n++] = top2;
  out[n++] = mix(s0cw, s1w);
  out[n++] = mix(s0cw, s1c);
  out[n++] = mix(s0c, s1cw);
  out[n++] = mix(s0ct, s1ct);
  out[n++] = mix(s0cw, s1ct);
  out[n++] = mix(s0w, q0w);
  out[n++] = mix(s0cw, q0t);
  out[n++] = mix(s0c, q0w);
  out[n++] = mix(s0ct, q0t);
  out[n++] = mix(q0w, q1w);
  out[n++] = mix(q0w, q1t);
  out[n++] = mix(q0t, q1w);
  out[n++] = next2;
  out[n++] = mix(s1w, q0w);
  out[n++] = mix(s1cw, q0t);
  out[n++] = mix(s1c, q0w);

  out[n++] = top3;
  out[n++] = mix(top3, s0w);
  out[n++] = mix(top3, s1w);
  out[n++] = mix(top3, s2w);
  out[n++] = mix(top3, q0t);
  out[n++] = mix(top3, s3.category);
  out[n++] = mix(top2, q0t);
  out[n++] = mix(top2, q0w);
  out[n++] = mix(top2, next2);
  out[n++] = mix(mix(top2, s0w), q0t);
  out[n++] = mix(mix(top2, s1w), q0t);
  out[n++] = mix(s0c, next2);
  out[n++] = mix(mix(s0c, q0w), q1t);
  out[n++] = mix(next2, q2t);
  out[n++] = mix(mix(s0c, next2), q2t);
  out[n++] = mix(mix(next2, q2t), tags[s0.to + 4]);
  out[n++] = mix(s0rule, s1c);
  out[n++] = mix(s0rule, q0t);
  out[n++] = mix(s1rule, s0c);
  out[n++] = mix(mix(s0cw, s1c), words[s0r.head + 1]);
  out[n++] = mix(mix(s0ct, s1c), mix(s2c, tags[s2.head + 1]));

  out[n++] = mix(s0c, words[s0.from + 1]);
  out[n++] = mix(s0c, words[s0.to]);
  out[n++] = mix(s1c, words[s1.from + 1]);
  out[n++] = mix(top2, words[s1.to]);
  out[n++] = mix(mix(s0c, tags[s0.from + 1]), tags[s0.to]);
  out[n++] = mix(mix(top2, tags[s1.to]), tags[s0.from + 1]);
  out[n++] = mix(mix(top2, tags[s1.from + 1]), tags[s0.from + 1]);
  out[n++] = mix(mix(top2, tags[s2.to]), q0t);
  out[n++] = mix(mix(s0c, tags[s0.to]), q0t);
  out[n++] = mix(mix(top2, lengthClass(s0)), lengthClass(s1));
  out[n++] = mix(mix(s0c, lengthClass(s0)), q0t);
  out[n++] = mix(mix(s0c, q0w), s0t === tags[s0.to + 2] ? 1 : s0t === q2t ? 2 : 0);
  out[n++] = mix(mix(top3, s0w === s1w ? 1 : s0w === s2w ? 2 : 0), s0t === s1t ? 1 : 0);

  // Tells the templates apart, and keeps 0 free to mark an empty slot of the table.
  for (let template = 0; template < n; template++) out[template] = mix(mix(out[template], template), 0) || 1;
}
