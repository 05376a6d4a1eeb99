import type { Redis } from "ioredis";
import { PREFIX } from "./redis.js";

/** Everything outside a task that its reply depends on. */
export interface Build {
  readonly hash: string;
  /** For people, as in `timex 0.1.0 (build 1a2b3c4d) on Node 20.19.0`. */
  readonly label: string;
}

export interface Member extends Build {
  readonly id: string;
  /** How many tasks it does at once. */
  readonly slots: number;
}

const KEY = `${PREFIX}:workers`;
const STALE_SECONDS = 10;

/** Each build has a queue of its own, so a worker is never handed another version's task. */
export function queueName({ hash }: Build): string {
  return `jobs-${hash.slice(0, 16)}`;
}

/** By Redis's clock, as the machines' own may differ. */
async function now(redis: Redis): Promise<number> {
  return Number((await redis.time())[0]);
}

/** A worker must say every few seconds that it is there. */
export async function announce(redis: Redis, member: Member): Promise<void> {
  const time = await now(redis);
  await redis.zadd(KEY, time, JSON.stringify(member));
  await redis.zremrangebyscore(KEY, 0, time - STALE_SECONDS);
  await redis.expire(KEY, STALE_SECONDS);
}

export async function withdraw(redis: Redis, member: Member): Promise<void> {
  await redis.zrem(KEY, JSON.stringify(member));
}

export async function members(redis: Redis): Promise<Member[]> {
  const found = await redis.zrangebyscore(KEY, (await now(redis)) - STALE_SECONDS, "+inf");
  return found.map((json) => JSON.parse(json));
}
