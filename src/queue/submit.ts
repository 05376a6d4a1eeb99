import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { InputError, type Warn } from "../base/errors.js";
import { distinct } from "../base/group.js";
import { onInterrupt } from "../base/interrupt.js";
import type { Runner } from "../base/runner.js";
import { fileSender, type Parcel } from "./files.js";
import { type Address, connect, PREFIX, parseAddress, patience, redisError, within } from "./redis.js";
import { type Build, members, queueName } from "./roster.js";
import { ATTEMPTS, RunStore, type Ticket } from "./store.js";

/** What a worker starts a thread with, as in `threadRunner`. */
export interface Setup {
  readonly entry: string;
  readonly shared: Parcel;
}

export interface QueuedRun<Task, Reply> extends Runner<Task, Reply> {
  /** How many tasks the workers could do at once, when last counted. */
  readonly slots: number;
}

interface Waiter<Reply> {
  resolve(reply: Reply): void;
  reject(error: unknown): void;
}

const POLL_MS = 20;
const CHECK_MS = 1000;
const SILENCE_MS = 5000;

class Run<Task extends Parcel, Reply> implements QueuedRun<Task, Reply> {
  slots = 0;
  private readonly id = randomUUID();
  private readonly store: RunStore;
  private readonly sendFiles: (parcel: Parcel) => Promise<unknown>;
  private readonly waiters = new Map<number, Waiter<Reply>>();
  private readonly timeout = patience();
  /** Long enough to outlast a pause, such as a reader of the output that has stopped reading. */
  private readonly lifetime = 10 * this.timeout;
  private readonly forget = onInterrupt(() => this.close());
  private tasks = 0;
  private said = "";
  private fault?: unknown;
  private closing?: Promise<void>;

  constructor(
    private readonly address: Address,
    private readonly redis: Redis,
    private readonly queue: Queue<Ticket>,
    private readonly build: Build,
    private readonly warn: Warn,
  ) {
    this.store = new RunStore(redis, this.id);
    this.sendFiles = fileSender(this.store);
  }

  async open(setup: Setup): Promise<void> {
    try {
      await this.answered(this.store.create(this.lifetime));
      await this.answered(Promise.all([this.store.put("setup", setup), this.sendFiles(setup.shared)]));
    } catch (error) {
      this.fail(error);
      await this.close();
      throw this.fault;
    }
    this.watch().catch((error: unknown) => this.fail(error));
  }

  run(task: Task): Promise<Reply> {
    return new Promise((resolve, reject) => {
      if (this.fault !== undefined) return reject(this.fault);
      const number = ++this.tasks;
      this.waiters.set(number, { resolve, reject });
      const submit = async (): Promise<void> => {
        await this.sendFiles(task);
        await this.store.put(`task:${number}`, task);
        await this.enqueue(number);
      };
      submit().catch((error: unknown) => this.fail(error));
    });
  }

  /** Does nothing if the task is in the queue already. */
  private async enqueue(task: number): Promise<void> {
    if (this.closing !== undefined) return;
    const options = { jobId: `${this.id}-${task}`, attempts: ATTEMPTS + 1, removeOnComplete: true, removeOnFail: true };
    await this.queue.add("task", { run: this.id, task }, options);
  }

  private fail(error: unknown): void {
    if (this.closing !== undefined) return;
    this.fault ??= error instanceof InputError ? error : redisError(this.address, error);
    for (const { reject } of this.waiters.values()) reject(this.fault);
  }

  private async answered<T>(request: Promise<T>): Promise<T> {
    const notice = `the queue at ${this.address.shown} does not answer. It has ${this.timeout / 1000} seconds to do so.`;
    const timer = setTimeout(() => this.closing ?? this.warn(notice), SILENCE_MS);
    return within(this.timeout, request).finally(() => clearTimeout(timer));
  }

  /** Polls, because BullMQ's events can be missed, and a run would then wait for ever. */
  private async watch(): Promise<void> {
    for (let checked = performance.now(); this.closing === undefined; ) {
      const outcomes = this.waiters.size === 0 ? [] : await this.answered(this.store.collect());
      for (const outcome of outcomes) {
        const waiter = this.waiters.get(outcome.task);
        this.waiters.delete(outcome.task);
        if ("reply" in outcome) waiter?.resolve(outcome.reply as Reply);
        else waiter?.reject(new InputError(`it was tried ${ATTEMPTS} times. The last time, ${outcome.failure}`));
      }
      if (performance.now() - checked > CHECK_MS) {
        await this.answered(this.check());
        checked = performance.now();
      }
      if (outcomes.length === 0) await sleep(POLL_MS);
    }
  }

  private async check(): Promise<void> {
    const { shown } = this.address;
    if (!(await this.store.renew(this.lifetime))) {
      throw new InputError(
        `the queue at ${shown} has lost this run's data, as it does on a restart, or when its maxmemory-policy is not noeviction. Run it again.`,
      );
    }
    // BullMQ drops a ticket whose workers could not reach Redis often enough.
    const [oldest] = this.waiters.keys();
    if (oldest !== undefined) await this.enqueue(oldest);

    const present = await members(this.redis);
    this.slots = present.reduce((sum, { hash, slots }) => sum + (hash === this.build.hash ? slots : 0), 0);
    const others = distinct(present.map(({ label }) => label)).join("; ");
    const refusal = others && ` This is ${this.build.label}, whose jobs are refused by workers of ${others}.`;
    const notice =
      this.slots > 0 ? "" : `waiting for a worker. Start one with "timex worker --queue ${shown}".${refusal}`;
    if (notice !== "" && notice !== this.said) this.warn(notice);
    this.said = notice;
  }

  private async removeData(): Promise<void> {
    await this.store.remove();
    // A ticket that a worker holds cannot be removed. The worker drops it on finding that the run is gone.
    await Promise.all([...this.waiters.keys()].map((task) => this.queue.remove(`${this.id}-${task}`)));
  }

  close(): Promise<void> {
    this.closing ??= within(this.redis.status === "ready" ? SILENCE_MS : 0, this.removeData())
      .catch(() =>
        this.warn(
          `this run's data could not be removed from the queue. It expires in ${this.lifetime / 1000} seconds.`,
        ),
      )
      .finally(() => {
        this.forget();
        this.queue.close().catch(() => {});
        this.redis.disconnect();
      });
    return this.closing;
  }
}

/** Starts a run whose tasks are done by `timex worker`. Closing it removes its data from Redis. */
export async function openRun<Task extends Parcel, Reply>(
  url: string,
  setup: Setup,
  build: Build,
  warn: Warn,
): Promise<QueuedRun<Task, Reply>> {
  const address = parseAddress(url);
  patience();
  const redis = await connect(address);
  const { Queue } = await import("bullmq");
  const options = { connection: redis, prefix: PREFIX, streams: { events: { maxLen: 100 } } };
  // Every fault also fails the command that met it.
  const queue = new Queue<Ticket>(queueName(build), options).on("error", () => {});
  const run = new Run<Task, Reply>(address, redis, queue, build, warn);
  await run.open(setup);
  return run;
}
