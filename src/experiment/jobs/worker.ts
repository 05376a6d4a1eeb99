import { applyConsent, type WorkerConsent } from "../../base/consent.js";
import { threadEntry } from "../../base/thread-entry.js";
import type { SharedDocuments } from "./executors.js";
import { type Job, mapDocuments, runJob } from "./job.js";

/** Runs a job whose documents are indices into those that the thread was started with. */
export default threadEntry((shared: SharedDocuments & WorkerConsent) => {
  applyConsent(shared);
  return async (job: Job<number>) => {
    if (job.plugins !== undefined) await (await import("../../taggers/plugins/load.js")).startPlugins(job.plugins);
    return runJob(mapDocuments(job, (index) => shared.documents[index]));
  };
});
