import type { Capture } from "../operations/evaluate.js";

/** An ambiguous pattern keeps only this many ways to reach each token. */
const MOST_WAYS = 6;

/** The matches so far of the patterns under way, on one stack, since most are dropped at the next token. */
export class Paths {
  /** For each path, the token that comes next and what it has captured. */
  readonly ends: number[] = [0];
  readonly captures: (Capture | undefined)[] = [undefined];
  count = 0;

  push(end: number, captures: Capture | undefined): void {
    this.ends[this.count] = end;
    this.captures[this.count++] = captures;
  }

  /** Pushes the paths from `from` up to `to` again. With `count` lowered first, this closes a gap. */
  keep(from: number, to: number): void {
    for (let path = from; path < to; path++) this.push(this.ends[path], this.captures[path]);
  }

  /** Of the paths from one on, drops those that reach a token too late. */
  thin(from: number): void {
    const to = this.count;
    if (to - from <= MOST_WAYS) return;
    this.count = from;
    const ways = new Map<number, number>();
    for (let path = from; path < to; path++) {
      const earlier = ways.get(this.ends[path]) ?? 0;
      ways.set(this.ends[path], earlier + 1);
      if (earlier < MOST_WAYS) this.keep(path, path + 1);
    }
  }
}
