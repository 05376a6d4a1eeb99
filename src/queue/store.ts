import { deserialize, serialize } from "node:v8";
import type { Redis } from "ioredis";
import { PREFIX } from "./redis.js";

/** All that BullMQ holds of a task. */
export interface Ticket {
  readonly run: string;
  readonly task: number;
}

export type Outcome = { readonly task: number } & ({ readonly reply: unknown } | { readonly failure: string });

/** How often a task is started before it is given up. */
export const ATTEMPTS = 3;

// No script may create the hash again once it is gone, as it would then never expire.
const PUT = "if redis.call('EXISTS', KEYS[1]) == 1 then redis.call('HSET', KEYS[1], ARGV[1], ARGV[2]) end";
const START = `if redis.call('HEXISTS', KEYS[1], 'task:' .. ARGV[1]) == 0 then return 0 end
  return redis.call('HINCRBY', KEYS[1], 'starts:' .. ARGV[1], 1)`;
const FINISH = `if redis.call('HDEL', KEYS[1], 'task:' .. ARGV[1]) == 0 then return end
  redis.call('HDEL', KEYS[1], 'starts:' .. ARGV[1])
  redis.call('HSET', KEYS[1], 'outcome:' .. redis.call('HINCRBY', KEYS[1], 'finished', 1), ARGV[2])`;

/**
 * A run's data: one Redis hash, which expires unless it is renewed. So even a run that is killed leaves no text behind.
 * Values are in V8's own format, which keeps typed arrays and unpaired surrogates; both ends have the same V8.
 */
export class RunStore {
  private readonly key: string;
  private collected = 0;

  constructor(
    private readonly redis: Redis,
    run: string,
  ) {
    this.key = `${PREFIX}:run:${run}`;
  }

  async create(lifetime: number): Promise<void> {
    const script = "redis.call('HSET', KEYS[1], 'finished', 0) redis.call('PEXPIRE', KEYS[1], ARGV[1])";
    await this.redis.eval(script, 1, this.key, lifetime);
  }

  /** False if the run is gone. */
  async renew(lifetime: number): Promise<boolean> {
    return (await this.redis.pexpire(this.key, lifetime)) === 1;
  }

  async exists(): Promise<boolean> {
    return (await this.redis.exists(this.key)) === 1;
  }

  async remove(): Promise<void> {
    await this.redis.del(this.key);
  }

  async put(field: string, value: unknown): Promise<void> {
    await this.redis.eval(PUT, 1, this.key, field, serialize(value));
  }

  async get<Value>(field: string): Promise<Value> {
    const bytes = await this.redis.hgetBuffer(this.key, field);
    if (bytes === null) throw new Error("the run has ended");
    return deserialize(bytes);
  }

  /** Counts a start of a task, and gives the count; or 0 if the task is no longer wanted. */
  async start(task: number): Promise<number> {
    return (await this.redis.eval(START, 1, this.key, task)) as number;
  }

  /** Only a task's first outcome counts. */
  async finish(outcome: Outcome): Promise<void> {
    await this.redis.eval(FINISH, 1, this.key, outcome.task, serialize(outcome));
  }

  /** Takes outcomes that have come since the last call. */
  async collect(): Promise<Outcome[]> {
    const fields = Array.from({ length: 32 }, (_, offset) => `outcome:${this.collected + offset + 1}`);
    const found = (await this.redis.hmgetBuffer(this.key, ...fields)).filter((bytes) => bytes !== null);
    if (found.length > 0) await this.redis.hdel(this.key, ...fields.slice(0, found.length));
    this.collected += found.length;
    return found.map((bytes) => deserialize(bytes));
  }
}
