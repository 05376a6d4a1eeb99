import { threadEntry } from "../../base/thread-entry.js";
import type { SharedDocuments } from "./executors.js";
import { type Job, mapDocuments, runJob } from "./job.js";

/** Runs a job whose documents are indices into those that the thread was started with. */
export default threadEntry(({ documents }: SharedDocuments) => {
  return (job: Job<number>) => runJob(mapDocuments(job, (index) => documents[index]));
});
