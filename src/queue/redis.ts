import { createRequire } from "node:module";
import { isIP } from "node:net";
import type { Redis, RedisOptions } from "ioredis";
import { codeOf, InputError, messageOf } from "../base/errors.js";

const CONNECT_MS = 5000;

/** Every key starts with this, so that a Redis user can be confined to `~timex:*`. */
export const PREFIX = "timex";

/** How long a silent worker or Redis is given, in milliseconds. */
export function patience(): number {
  const { TIMEX_QUEUE_TIMEOUT: written } = process.env;
  const seconds = Number(written || 30);
  if (seconds >= 1 && seconds <= 86_400) return Math.round(seconds * 1000);
  throw new InputError(`TIMEX_QUEUE_TIMEOUT must be from 1 to 86400 seconds, but it is "${written}".`);
}

export interface Address {
  /** The URL without its user and password, for messages. */
  readonly shown: string;
  readonly options: RedisOptions;
}

/** No message quotes the URL, since a malformed one may hold a password anywhere. */
export function parseAddress(written: string): Address {
  try {
    const { protocol, hostname, port, username, password, pathname, search, hash } = new URL(written);
    if (/^rediss?:$/.test(protocol) && hostname !== "" && /^\/?\d*$/.test(pathname) && search + hash === "") {
      const host = hostname.replace(/^\[|\]$/g, "");
      return {
        shown: `${protocol}//${hostname}${port && `:${port}`}${pathname}`,
        options: {
          host,
          port: Number(port || 6379),
          db: Number(pathname.slice(1)),
          username: decodeURIComponent(username) || undefined,
          password: decodeURIComponent(password) || process.env.TIMEX_QUEUE_PASSWORD || undefined,
          tls: protocol === "rediss:" ? { servername: isIP(host) ? undefined : host } : undefined,
        },
      };
    }
  } catch {
    // The message below covers it.
  }
  throw new InputError(
    "--queue must be redis://[user:password@]host[:port][/database], or the same with rediss:// for TLS. " +
      "Percent-encode signs in the password, or put it in TIMEX_QUEUE_PASSWORD.",
  );
}

function requirePackages(): void {
  try {
    for (const name of ["bullmq", "ioredis"]) createRequire(import.meta.url).resolve(name);
  } catch {
    throw new InputError(
      "a queue needs the packages bullmq and ioredis. Run `npm install bullmq@6 ioredis@6` where timex is installed, " +
        "with --global if timex is.",
    );
  }
}

const DENIED = /NOPERM|can't (run|access)|ACL|unknown (redis )?command/i;
const CLUSTER = /^(MOVED|ASK|CLUSTERDOWN|CROSSSLOT)\b|cluster mode|Redis Cluster/;
const PASSWORD = /WRONGPASS|NOAUTH/;
const REPLICA = /READONLY|replica/;

/** Whether Redis has answered in a way that waiting will not change. */
export function isRefusal(error: unknown): boolean {
  return [DENIED, CLUSTER, PASSWORD, REPLICA].some((pattern) => pattern.test(messageOf(error)));
}

/** A fault of Redis in words, with no password in them. */
export function redisError({ shown, options }: Address, error: unknown): InputError {
  const said = messageOf(error) || (codeOf(error) ?? "it failed");
  const cause = (options.password ? said.replaceAll(options.password, "***") : said).replace(/\.?\s*$/, ".");
  const advice: [RegExp, string][] = [
    [PASSWORD, "Give the right password, in the URL or in TIMEX_QUEUE_PASSWORD."],
    [/certificate/i, "NODE_EXTRA_CA_CERTS names a file of certificates to trust."],
    [/OOM/, "Give Redis more memory, and keep its maxmemory-policy at noeviction."],
    [/MISCONF/, 'Give Redis room on its disk, or turn its snapshots off with save "".'],
    [CLUSTER, "timex cannot use a Redis Cluster. Name a single server."],
    [DENIED, `Its Redis user needs the permissions "~${PREFIX}:* +@all -@dangerous +info".`],
    [REPLICA, "Name the primary server."],
  ];
  const fix =
    advice.find(([pattern]) => pattern.test(said))?.[1] ??
    "Check the address, that Redis is running, and whether it needs rediss://.";
  return new InputError(`cannot use the queue at ${shown}: ${cause} ${fix}`);
}

/** Rejects if a promise takes too long. */
export function within<T>(milliseconds: number, promise: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`no answer in ${milliseconds / 1000} seconds`)), milliseconds);
    promise.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** BullMQ asks for INFO too, but does not report a refusal, and knows nothing of the kinds of server that fail later. */
async function requireUsable(redis: Redis): Promise<void> {
  const info = await redis.info();
  if (/^(cluster_enabled:1|redis_mode:cluster)/m.test(info)) throw new Error("it is part of a Redis Cluster");
  if (/^role:slave/m.test(info)) throw new Error("it is a replica");
}

/** Connects, or soon says why it cannot. A connection that drops later is made again, and its commands wait. */
export async function connect(address: Address): Promise<Redis> {
  requirePackages();
  const { Redis } = await import("ioredis");
  const redis = new Redis({
    ...address.options,
    maxRetriesPerRequest: null,
    retryStrategy: (tries) => Math.min(100 * tries, 1000),
    disconnectTimeout: 100,
  });
  try {
    const ready = new Promise((resolve, reject) => redis.once("ready", resolve).on("error", reject));
    await within(
      CONNECT_MS,
      ready.then(() => requireUsable(redis)),
    );
    return redis;
  } catch (error) {
    redis.disconnect();
    throw redisError(address, error);
  }
}
