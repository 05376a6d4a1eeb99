import type { Warn } from "../../base/errors.js";
import type { Runner } from "../../base/runner.js";
import type { Document } from "../../text/document.js";
import { environment } from "./environment.js";
import { type Job, type JobReply, mapDocuments } from "./job.js";

/** Each thread gets the documents once, and so extracts each one's features once. */
export interface SharedDocuments {
  readonly documents: readonly Document[];
}

export const JOB_ENTRY = "job-thread.js";

export type Executor = Runner<Job, JobReply>;

/** Runs jobs on the workers of a queue if one is named, and otherwise on threads. */
export async function startExecutor(
  documents: readonly Document[],
  { threads, queue, warn }: { readonly threads: number; readonly queue?: string; readonly warn: Warn },
): Promise<Executor> {
  const shared: SharedDocuments = { documents };
  const runner: Runner<Job<number>, JobReply> = queue === undefined
    ? (await import("../../base/threads.js")).threadRunner(JOB_ENTRY, shared, threads)
    : await (await import("../../queue/submit.js")).openRun(queue, { entry: JOB_ENTRY, shared }, environment(), warn);
  const indexOf = new Map(documents.map((document, index) => [document, index]));
  return {
    run: (job) => runner.run(mapDocuments(job, (document) => indexOf.get(document) as number)),
    close: () => runner.close(),
  };
}
