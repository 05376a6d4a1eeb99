import { availableParallelism } from "node:os";
import { InputError, type Warn } from "../../base/errors.js";
import { isBuiltIn } from "../../taggers/registry.js";
import type { Document, Span } from "../../text/document.js";
import { inContentOrder } from "../../text/fingerprint.js";
import { JobCache } from "./cache.js";
import { type Executor, startExecutor } from "./executors.js";
import { type Job, type JobResult, runJob } from "./job.js";
import { dealt, OtherShard, type Shard, ShardEnd } from "./shard.js";

export interface Timing {
  readonly job: string;
  readonly cached: boolean;
  /** Wall time when the job was computed. */
  readonly seconds: JobResult["seconds"];
}

/** Sent once at the start, with `done` at 0 and no job, and then each time a job ends. */
export interface Progress extends Timing {
  readonly done: number;
  readonly total: number;
}

export interface SchedulerOptions {
  /** How many jobs run at once. By default, one for each core. */
  readonly jobs?: number;
  /** False neither reads nor writes the job cache. */
  readonly cache?: boolean;
  /** The URL of a Redis server, through which `timex worker` does the jobs. It carries the corpora's text. */
  readonly queue?: string;
  readonly progress?: (progress: Progress) => void;
}

/** What a model found in each document. */
export type Predictions = ReadonlyMap<Document, readonly Span[]>;

export interface ShardOptions {
  /** Does only this part of the jobs, for the cache, and then throws a `ShardEnd`. */
  readonly shard?: Shard;
}

/** All that a piece of work may ask of the scheduler. */
export type Jobs = Pick<Scheduler, "run">;

/** Jobs that may depend on each other, but on no others. It asks for them in the same order every time. */
export interface Work<Outcome> {
  readonly jobs: number;
  run(scheduler: Jobs): Promise<Outcome>;
}

/** Takes each job's result from the cache, or else has it computed and stores it. */
export class Scheduler {
  readonly timings: Timing[] = [];
  private readonly cache?: JobCache;
  private executor?: Promise<Executor>;
  /** In a shard, whether each of the plan's jobs is its own. */
  private readonly own?: readonly boolean[];
  private readonly total: number;
  private kept = 0;
  private closed = false;

  /** `plan` gives every document that a job may use, and the number of jobs to come. */
  constructor(
    private readonly plan: { readonly documents: readonly Document[]; readonly total: number },
    private readonly options: SchedulerOptions & ShardOptions,
    private readonly warn: Warn,
  ) {
    if (options.jobs !== undefined && !(Number.isInteger(options.jobs) && options.jobs >= 1)) {
      throw new InputError(`"jobs" must be a whole number, at least 1, but it is ${options.jobs}.`);
    }
    // The cache is all that a shard leaves behind.
    const refuse: Warn = (message) => {
      throw new InputError(message);
    };
    if (options.cache !== false) this.cache = new JobCache(options.shard === undefined ? warn : refuse);
    this.own = options.shard && dealt(plan.total, options.shard);
    this.total = this.own?.filter(Boolean).length ?? plan.total;
    const nothingYet = { job: "", cached: false, seconds: { train: 0, tag: 0 } };
    if (this.total > 0) options.progress?.({ ...nothingYet, done: 0, total: this.total });
  }

  private async compute(label: string, job: Job): Promise<JobResult> {
    if (this.closed) throw new Error("the run has ended");
    if (!isBuiltIn(job.tagger, job.options)) return runJob(job);
    const { jobs = availableParallelism(), queue } = this.options;
    const threads = Math.min(jobs, this.total - this.timings.length);
    this.executor ??= startExecutor(this.plan.documents, { threads, queue, warn: this.warn });
    const executor = await this.executor;
    try {
      return await executor.run(job);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const kept = this.kept === 0 ? "" : ` Finished jobs (${this.kept}) are in the cache, so the next run resumes.`;
      throw new InputError(`the job "${label}" failed: ${error.message}${kept}`);
    }
  }

  /** A job that is not `own` is left to another shard, unless the cache has it. */
  async run(label: string, asked: Job, own = true): Promise<JobResult & { readonly predictions: Predictions }> {
    const job = {
      ...asked,
      train: inContentOrder(asked.train),
      target: asked.target && inContentOrder(asked.target),
      test: inContentOrder(asked.test),
    };
    const key = isBuiltIn(job.tagger, job.options) && !job.keep ? this.cache?.keyOf(job) : undefined;
    const stored = key === undefined ? undefined : this.cache?.get(key);
    if (stored === undefined && !own) throw new OtherShard();
    const result = stored ?? (await this.compute(label, job));
    if (key !== undefined && (stored !== undefined || this.cache?.put(key, result))) this.kept++;
    if (own) this.record({ job: label, cached: stored !== undefined, seconds: result.seconds });
    return { ...result, predictions: new Map(job.test.map((document, index) => [document, result.spans[index]])) };
  }

  private record(timing: Timing): void {
    this.timings.push(timing);
    if (!this.closed) this.options.progress?.({ ...timing, done: this.timings.length, total: this.total });
  }

  /** Does all the work of the plan. */
  async runAll<Outcome>(works: readonly Work<Outcome>[]): Promise<Outcome[]> {
    const { shard } = this.options;
    if (shard === undefined) return Promise.all(works.map((work) => work.run(this)));
    const unlessElsewhere = (error: unknown): void => {
      if (!(error instanceof OtherShard)) throw error;
    };
    const parts = works.map(async (work, index) => {
      let position = works.slice(0, index).reduce((sum, { jobs }) => sum + jobs, 0);
      const started: Promise<unknown>[] = [];
      const run: Jobs["run"] = (label, job) => {
        const result = this.run(label, job, this.own?.[position++]);
        started.push(result);
        return result;
      };
      await work.run({ run }).catch(unlessElsewhere);
      // The work stops at the first job that it lacks, while this shard's own jobs go on.
      await Promise.all(started.map((result) => result.catch(unlessElsewhere)));
    });
    await Promise.all(parts);
    throw new ShardEnd(shard, this.timings.length, this.total - this.timings.length);
  }

  async close(): Promise<void> {
    this.closed = true;
    await (await this.executor?.catch(() => undefined))?.close();
  }
}
