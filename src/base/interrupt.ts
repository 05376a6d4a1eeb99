const GRACE_MS = 2000;

const cleanups = new Set<() => Promise<unknown>>();

/** Asks for something to be done if the command is interrupted. The function that it gives takes the request back. */
export function onInterrupt(cleanup: () => Promise<unknown>): () => void {
  cleanups.add(cleanup);
  return () => cleanups.delete(cleanup);
}

/** Calls `exit` once the cleanups have run or have had their time; at once if there are none. */
export function afterCleanups(exit: () => void): void {
  if (cleanups.size === 0) exit();
  setTimeout(exit, GRACE_MS);
  const running = [...cleanups].map((cleanup) => cleanup());
  cleanups.clear();
  Promise.allSettled(running).then(exit);
}
