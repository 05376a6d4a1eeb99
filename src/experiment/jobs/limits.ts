import { getOrAdd } from "../../base/memo.js";
import { commandsIn } from "../../taggers/command/options.js";
import type { Job } from "./job.js";

class Semaphore {
  private readonly waiting: (() => void)[] = [];

  constructor(private free: number) {}

  async holding<T>(work: () => Promise<T>): Promise<T> {
    if (this.free > 0) this.free--;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    try {
      return await work();
    } finally {
      const next = this.waiting.shift();
      if (next === undefined) this.free++;
      else next();
    }
  }
}

/** Holds each command to its `parallel`. Systems and components with the same `tag` words share the limit. */
export class CommandLimits {
  private readonly semaphores = new Map<string, Semaphore>();

  within<T>({ tagger, options }: Job, work: () => Promise<T>): Promise<T> {
    const limits = new Map<string, number>();
    for (const { tag, parallel } of commandsIn(tagger, options)) {
      if (parallel !== undefined) limits.set(JSON.stringify([tag, parallel]), parallel);
    }
    // Taken in one order, so that two jobs cannot each wait for what the other holds.
    const held = [...limits.keys()]
      .sort()
      .map((key) => getOrAdd(this.semaphores, key, () => new Semaphore(limits.get(key) as number)));
    return held.reduce((inner, semaphore) => () => semaphore.holding(inner), work)();
  }
}
