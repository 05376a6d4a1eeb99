import { InputError } from "../../base/errors.js";
import { seededRandom, shuffled } from "../../base/random.js";

/** Part `index` of `count`, counted from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export function parseShard(written: string): Shard {
  const [index, count] = /^(\d{1,9})\/(\d{1,9})$/.exec(written)?.slice(1).map(Number) ?? [0, 0];
  if (index >= 1 && index <= count) return { index, count };
  throw new InputError(`--shard must be I/N with I from 1 to N, as in 1/4, but it is "${written}".`);
}

/**
 * Whether each job of a plan belongs to a shard. Every shard deals the same hands, of equal size. The shuffle keeps
 * a slow system, whose jobs come at regular intervals, from falling to one shard.
 */
export function dealt(total: number, { index, count }: Shard): boolean[] {
  const hands = Array.from({ length: total }, (_, position) => position % count === index - 1);
  return shuffled(hands, seededRandom(total));
}

/** Stops work that needs a job of another shard. */
export class OtherShard extends Error {}

/** Ends a shard's run, which has no results of its own. The message says what is left to do. */
export class ShardEnd extends Error {
  constructor({ index, count }: Shard, done: number, blocked: number) {
    const next =
      blocked === 0
        ? "Once every shard has ended, run the same command without --shard to write the results."
        : `${blocked} more depend on tuning by other shards. Once every shard has ended, run them all again, or leave these jobs to the run without --shard that writes the results.`;
    super(`Shard ${index}/${count}: ${done} of its jobs are in the cache. ${next}`);
  }
}
