import { availableParallelism } from "node:os";
import { Command, InvalidArgumentError, Option } from "commander";
import { printable } from "../base/errors.js";
import { unnoted } from "../base/inputs.js";
import { allowCodeOption } from "./code-flags.js";

export function positive(text: string): number {
  if (!/^[1-9]\d{0,3}$/.test(text)) throw new InvalidArgumentError("It must be a whole number from 1 to 9999.");
  return Number(text);
}

export function queueOption(): Option {
  const help = 'have "timex worker" do the work, through Redis. The queue carries the full text';
  return new Option("--queue <url>", help).conflicts("jobs");
}

interface WorkerFlags {
  readonly queue: string;
  readonly jobs?: number;
  readonly allowCode?: boolean;
}

export function workerCommand(): Command {
  return new Command("worker")
    .description("do the jobs that runs on other machines put on a queue")
    .requiredOption("--queue <url>", "the Redis server: redis://host:port, or rediss:// for TLS")
    .option("--jobs <number>", "how many jobs run at once (default: one for each core)", positive)
    .addOption(allowCodeOption("run the plugins and commands that jobs bring, from anyone who can reach the queue"))
    .addHelpText(
      "after",
      "\nThe queue carries the full text of corpora. TIMEX_QUEUE_PASSWORD holds its password." +
        "\n\nExample:\n  timex worker --queue redis://queue.example.org:6379",
    )
    .action(async ({ queue, jobs = availableParallelism(), allowCode = false }: WorkerFlags) => {
      const [{ serve }, { environment }, { JOB_ENTRY }, { TAG_ENTRY }] = await Promise.all([
        import("../queue/serve.js"),
        import("../experiment/jobs/environment.js"),
        import("../experiment/jobs/executors.js"),
        import("../stream/pool.js"),
      ]);
      const log = (line: string): void => void process.stderr.write(`${printable(line)}\n`);
      if (allowCode) (await import("../taggers/command/workspace.js")).sweepAtExit();
      // A worker lives long, and reads only its own copies of other machines' files.
      await unnoted(() =>
        serve(queue, { build: environment(), jobs, entries: [JOB_ENTRY, TAG_ENTRY], allowCode, log }),
      );
    });
}
