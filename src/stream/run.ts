import { InputError, type Warn } from "../base/errors.js";
import { noteInput } from "../base/inputs.js";
import type { Answer, TagSetup } from "./answer.js";
import { type Batch, batched } from "./batch.js";
import { answerInOrder } from "./in-order.js";
import type { InputOptions } from "./open.js";
import { OutputClosed, openOutput } from "./output.js";
import { localPool, queuedPool } from "./pool.js";
import type { ResumeOptions } from "./resumable.js";
import type { LoadedTagger } from "./tagger.js";

export interface StreamOptions extends InputOptions, Pick<ResumeOptions, "resume" | "onResumed" | "onStopped"> {
  /** The one document to tag, in place of any paths. */
  readonly text?: string;
  readonly out?: string;
  readonly jobs?: number;
  readonly queue?: string;
  /** Hears of each row, file or item of a list that is skipped under `keepGoing`. */
  readonly onFault: (message: string, isRow: boolean) => void;
  /** Is called when a value lacks a creation time. */
  readonly onUnanchored: () => void;
  /** Hears that a text is plainly in another language than it was read in. */
  readonly onOtherLanguage?: Warn;
}

/** Passes on only the first warning of each kind, as a stream could repeat one without end. */
function firstOfEachKind(warn: Warn): Warn {
  const kinds = new Set<string>();
  return (message) => {
    const kind = message.replace(/"[^"]*"|(?<=[ :T-])\d+/g, "");
    if (!kinds.has(kind)) warn(message);
    kinds.add(kind);
  };
}

/** Reads, tags and writes, in input order. A reader of the output that stops reading ends it quietly. */
export async function tagStream(
  paths: readonly string[],
  tagger: LoadedTagger,
  setup: TagSetup,
  options: StreamOptions,
): Promise<void> {
  const { text, out, queue } = options;
  const warn = firstOfEachKind(options.warn);
  async function* read(signal: AbortSignal): AsyncGenerator<Batch> {
    if (text !== undefined) yield* batched([{ document: { id: "text", text, spans: [] } }], false);
    else
      yield* (await import("./inputs.js")).inputBatches(
        paths,
        { ...options, warn, keepGoing: setup.keepGoing },
        signal,
      );
  }
  for (const path of paths) noteInput(path === "-" ? 0 : path);
  const output =
    out === undefined || text !== undefined
      ? await openOutput(setup, { out, task: tagger.task, warn })
      : await (await import("./resumable.js")).resumableOutput(setup, { ...options, out, task: tagger.task, warn });
  async function deliver(answer: Answer, batch: Batch): Promise<void> {
    const { streamed } = batch;
    await output.add(answer, batch);
    for (const message of answer.warnings) warn(message);
    if (answer.needsCreationTime) options.onUnanchored();
    if (answer.languageHint !== undefined) options.onOtherLanguage?.(answer.languageHint);
    for (const fault of answer.faults) {
      if (!setup.keepGoing) throw new InputError(streamed ? `${fault} --keep-going skips such rows.` : fault);
      options.onFault(fault, streamed);
    }
  }
  try {
    const pool =
      queue === undefined ? localPool(tagger, setup, options.jobs) : await queuedPool(queue, setup, options.warn);
    await answerInOrder((signal) => output.remaining?.(read(signal)) ?? read(signal), pool, deliver).finally(() =>
      pool.close(),
    );
    await output.finish();
  } catch (error) {
    if (!(error instanceof OutputClosed)) throw error;
  } finally {
    output.discard();
  }
}
