import { threadEntry } from "../base/thread-entry.js";
import { mapFiles } from "../base/user-file.js";
import { answer, type TagSetup } from "./answer.js";
import type { Batch } from "./batch.js";
import { loadTagger, type TaggerChoice } from "./tagger.js";

/** Answers batches on a thread. Files that came through a queue are named by their new paths. */
export default threadEntry(async (setup: TagSetup) => {
  const tagger = await loadTagger(mapFiles(setup.options, ({ path }) => path) as TaggerChoice);
  return (batch: Batch) => answer(batch, tagger, setup);
});
