// News from inside a long job, on any thread, for whoever shows progress. With no listener it goes nowhere.
import { BroadcastChannel } from "node:worker_threads";

const CHANNEL = "timex-activity";

export function announce(text: string): void {
  const channel = new BroadcastChannel(CHANNEL);
  channel.postMessage(text);
  channel.close();
}

/** Gives the function that stops the listening. */
export function onActivity(hear: (text: string) => void): () => void {
  const channel = new BroadcastChannel(CHANNEL);
  channel.onmessage = (message) => hear((message as { data: string }).data);
  channel.unref();
  return () => channel.close();
}
