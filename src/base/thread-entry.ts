import { workerData } from "node:worker_threads";
import { InputError } from "./errors.js";

/** An InputError loses its class between threads, so it travels as a value. */
export type Answer<Reply> = { readonly reply: Reply } | { readonly refusal: string };

type Work<Task, Reply> = (task: Task) => Reply | Promise<Reply>;

/** What a thread of `threadRunner` runs. `prepare` is called once, with the data that all tasks share. */
export function threadEntry<Shared, Task, Reply>(
  prepare: (shared: Shared) => Work<Task, Reply> | Promise<Work<Task, Reply>>,
): (task: Task) => Promise<Answer<Reply>> {
  let work: Work<Task, Reply> | undefined;
  return async (task) => {
    try {
      // Tinypool puts its own data first.
      work ??= await prepare(workerData[1] as Shared);
      return { reply: await work(task) };
    } catch (error) {
      if (error instanceof InputError) return { refusal: error.message };
      throw error;
    }
  };
}
