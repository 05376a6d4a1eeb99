import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { InputError, type Warn } from "../base/errors.js";
import { collectSooner } from "../base/memory.js";
import type { Runner } from "../base/runner.js";
import { DEFAULT_TAGGER } from "../taggers/default/shipped.js";
import { LONG_DOCUMENT } from "../text/pieces.js";
import { type Answer, answer, type TagSetup } from "./answer.js";
import { BATCH_SIZE, type Batch } from "./batch.js";
import type { LoadedTagger, TaggerChoice } from "./tagger.js";
import { tuneCompiler } from "./warm-up.js";

export const TAG_ENTRY = "tag-thread.js";

/** Threads start after this many full batches: less input is tagged before they would be ready. */
const BATCHES_BEFORE_THREADS = 8;

/** Where batches are answered. */
export interface Pool extends Runner<Batch, Answer> {
  /** How many batches should be under way at once. */
  window(): number;
}

function naming<T>(work: Promise<T>): Promise<T> {
  return work.catch((error: unknown) => {
    throw error instanceof InputError ? new InputError(`tagging failed: ${error.message}`) : error;
  });
}

async function startThreads(setup: TagSetup, jobs: number): Promise<Runner<Batch, Answer>> {
  collectSooner();
  const { threadRunner } = await import("../base/threads.js");
  return threadRunner(TAG_ENTRY, setup, jobs);
}

/** No more than any command's `parallel`. */
function withinLimits(batches: number, { commands = [] }: TagSetup): number {
  return Math.min(batches, ...commands.map(({ parallel = batches }) => parallel));
}

/** Tags on this thread, until the input proves to be large. */
export function localPool(tagger: LoadedTagger, setup: TagSetup, asked = availableParallelism()): Pool {
  const jobs = withinLimits(asked, setup);
  tuneCompiler();
  let full = 0;
  let threads: Promise<Runner<Batch, Answer>> | undefined;
  return {
    async run(batch) {
      if (batch.size >= BATCH_SIZE && ++full > BATCHES_BEFORE_THREADS && jobs > 1) {
        threads ??= startThreads(setup, jobs);
      }
      if (threads !== undefined) return naming((await threads).run(batch));
      if (batch.size > LONG_DOCUMENT) collectSooner();
      // Lets a signal be handled.
      await setImmediate();
      return answer(batch, tagger, setup);
    },
    window: () => (threads === undefined ? 1 : 4 * jobs),
    close: async () => (await threads)?.close(),
  };
}

/** The choice with each file as a `UserFile`, which a queue carries along. */
export async function withFiles(choice: TaggerChoice): Promise<object> {
  const [{ located }, { modelPath }, { untrainedOptions }] = await Promise.all([
    import("../base/user-file.js"),
    import("../taggers/model.js"),
    import("../library/untrained.js"),
  ]);
  const { model, holidays, rules, tagger = DEFAULT_TAGGER, options = {} } = choice;
  return {
    ...choice,
    model: model && located({ file: model, sha256: "" }, modelPath),
    holidays: holidays && located({ file: holidays, sha256: "" }, (file) => file),
    rules: rules && located({ file: rules, sha256: "" }, (file) => file),
    options: Object.keys(options).length === 0 ? options : untrainedOptions(tagger, options),
  };
}

/** Tags on the workers of a queue. */
export async function queuedPool(url: string, setup: TagSetup, warn: Warn): Promise<Pool> {
  const [{ openRun }, { environment }] = await Promise.all([
    import("../queue/submit.js"),
    import("../experiment/jobs/environment.js"),
  ]);
  const shared = { ...setup, options: await withFiles(setup.options) };
  const run = await openRun<Batch, Answer>(url, { entry: TAG_ENTRY, shared }, environment(), warn);
  return {
    run: (batch) => naming(run.run(batch)),
    window: () => withinLimits(32 + 8 * run.slots, setup),
    close: () => run.close(),
  };
}
