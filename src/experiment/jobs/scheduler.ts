import { availableParallelism } from "node:os";
import { changedFiles } from "../../base/bundle.js";
import { InputError, type Warn } from "../../base/errors.js";
import { namesEncoder } from "../../features/pretrained/groups.js";
import { commandsIn } from "../../taggers/command/options.js";
import { isPortable, pluginsOf } from "../../taggers/needs.js";
import type { Document, OutputAlignment, Span } from "../../text/document.js";
import { inContentOrder } from "../../text/fingerprint.js";
import { JobCache } from "./cache.js";
import { openEncodings, type RunEncodings } from "./encodings.js";
import { type Executor, startExecutor } from "./executors.js";
import { type Found, type Job, type JobReply, type JobResult, runJob } from "./job.js";
import { CommandLimits } from "./limits.js";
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

export interface Predicted {
  readonly predictions: Predictions;
  /** The documents for which an outside system's answer did not fit as it stood. */
  readonly alignments?: ReadonlyMap<Document, OutputAlignment>;
}

export function byDocument(documents: readonly Document[], { spans, alignments = [] }: Found): Required<Predicted> {
  return {
    predictions: new Map(documents.map((document, index) => [document, spans[index]])),
    alignments: new Map(alignments.flatMap((kind, index) => (kind === null ? [] : [[documents[index], kind]]))),
  };
}

export interface ShardOptions {
  /** Does only this part of the jobs, for the cache, and then throws a `ShardEnd`. */
  readonly shard?: Shard;
}

export interface LogOptions {
  /** Takes what a job's commands printed, and gives the file that now holds it. */
  readonly log?: (job: string, text: string) => string | undefined;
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
  private encodings?: Promise<RunEncodings>;
  /** In a shard, whether each of the plan's jobs is its own. */
  private readonly own?: readonly boolean[];
  private readonly total: number;
  private readonly limits = new CommandLimits();
  private readonly warned = new Set<string>();
  private kept = 0;
  private closed = false;

  /** `plan` gives every document that a job may use, and the number of jobs to come. */
  constructor(
    private readonly plan: { readonly documents: readonly Document[]; readonly total: number },
    private readonly options: SchedulerOptions & ShardOptions & LogOptions,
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

  /** A queue's workers share no disk with the run, so each keeps what it encodes in memory. */
  private async withEncodings(job: Job): Promise<Job> {
    if (this.closed || this.options.queue !== undefined) return job;
    this.encodings ??= openEncodings(this.cache !== undefined);
    return { ...job, encodings: (await this.encodings).store };
  }

  private async reply(asked: Job): Promise<JobReply> {
    const job = namesEncoder(asked.options) ? await this.withEncodings(asked) : asked;
    if (this.closed) throw new Error("the run has ended");
    if (!isPortable(job)) return runJob(job);
    const { jobs = availableParallelism(), queue } = this.options;
    const threads = Math.min(jobs, this.total - this.timings.length);
    this.executor ??= startExecutor(this.plan.documents, { threads, queue, warn: this.warn });
    return (await this.executor).run(job).catch((error: unknown) => {
      if (error instanceof InputError) return { failure: error.message };
      throw error;
    });
  }

  private async compute(label: string, job: Job): Promise<JobResult> {
    const reply = await this.limits.within(job, () => this.reply(job));
    const log = reply.log && this.options.log?.(label, reply.log);
    if ("result" in reply) return reply.result;
    const notes = [
      log && `All that it printed is in ${log}.`,
      this.kept > 0 && `Finished jobs (${this.kept}) are in the cache, so the next run resumes.`,
    ];
    const parts = [`the job "${label}" failed: ${reply.failure}`, ...notes].filter(Boolean);
    throw new InputError(parts.join(reply.failure.includes("\n") ? "\n" : " "));
  }

  private warnOnce(message: string): void {
    if (!this.warned.has(message)) this.warn(message);
    this.warned.add(message);
  }

  /** Whether the job's code is still what its key was made from. */
  private isUnchanged({ tagger, options, plugins = [] }: Job): boolean {
    const folders = commandsIn(tagger, options).flatMap(({ folder }) => folder ?? []);
    const changed = [...plugins, ...folders].flatMap(changedFiles);
    for (const path of changed)
      this.warnOnce(`${path} changed during the run, so the jobs that use it are not cached.`);
    return changed.length === 0;
  }

  /** A job that is not `own` is left to another shard, unless the cache has it. */
  async run(label: string, asked: Job, own = true): Promise<Omit<JobResult, "alignments"> & Predicted> {
    const plugins = pluginsOf(asked);
    const job = {
      ...asked,
      train: inContentOrder(asked.train),
      target: asked.target && inContentOrder(asked.target),
      test: inContentOrder(asked.test),
      plugins: plugins.length === 0 ? undefined : plugins,
    };
    const key = isPortable(job) && !job.keep ? this.cache?.keyOf(job) : undefined;
    const stored = key === undefined ? undefined : this.cache?.get(key);
    if (stored === undefined && !own) throw new OtherShard();
    const result = stored ?? (await this.compute(label, job));
    if (key !== undefined && (stored !== undefined || (this.isUnchanged(job) && this.cache?.put(key, result))))
      this.kept++;
    for (const warning of result.warnings ?? []) this.warnOnce(`${job.tagger}: ${warning}`);
    if (own) this.record({ job: label, cached: stored !== undefined, seconds: result.seconds });
    return { ...result, ...byDocument(job.test, result) };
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
    await (await this.encodings?.catch(() => undefined))?.close();
  }
}
