import { cachePath, makePrivate } from "../../base/cache-root.js";
import { attempt } from "../../base/leftovers.js";
import { ENCODINGS, type EncodingStore, encodingStore } from "../../features/pretrained/encodings.js";
import { sweepAtExit, withWorkspace } from "../../taggers/command/workspace.js";

export interface RunEncodings {
  readonly store: EncodingStore;
  close(): Promise<void>;
}

function cachedFolder(): string | undefined {
  return attempt(() => {
    makePrivate(cachePath(ENCODINGS));
    return cachePath(ENCODINGS);
  });
}

/** Where a run keeps an encoder's vectors: in the cache, or else in a folder that goes however the run ends. */
export function openEncodings(cached: boolean): Promise<RunEncodings> {
  const folder = cached ? cachedFolder() : undefined;
  if (folder !== undefined) return Promise.resolve({ store: encodingStore(folder), close: async () => {} });
  sweepAtExit();
  return new Promise((opened, failed) => {
    const removed: Promise<void> = withWorkspace<void>(
      (workspace) =>
        new Promise((release) => {
          const close = (): Promise<void> => {
            release();
            return removed;
          };
          opened({ store: encodingStore(workspace), close });
        }),
    ).catch(failed);
  });
}
