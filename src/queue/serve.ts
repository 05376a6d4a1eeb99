import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Redis } from "ioredis";
import { messageOf } from "../base/errors.js";
import { onInterrupt } from "../base/interrupt.js";
import { connect, PREFIX, parseAddress, patience, redisError } from "./redis.js";
import { announce, type Build, queueName, withdraw } from "./roster.js";
import { Slots } from "./slots.js";
import { ATTEMPTS, RunStore, type Ticket } from "./store.js";

export interface WorkerSettings {
  readonly build: Build;
  /** How many tasks are done at once. */
  readonly jobs: number;
  /** The modules that may be run, as in `threadRunner`. */
  readonly entries: readonly string[];
  /** Whether a task may bring a plugin or a command. */
  readonly allowCode?: boolean;
  readonly log: (line: string) => void;
}

const TICK_MS = 1000;

/** Starts are counted in the run's data, so that a task which kills its workers is given up as well. */
async function attempt({ run, task }: Ticket, redis: Redis, slots: Slots, log: WorkerSettings["log"]): Promise<void> {
  const store = new RunStore(redis, run);
  const starts = await store.start(task);
  if (starts === 0) return;
  if (starts > ATTEMPTS) return store.finish({ task, failure: "its worker died or lost its connection." });
  const name = `job ${task} of run ${run.slice(0, 8)}`;
  const began = performance.now();
  log(`Started ${name}.`);
  try {
    await store.finish({ task, reply: await slots.do(run, store, task) });
    log(`Finished ${name} (${((performance.now() - began) / 1000).toFixed(1)} s).`);
  } catch (error) {
    if (!(await store.exists())) return log(`Dropped ${name}, as the run has ended.`);
    // The cause may quote a document, so it goes only where the run's text goes.
    log(`Failed ${name} (attempt ${starts} of ${ATTEMPTS}).`);
    if (starts < ATTEMPTS) throw new Error("to be tried again");
    await store.finish({ task, failure: messageOf(error) });
  }
}

/** Does a queue's tasks until the process ends. Once it has connected, it outlasts any absence of Redis. */
export async function serve(
  url: string,
  { build, jobs, entries, allowCode = false, log }: WorkerSettings,
): Promise<never> {
  const address = parseAddress(url);
  const timeout = patience();
  const redis = await connect(address);
  const { Worker } = await import("bullmq");
  const slots = new Slots(jobs, entries, allowCode);
  const member = { ...build, id: randomUUID(), slots: jobs };
  process.once("exit", () => slots.close());
  onInterrupt(() => withdraw(redis, member));

  let trouble = "";
  const report = (error: unknown): void => {
    const { message } = redisError(address, error);
    if (message !== trouble) log(`warning: ${message}`);
    trouble = message;
  };
  redis.on("ready", () => {
    trouble = "";
    log(`Connected to ${address.shown} again.`);
  });
  new Worker<Ticket>(queueName(build), ({ data }) => attempt(data, redis, slots, log), {
    connection: redis,
    prefix: PREFIX,
    concurrency: jobs,
    lockDuration: timeout,
    stalledInterval: Math.ceil(timeout / 6),
    maxStalledCount: ATTEMPTS,
    runRetryDelay: TICK_MS,
  }).on("error", report);

  await announce(redis, member).catch(report);
  log(`Waiting for jobs on ${address.shown}, ${jobs} at a time. It takes only those of ${build.label}.`);
  for (;;) {
    await sleep(TICK_MS);
    await Promise.all([announce(redis, member), slots.dropEnded()]).catch(report);
  }
}
