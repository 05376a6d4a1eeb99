import { pathToFileURL } from "node:url";
import { Tinypool } from "tinypool";
import { codeOf, InputError, messageOf } from "./errors.js";
import { packagePath } from "./package.js";
import type { Runner } from "./runner.js";
import type { Answer } from "./thread-entry.js";

function reasonOf(error: unknown): string {
  const outOfMemory =
    codeOf(error) === "ERR_WORKER_OUT_OF_MEMORY" || /allocation failed|out of memory/i.test(messageOf(error));
  if (!outOfMemory) return `its worker thread died: ${messageOf(error).replace(/\.?$/, ".")}`;
  return "it ran out of memory. Use fewer --jobs or features, or set NODE_OPTIONS=--max-old-space-size=8192.";
}

/** Threads that each get `shared` once. `entry` is named in scripts/bundle.js, and exports a `threadEntry`. */
export function threadRunner<Task, Reply>(entry: string, shared: unknown, threads: number): Runner<Task, Reply> {
  const pool = new Tinypool({
    filename: pathToFileURL(packagePath(`dist/bundle/${entry}`)).href,
    workerData: shared,
    minThreads: threads,
    maxThreads: threads,
    // The host's flags, such as --input-type, are for its own entry point.
    execArgv: [],
  });
  // Tinypool fails a task whose thread throws, but would wait for ever on one whose thread just exits.
  const waiting = new Set<(error: unknown) => void>();
  let fault: unknown;
  const broken = new Promise<void>((resolve) => {
    const fail = (error: unknown): void => {
      fault ??= error;
      for (const reject of waiting) reject(error);
      resolve();
    };
    pool.on("error", fail);
    for (const thread of pool.threads) {
      thread.once("exit", (code: number) => setImmediate(fail, new Error(`it exited with status ${code}`)));
    }
  });
  // A race with `broken` would keep every answer alive for as long as the pool.
  const ask = (task: Task): Promise<Answer<Reply>> =>
    new Promise((resolve, reject) => {
      if (fault !== undefined) return reject(fault);
      waiting.add(reject);
      pool
        .run(task)
        .then(resolve, reject)
        .finally(() => waiting.delete(reject));
    });
  return {
    async run(task) {
      const answer = await ask(task).catch((error: unknown) => {
        throw new InputError(reasonOf(error));
      });
      if ("refusal" in answer) throw new InputError(answer.refusal);
      return answer.reply;
    },
    // It would also wait for ever for a dead thread to exit.
    close: () => Promise.race([pool.destroy(), broken]),
  };
}
