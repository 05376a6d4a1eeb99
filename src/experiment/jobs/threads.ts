import { pathToFileURL } from "node:url";
import { Tinypool } from "tinypool";
import { codeOf, InputError, messageOf } from "../../base/errors.js";
import { packagePath } from "../../base/package.js";
import type { Document } from "../../text/document.js";
import { type Job, type JobResult, mapDocuments } from "./job.js";
import type { Reply } from "./worker.js";

export interface Executor {
  run(job: Job): Promise<JobResult>;
  /** Abandons whatever is still running. */
  close(): Promise<void>;
}

function reasonOf(error: unknown): string {
  const outOfMemory =
    codeOf(error) === "ERR_WORKER_OUT_OF_MEMORY" || /allocation failed|out of memory/i.test(messageOf(error));
  if (!outOfMemory) return `its worker thread died: ${messageOf(error).replace(/\.?$/, ".")}`;
  return "it ran out of memory. Use fewer --jobs or features, or set NODE_OPTIONS=--max-old-space-size=8192.";
}

/** Worker threads that each get the documents once, and so extract each one's features once. */
export function threadExecutor(documents: readonly Document[], threads: number): Executor {
  const indexOf = new Map(documents.map((document, index) => [document, index]));
  const pool = new Tinypool({
    filename: pathToFileURL(packagePath("dist/experiment/jobs/worker.js")).href,
    workerData: documents,
    minThreads: threads,
    maxThreads: threads,
    // The host's flags, such as --input-type, are for its own entry point.
    execArgv: [],
  });
  // Tinypool fails a task whose thread throws, but would wait for ever on one whose thread just exits.
  const broken = new Promise<never>((_, reject) => {
    pool.on("error", reject);
    for (const thread of pool.threads) {
      thread.once("exit", (code: number) => setImmediate(reject, new Error(`it exited with status ${code}`)));
    }
  });
  broken.catch(() => {});
  return {
    async run(job) {
      const task = mapDocuments(job, (document) => indexOf.get(document));
      const reply: Reply = await Promise.race([pool.run(task), broken]).catch((error: unknown) => {
        throw new InputError(reasonOf(error));
      });
      if ("refusal" in reply) throw new InputError(reply.refusal);
      return reply;
    },
    // It would also wait for ever for a dead thread to exit.
    close: () => Promise.race([pool.destroy(), broken.catch(() => {})]),
  };
}
