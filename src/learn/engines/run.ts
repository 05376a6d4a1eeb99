import { fork } from "node:child_process";
import { InputError } from "../../base/errors.js";
import { packagePath } from "../../base/package.js";
import type { CrfsuiteJob, CrfsuiteResult } from "./crfsuite-driver.js";
import { missingEngine, requireEngine } from "./installed.js";
import type { LibsvmJob, LibsvmResult } from "./libsvm-driver.js";

interface Engines {
  crfsuite: { job: CrfsuiteJob; result: CrfsuiteResult };
  libsvm: { job: LibsvmJob; result: LibsvmResult };
}

export type Request = { [E in keyof Engines]: { engine: E; job: Engines[E]["job"] } }[keyof Engines];
export type Reply = { result: unknown } | { failure: string; unloadable?: boolean };

/** How much of the end of an engine's output is kept. */
const LOG_LENGTH = 4096;

/**
 * Runs a job in a child process, because both engines abort on what they cannot handle. The child ends with this
 * thread, however that ends.
 */
export async function runEngine<E extends keyof Engines>(
  engine: E,
  job: Engines[E]["job"],
): Promise<{ result: Engines[E]["result"]; log: string }> {
  requireEngine(engine);
  const child = fork(packagePath("dist/learn/engines/child.js"), {
    execArgv: [],
    serialization: "advanced",
    stdio: ["ignore", "pipe", "ignore", "ipc"],
  });
  let log = "";
  let reply: Reply | undefined;
  child.stdout?.on("data", (chunk) => {
    log = `${log}${chunk}`.slice(-LOG_LENGTH);
  });
  child.once("message", (message: Reply) => {
    reply = message;
    child.kill("SIGKILL");
  });
  const ending = await new Promise<string>((resolve) => {
    child.on("error", (error) => resolve(error.message));
    child.once("close", (status, signal) => resolve(signal ? `it got ${signal}` : `it exited with status ${status}`));
    // Sending fails only if the child has died, and its end tells more.
    if (child.connected) child.send({ engine, job }, () => {});
  });
  if (reply && "result" in reply) return { result: reply.result as Engines[E]["result"], log };
  if (reply?.unloadable) throw missingEngine(engine, `does not load (${reply.failure})`);
  throw new InputError(
    `engine "${engine}" stopped before it had trained a model: ${reply?.failure ?? ending}. The usual cause is too ` +
      'little memory. Use less data, fewer features or fewer --jobs, or the built-in engine, "timex".',
  );
}
