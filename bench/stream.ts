import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { packagePath } from "../src/base/package.js";

const MEGABYTES = Number(process.env.TIMEX_BENCH_STREAM_MB) || 50;
const FLAGS = (process.env.TIMEX_BENCH_STREAM_FLAGS ?? "").split(" ").filter(Boolean);

/** Has the command's main thread report what the whole process used. */
const REPORT = `data:text/javascript,import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => console.error(JSON.stringify(process.resourceUsage())));`;

/** Pipes the bundled samples, again and again, through `timex tag`, and measures its peak memory. */
export async function benchStream(): Promise<void> {
  const samples = ["news", "clinical"]
    .flatMap((name) =>
      readFileSync(packagePath(`corpora/sample-${name}/train.jsonl`), "utf8")
        .trim()
        .split("\n"),
    )
    .map((line) => JSON.parse(line) as { text: string; dct?: string });
  let [rows, bytes, answers] = [0, 0, 0];
  function* input(): Generator<string> {
    while (bytes < MEGABYTES * 1e6) {
      // The number makes every text new, so that nothing can be remembered.
      const lines = samples.map(({ text, dct }) => JSON.stringify({ id: ++rows, text: `${text} N${rows}`, dct }));
      const block = `${lines.join("\n")}\n`;
      bytes += Buffer.byteLength(block);
      yield block;
    }
  }
  const started = performance.now();
  const args = ["--import", REPORT, packagePath("bin/timex.js"), "tag", "--format", "jsonl", ...FLAGS];
  const child = spawn(process.execPath, args);
  child.stdout.on("data", (chunk: Buffer) => {
    for (let at = chunk.indexOf(10); at !== -1; at = chunk.indexOf(10, at + 1)) answers++;
  });
  const feeding = pipeline(input, child.stdin).catch(() => {});
  const [messages, [status]] = await Promise.all([text(child.stderr), once(child, "close"), feeding]);
  if (status !== 0 || answers !== rows) throw new Error(`${answers} of ${rows} rows were answered. ${messages}`);
  const usage = JSON.parse(messages.trim().split("\n").at(-1) as string) as NodeJS.ResourceUsage;
  const cpu = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
  console.log(
    `${["timex tag", ...FLAGS].join(" ")} on a stream of ${(bytes / 1e6).toFixed(0)} MB of JSON Lines (${rows} rows):`,
  );
  console.log(`  peak memory ${((usage.maxRSS * 1024) / 1e6).toFixed(0)} MB`);
  console.log(`  ${cpu.toFixed(0)} CPU s, ${((performance.now() - started) / 1000).toFixed(0)} s of wall time`);
}
