import { workerData } from "node:worker_threads";
import { InputError } from "../../base/errors.js";
import type { Document } from "../../text/document.js";
import { type Job, type JobResult, mapDocuments, runJob } from "./job.js";

/** An InputError loses its class between threads, so it travels as a value. */
export type Reply = JobResult | { readonly refusal: string };

// Tinypool puts its own data first.
const [, documents] = workerData as [unknown, Document[]];

/** Runs a job whose documents are indices into those that the thread was started with. */
export default async function work(job: Job<number>): Promise<Reply> {
  try {
    return await runJob(mapDocuments(job, (index) => documents[index]));
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message };
    throw error;
  }
}
