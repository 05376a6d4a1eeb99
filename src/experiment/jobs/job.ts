import { InputError } from "../../base/errors.js";
import type { Stored } from "../../base/stored.js";
import { type EncodingStore, withEncodings } from "../../features/pretrained/encodings.js";
import type { ModelSize } from "../../learn/crf/model.js";
import { checkedSpans, loadAll, type TagAll } from "../../taggers/batch.js";
import { faultIn } from "../../taggers/plugins/faults.js";
import type { Plugin } from "../../taggers/plugins/origins.js";
import { taggerNamed } from "../../taggers/registry.js";
import type { Options, TaggerContext } from "../../taggers/tagger.js";
import type { Document, OutputAlignment, Span, Task } from "../../text/document.js";
import { ANNOTATIONS } from "../../text/tasks.js";

/** One training and its predictions. The result depends on nothing else, so it can run anywhere or come from a cache. */
export interface Job<Item = Document> {
  readonly tagger: string;
  readonly options: Options;
  readonly task: Task;
  readonly seed: number;
  readonly train: readonly Item[];
  /** Which of `train` are the target domain's, where there is a source too. */
  readonly target?: readonly Item[];
  readonly test: readonly Item[];
  /** Whether the result should hold the model. */
  readonly keep?: boolean;
  /** Those that its tagger and features come from. The scheduler adds them. */
  readonly plugins?: readonly Plugin[];
  /** Where it shares an encoder's vectors with the run's other jobs. The result does not depend on it. */
  readonly encodings?: EncodingStore;
}

/** What a tagger found, for each document that it was given. */
export interface Found {
  /** A tagged word is a span too. */
  readonly spans: readonly (readonly Span[])[];
  /** Absent if every answer of an outside system fitted as it stood. */
  readonly alignments?: readonly (OutputAlignment | null)[];
}

export interface JobResult extends Found {
  readonly seconds: { readonly train: number; readonly tag: number };
  /** The kind of each rule that training chose. */
  readonly learned?: readonly string[];
  readonly size?: ModelSize;
  readonly state?: Stored;
  readonly warnings?: readonly string[];
}

/** A job's log may quote its documents, so it stands apart from the result, which is cached. */
export type JobReply = { readonly log?: string } & ({ readonly result: JobResult } | { readonly failure: string });

/** How many characters are kept of a job's log, from its end. */
const LOG_LIMIT = 2 ** 22;

/** The same job with each document replaced, as by its index or its hash. */
export function mapDocuments<From, To>(job: Job<From>, replace: (item: From) => To): Job<To> {
  return { ...job, train: job.train.map(replace), target: job.target?.map(replace), test: job.test.map(replace) };
}

/** Tags documents without sight of their gold annotations. */
export async function predict(
  tagAll: TagAll,
  documents: readonly Document[],
  tagger: string,
  task: Task,
): Promise<Found> {
  const { hidden, aligned } = ANNOTATIONS[task];
  const tagged = await tagAll(documents.map(hidden));
  const spans = documents.map((document, at) => aligned(document, checkedSpans(tagged[at], document, tagger, task)));
  const alignments = tagged.map(({ alignment }) => alignment ?? null);
  return alignments.some(Boolean) ? { spans, alignments } : { spans };
}

async function resultOf(job: Job, context: TaggerContext): Promise<JobResult> {
  const { tagger: name, options, task, train, target, test, keep } = job;
  const tagger = taggerNamed(name);
  const started = performance.now();
  const state = (await tagger.train?.(train, options, { ...context, target })) ?? null;
  const trained = performance.now();
  const found =
    test.length === 0 ? { spans: [] } : await predict(await loadAll(tagger, state, options, context), test, name, task);
  const seconds = { train: (trained - started) / 1000, tag: (performance.now() - trained) / 1000 };
  const result = { ...found, seconds, learned: tagger.learned?.(state), size: tagger.size?.(state) };
  return keep ? { ...result, state } : result;
}

/** Throws if the job fails, unless it has a log to deliver with its failure. */
export async function runJob(job: Job): Promise<JobReply> {
  const { task, seed, plugins = [] } = job;
  let written = "";
  const log = (text: string): void => {
    written += text;
    if (written.length > 2 * LOG_LIMIT) written = `[…]${written.slice(-LOG_LIMIT)}`;
  };
  const warnings = new Set<string>();
  try {
    const warn = (text: string): void => void warnings.add(String(text));
    const result = await withEncodings(job.encodings, () => resultOf(job, { task, seed, inputs: [], log, warn }));
    return { result: warnings.size === 0 ? result : { ...result, warnings: [...warnings] }, log: written };
  } catch (error) {
    const fault =
      plugins.length === 0
        ? error
        : faultIn(`${job.tagger}, with ${plugins.map(({ file }) => file).join(" and ")},`, error);
    if (fault instanceof InputError && written !== "") return { failure: fault.message, log: written };
    throw fault;
  }
}
