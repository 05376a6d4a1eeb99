import type { Answer } from "./answer.js";
import type { Batch } from "./batch.js";
import type { Pool } from "./pool.js";

/**
 * Has batches answered, several at once, and delivers each answer as soon as those before it are delivered. Reading
 * waits for delivery, so memory is bounded. A failure ends the reading too, even while that waits for input.
 */
export async function answerInOrder(
  read: (signal: AbortSignal) => AsyncIterable<Batch> | Iterable<Batch>,
  pool: Pool,
  deliver: (answer: Answer, batch: Batch) => Promise<void>,
): Promise<void> {
  const reading = new AbortController();
  const underWay: Promise<void>[] = [];
  let last = Promise.resolve();
  try {
    for await (const batch of read(reading.signal)) {
      const answer = pool.run(batch);
      // Its failure is met in its turn.
      answer.catch(() => {});
      last = last.then(async () => deliver(await answer, batch));
      last.catch(() => reading.abort());
      underWay.push(last);
      while (underWay.length >= pool.window()) await underWay.shift();
    }
  } finally {
    // What came before a fault in the input is still delivered, and an earlier failure is the one to report.
    await last.finally(() => reading.abort());
  }
}
