import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Redis } from "ioredis";
import { messageOf } from "../base/errors.js";
import { onInterrupt } from "../base/interrupt.js";
import { connect, isRefusal, PREFIX, parseAddress, patience } from "./redis.js";
import { announce, type Build, queueName, withdraw } from "./roster.js";
import { Slots } from "./slots.js";
import { ATTEMPTS, RunStore, type Ticket } from "./store.js";
import { Watchdog } from "./watchdog.js";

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

/** Does a queue's tasks until the process ends or Redis refuses it. Once it has connected, it outlasts any absence of Redis. */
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

  const watchdog = new Watchdog(address, log);
  const { report } = watchdog;
  redis.on("ready", () => watchdog.reconnected());
  const work = ({ data }: { data: Ticket }): Promise<void> =>
    attempt(data, redis, slots, log).catch((error: unknown) => {
      if (isRefusal(error)) report(error);
      throw error;
    });
  const worker = new Worker<Ticket>(queueName(build), work, {
    autorun: false,
    connection: redis,
    prefix: PREFIX,
    concurrency: jobs,
    lockDuration: timeout,
    stalledInterval: Math.ceil(timeout / 6),
    maxStalledCount: ATTEMPTS,
    runRetryDelay: TICK_MS,
  });
  await watchdog.start(worker);

  try {
    await announce(redis, member).catch(report);
    watchdog.check();
    log(`Waiting for jobs on ${address.shown}, ${jobs} at a time. It takes only those of ${build.label}.`);
    let isUpkeeping = false;
    for (;;) {
      await sleep(TICK_MS);
      watchdog.check();
      if (isUpkeeping) continue;
      isUpkeeping = true;
      // This is not awaited, since commands wait for as long as Redis turns the connection away.
      Promise.all([announce(redis, member), slots.dropEnded()])
        .catch(report)
        .finally(() => {
          isUpkeeping = false;
        });
    }
  } finally {
    // Its jobs go to other workers once their locks lapse, as when a worker dies.
    worker.close(true).catch(() => {});
    redis.disconnect();
  }
}
