// The runtime has only an asynchronous interface, and a model's `tag` is synchronous. So encoders run in a process of
// their own, one for each thread that uses them, and the thread sleeps until the answer is there.
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";
import { InputError } from "../../../base/errors.js";
import { once } from "../../../base/memo.js";
import { packagePath } from "../../../base/package.js";
import type { Reply, Requests } from "./child.js";
import type { RelayData } from "./relay.js";

export const CODE_FOLDER = "dist/features/pretrained/onnx";
const [STARTED, ANSWERED] = [0, 1];
const START_MS = 120_000;

const relay = once(() => {
  const { port1: port, port2 } = new MessageChannel();
  const flags = new Int32Array(new SharedArrayBuffer(8));
  const workerData: RelayData = { entry: packagePath(`${CODE_FOLDER}/child.js`), port: port2, flags };
  new Worker(packagePath(`${CODE_FOLDER}/relay.js`), { workerData, transferList: [port2], execArgv: [] }).unref();
  if (Atomics.wait(flags, STARTED, 0, START_MS) === "timed-out") throw new Error("the encoder's thread did not start");
  return { port, flags };
});

export function ask<Kind extends keyof Requests>(
  kind: Kind,
  request: Parameters<Requests[Kind]>[0],
): Awaited<ReturnType<Requests[Kind]>> {
  const { port, flags } = relay();
  Atomics.store(flags, ANSWERED, 0);
  port.postMessage([kind, request]);
  while (Atomics.load(flags, ANSWERED) === 0) Atomics.wait(flags, ANSWERED, 0);
  const reply = receiveMessageOnPort(port)?.message as Reply;
  if ("refusal" in reply) throw new InputError(reply.refusal);
  return reply.value as Awaited<ReturnType<Requests[Kind]>>;
}

/** Frees the encoders' memory. The next request starts the process again. */
export function endProcess(): void {
  relay().port.postMessage(null);
}
