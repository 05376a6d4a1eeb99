// The thread between a caller, which is asleep, and the encoder's process. It answers even if that process dies.
import { type ChildProcess, fork } from "node:child_process";
import { type MessagePort, workerData } from "node:worker_threads";
import type { Reply } from "./child.js";

export interface RelayData {
  readonly entry: string;
  readonly port: MessagePort;
  /** Two flags: that this thread has started, and that a reply waits on the port. */
  readonly flags: Int32Array;
}

const { entry, port, flags } = workerData as RelayData;
let child: ChildProcess | undefined;
let waiting = false;

function raise(flag: number): void {
  Atomics.store(flags, flag, 1);
  Atomics.notify(flags, flag);
}

function answer(reply: Reply): void {
  if (!waiting) return;
  waiting = false;
  port.postMessage(reply);
  raise(1);
}

function start(): ChildProcess {
  const started = fork(entry, {
    // The runtime would otherwise report its use to its makers.
    env: { ...process.env, ORT_DISABLE_TELEMETRY: "1" },
    execArgv: [],
    serialization: "advanced",
    stdio: ["ignore", "ignore", "ignore", "ipc"],
  });
  const ended = (cause: string): void => {
    if (child !== started) return;
    child = undefined;
    answer({
      refusal: `the encoder's process ended (${cause}). If memory ran out, use fewer --jobs or a smaller model.`,
    });
  };
  return started
    .on("message", (reply) => answer(reply as Reply))
    .on("error", (error) => ended(error.message))
    .on("exit", (status, signal) => ended(signal ?? `status ${status}`));
}

// Null asks to end the process, which frees its memory.
port.on("message", (message: object | null) => {
  if (message === null) {
    child?.kill();
    child = undefined;
    return;
  }
  waiting = true;
  try {
    child ??= start();
    child.send(message);
  } catch (error) {
    answer({ refusal: `the encoder's process cannot start (${error}).` });
  }
});
raise(0);
