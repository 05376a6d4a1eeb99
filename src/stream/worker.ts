import { applyConsent, type WorkerConsent } from "../base/consent.js";
import { threadEntry } from "../base/thread-entry.js";
import { mapFiles } from "../base/user-file.js";
import { answer, type TagSetup } from "./answer.js";
import type { Batch } from "./batch.js";
import { loadTagger, type TaggerChoice } from "./tagger.js";

/** Answers batches on a thread. Files that came through a queue are named by their new paths. */
export default threadEntry(async (setup: TagSetup & WorkerConsent) => {
  const { plugins, commands, workerAllowsCode } = setup;
  applyConsent(setup);
  if (plugins !== undefined) await (await import("../taggers/plugins/load.js")).startPlugins(plugins);
  // What a command prints may quote its documents, which a queue's worker never shows.
  const log = workerAllowsCode === undefined ? (text: string): void => void process.stderr.write(text) : undefined;
  const host = { commands: commands && (() => commands), command: commands?.[0], log };
  const tagger = await loadTagger(mapFiles(setup.options, ({ path }) => path) as TaggerChoice, host);
  return (batch: Batch) => answer(batch, tagger, setup);
});
