import { isBadItem } from "../base/memory.js";
import { withUniqueIds } from "../corpus/context.js";
import type { Document } from "../text/document.js";
import { type Batch, batched, type Fault } from "./batch.js";
import { type InputOptions, openInput } from "./open.js";

/** The inputs in order, `-` being standard input. Rows keep their ids, as a program may match answers by them. */
export async function* inputBatches(
  paths: readonly string[],
  options: InputOptions & { readonly keepGoing?: boolean },
  signal: AbortSignal,
): AsyncGenerator<Batch> {
  const waiting: (readonly Document[])[] = [];
  const faults: Fault[] = [];
  const onBadItem = options.keepGoing ? (fault: string) => void faults.push({ fault }) : undefined;
  function whole(): Iterable<Batch> {
    const documents = withUniqueIds(waiting.splice(0).flat(), "the input", options.warn);
    return batched([...faults.splice(0), ...documents.map((document) => ({ document }))], false);
  }
  for (const path of paths) {
    try {
      const input = await openInput(path, { ...options, onBadItem }, signal);
      if (Symbol.asyncIterator in input) {
        yield* whole();
        yield* input;
      } else {
        waiting.push(input);
      }
    } catch (error) {
      if (onBadItem === undefined || signal.aborted || !isBadItem(error)) throw error;
      // With nothing else to go on to, an empty result must not take the place of an earlier --out.
      if (paths.length === 1) {
        yield* whole();
        throw error;
      }
      onBadItem(error.message);
    }
  }
  yield* whole();
}
