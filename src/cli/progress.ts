import type { GenericFormatter, SingleBar } from "cli-progress";
import { onActivity } from "../base/activity.js";
import { printable } from "../base/errors.js";
import type { Progress } from "../experiment/jobs/scheduler.js";

function plainLine({ job, done, total, cached, seconds }: Progress): void {
  if (done === 0) return;
  const took = cached ? "cached" : `${(seconds.train + seconds.tag).toFixed(1)} s`;
  process.stderr.write(`[${done}/${total}] ${printable(job)} (${took})\n`);
}

/** Shows the progress of some work on standard error: a bar on a terminal, and a line for each job elsewhere. */
export async function withProgress<T>(work: (progress: (progress: Progress) => void) => Promise<T>): Promise<T> {
  if (!process.stderr.isTTY || process.env.TERM === "dumb") {
    const stop = onActivity((text) => process.stderr.write(`${printable(text)}\n`));
    return work(plainLine).finally(stop);
  }
  const { default: bars } = await import("cli-progress");
  let bar: SingleBar | undefined;
  let started = 0;
  let computed = 0;
  // A job's own news takes the place of the bar, as a line has no room for both.
  const stop = onActivity((text) => bar?.update({ activity: printable(text) }));
  try {
    return await work(({ done, total, cached }) => {
      if (bar === undefined) {
        // With `linewrap` it cuts long lines itself, and changes no terminal mode that Ctrl-C would leave set.
        const format: GenericFormatter = (options, state, { left, activity }) => {
          const jobs = `${state.value}/${state.total} jobs`;
          return activity
            ? `${jobs}; ${activity}`
            : `${bars.Format.BarFormat(state.progress, options)} ${jobs}, ${left}`;
        };
        bar = new bars.SingleBar(
          { format, barsize: 30, clearOnComplete: true, linewrap: true },
          bars.Presets.shades_classic,
        );
        bar.start(total, 0, { left: "starting" });
        started = performance.now();
      }
      // Cached jobs take no time, and would make the rest look quick.
      if (done > 0 && !cached) computed++;
      const seconds = Math.ceil(((performance.now() - started) / 1000 / computed) * (total - done));
      const time = seconds < 100 ? `${seconds} s` : `${Math.round(seconds / 60)} min`;
      bar.update(done, computed === 0 ? {} : { left: `about ${time} left`, activity: "" });
      if (done === total) bar.stop();
    });
  } finally {
    stop();
    bar?.stop();
  }
}
