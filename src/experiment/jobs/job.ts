import { InputError } from "../../base/errors.js";
import type { Stored } from "../../base/stored.js";
import type { ModelSize } from "../../learn/crf/model.js";
import { taggerNamed } from "../../taggers/registry.js";
import type { Options, Tag } from "../../taggers/tagger.js";
import { byPosition, type Document, type Span, type Task } from "../../text/document.js";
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
}

export interface JobResult {
  /** For each test document. A tagged word is a span too. */
  readonly spans: readonly (readonly Span[])[];
  readonly seconds: { readonly train: number; readonly tag: number };
  /** The kind of each rule that training chose. */
  readonly learned?: readonly string[];
  readonly size?: ModelSize;
  readonly state?: Stored;
}

/** The same job with each document replaced, as by its index or its hash. */
export function mapDocuments<From, To>(job: Job<From>, replace: (item: From) => To): Job<To> {
  return { ...job, train: job.train.map(replace), target: job.target?.map(replace), test: job.test.map(replace) };
}

/** What a tagger finds in a document, without sight of the gold annotations. */
export function predict(tag: Tag, document: Document, tagger: string, task: Task): readonly Span[] {
  const { hidden, read, aligned } = ANNOTATIONS[task];
  const tagged = tag(hidden(document));
  const spans = tagged && read(tagged);
  const fits = ({ start, end }: Span): boolean =>
    Number.isInteger(start) && Number.isInteger(end) && start >= 0 && start <= end && end <= document.text.length;
  if (!Array.isArray(spans) || !spans.every(fits)) {
    throw new InputError(`${tagger} must give back document "${document.id}" with "spans" that lie within its text.`);
  }
  return aligned(document, [...spans].sort(byPosition));
}

export async function runJob({
  tagger: name,
  options,
  task,
  seed,
  train,
  target,
  test,
  keep,
}: Job): Promise<JobResult> {
  const tagger = taggerNamed(name);
  const context = { task, seed, inputs: [] };
  const started = performance.now();
  const state = (await tagger.train?.(train, options, { ...context, target })) ?? null;
  const trained = performance.now();
  const tag = test.length === 0 ? undefined : tagger.load(state, options, context);
  const spans = tag === undefined ? [] : test.map((document) => predict(tag, document, name, task));
  const seconds = { train: (trained - started) / 1000, tag: (performance.now() - trained) / 1000 };
  const result = { spans, seconds, learned: tagger.learned?.(state), size: tagger.size?.(state) };
  return keep ? { ...result, state } : result;
}
