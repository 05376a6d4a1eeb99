// The process that run.ts starts. The engine blocks a second thread, so that the first can notice the parent's end.
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { messageOf } from "../../base/errors.js";
import { loadCrfsuite } from "./crfsuite-driver.js";
import { loadLibsvm } from "./libsvm-driver.js";
import type { Reply, Request } from "./run.js";

const firstLine = (error: unknown): string => messageOf(error).split("\n")[0];

async function attempt<Job>(load: () => Promise<(job: Job) => unknown>, job: Job): Promise<Reply> {
  let train: (job: Job) => unknown;
  try {
    train = await load();
  } catch (error) {
    return { failure: firstLine(error), unloadable: true };
  }
  try {
    return { result: train(job) };
  } catch (error) {
    return { failure: firstLine(error) };
  }
}

if (isMainThread) {
  // process.exit would wait for the engine's native code to return.
  const die = () => process.kill(process.pid, "SIGKILL");
  const answer = (reply: Reply) => process.send?.(reply);
  process.on("disconnect", die);
  // CRFsuite's log, which gives its objective, stops at the first write that a full non-blocking pipe refuses.
  (process.stdout as { _handle?: { setBlocking?(blocking: boolean): void } })._handle?.setBlocking?.(true);
  process.once("message", (request: Request) => {
    if (!process.connected) die();
    new Worker(new URL(import.meta.url), { workerData: request })
      .on("message", answer)
      .on("error", (error) => answer({ failure: firstLine(error) }))
      .on("exit", (status) => answer({ failure: `it exited with status ${status}` }));
  });
} else {
  const { engine, job } = workerData as Request;
  parentPort?.postMessage(await (engine === "crfsuite" ? attempt(loadCrfsuite, job) : attempt(loadLibsvm, job)));
}
