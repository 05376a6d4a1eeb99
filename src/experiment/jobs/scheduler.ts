import { availableParallelism } from "node:os";
import { InputError, type Warn } from "../../base/errors.js";
import { isBuiltIn } from "../../taggers/registry.js";
import type { Document, Span } from "../../text/document.js";
import { inContentOrder } from "../../text/fingerprint.js";
import { JobCache } from "./cache.js";
import { type Job, type JobResult, runJob } from "./job.js";
import type { Executor } from "./threads.js";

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
  readonly progress?: (progress: Progress) => void;
}

/** What a model found in each document. */
export type Predictions = ReadonlyMap<Document, readonly Span[]>;

/** Takes each job's result from the cache, or else has it computed and stores it. */
export class Scheduler {
  readonly timings: Timing[] = [];
  private readonly cache?: JobCache;
  private executor?: Promise<Executor>;
  private kept = 0;
  private closed = false;

  /** `plan` gives every document that a job may use, and the number of jobs to come. */
  constructor(
    private readonly plan: { readonly documents: readonly Document[]; readonly total: number },
    private readonly options: SchedulerOptions,
    warn: Warn,
  ) {
    if (options.jobs !== undefined && !(Number.isInteger(options.jobs) && options.jobs >= 1)) {
      throw new InputError(`"jobs" must be a whole number, at least 1, but it is ${options.jobs}.`);
    }
    if (options.cache !== false) this.cache = new JobCache(warn);
    const nothingYet = { job: "", cached: false, seconds: { train: 0, tag: 0 } };
    if (plan.total > 0) options.progress?.({ ...nothingYet, done: 0, total: plan.total });
  }

  private async compute(label: string, job: Job): Promise<JobResult> {
    if (this.closed) throw new Error("the run has ended");
    if (!isBuiltIn(job.tagger)) return runJob(job);
    const threads = Math.min(this.options.jobs ?? availableParallelism(), this.plan.total - this.timings.length);
    this.executor ??= import("./threads.js").then(({ threadExecutor }) => threadExecutor(this.plan.documents, threads));
    try {
      return await (await this.executor).run(job);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const kept = this.kept === 0 ? "" : ` Finished jobs (${this.kept}) are in the cache, so the next run resumes.`;
      throw new InputError(`the job "${label}" failed: ${error.message}${kept}`);
    }
  }

  async run(label: string, asked: Job): Promise<JobResult & { readonly predictions: Predictions }> {
    const job = {
      ...asked,
      train: inContentOrder(asked.train),
      target: asked.target && inContentOrder(asked.target),
      test: inContentOrder(asked.test),
    };
    const key = isBuiltIn(job.tagger) && !job.keep ? this.cache?.keyOf(job) : undefined;
    const stored = key === undefined ? undefined : this.cache?.get(key);
    const result = stored ?? (await this.compute(label, job));
    if (key !== undefined && (stored !== undefined || this.cache?.put(key, result))) this.kept++;
    const timing = { job: label, cached: stored !== undefined, seconds: result.seconds };
    this.timings.push(timing);
    if (!this.closed) this.options.progress?.({ ...timing, done: this.timings.length, total: this.plan.total });
    return { ...result, predictions: new Map(job.test.map((document, index) => [document, result.spans[index]])) };
  }

  async close(): Promise<void> {
    this.closed = true;
    await (await this.executor)?.close();
  }
}
