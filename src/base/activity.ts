// News from inside a long job, on any thread, for whoever shows progress. With no listener it goes nowhere.

const CHANNEL = "timex-activity";

function openChannel(): import("node:worker_threads").BroadcastChannel {
  // Importing it would slow every short command.
  return new (process.getBuiltinModule("node:worker_threads").BroadcastChannel)(CHANNEL);
}

export function announce(text: string): void {
  const channel = openChannel();
  channel.postMessage(text);
  channel.close();
}

/** Gives the function that stops the listening. */
export function onActivity(hear: (text: string) => void): () => void {
  const channel = openChannel();
  channel.onmessage = (message) => hear((message as { data: string }).data);
  channel.unref();
  return () => channel.close();
}
