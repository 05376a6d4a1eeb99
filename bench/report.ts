import { existsSync, mkdtempSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { writeAllWhole } from "../src/base/files.js";
import { packagePath } from "../src/base/package.js";
import { jsonLine, parseJsonLines } from "../src/corpus/formats/jsonl.js";
import type { Results } from "../src/experiment/results.js";
import { writeReport } from "../src/report/write.js";
import { scoresOf, sumCounts } from "../src/score/counts.js";
import { countSpans } from "../src/score/match.js";
import type { Document } from "../src/text/document.js";

const CHROMIUM = process.env.TIMEX_CHROMIUM ?? "/usr/bin/chromium";
const ROUNDS = 5;

/** Copies of the sample notes, with that many gold spans in all. */
function notesWith(spans: number): Document[] {
  const file = packagePath("corpora/sample-clinical/train.jsonl");
  const notes = parseJsonLines(readFileSync(file, "utf8"), file);
  const copies: Document[] = [];
  for (let left = spans; left > 0; left -= copies[copies.length - 1].spans.length) {
    const note = notes[copies.length % notes.length];
    copies.push({ ...note, id: `note-${copies.length}`, spans: note.spans.slice(0, left) });
  }
  return copies;
}

/** Stores the run of a system that gets the right edge of every span wrong, in many different ways. */
function storeRun(dir: string, errors: number): void {
  const gold = notesWith(errors);
  const predicted = gold.map((note, i) => ({
    ...note,
    spans: note.spans.map((span) => {
      const longer = Math.min(span.end + 1 + (i % 29), note.text.length);
      return { ...span, end: longer > span.end ? longer : span.end - 1 };
    }),
  }));
  const counts = sumCounts(gold.map(({ spans }, i) => countSpans(spans, predicted[i].spans, "timex")));
  const results: Results = {
    ...{ format: 1, name: "benchmark", task: "timex", design: "standard", anova: [], reported: [], notes: [] },
    signature: { version: "benchmark", data: "none", scorer: "tempeval3", seed: 0, resamples: 0 },
    rows: [
      {
        ...{ system: "Wrong", variant: null, train: null, test: "notes", documents: gold.length, overlap: 0, counts },
        data: { train: null, test: "none" },
        scores: scoresOf(counts, { type: true, value: true }),
        files: { gold: "gold.jsonl", predictions: ["predicted.jsonl"] },
      },
    ],
  };
  const lines = (documents: Document[]): string => documents.map((document) => jsonLine(document)).join("\n");
  const files = {
    "results.json": JSON.stringify(results),
    "gold.jsonl": lines(gold),
    "predicted.jsonl": lines(predicted),
  };
  writeAllWhole(Object.entries(files).map(([name, content]) => [join(dir, name), content]));
}

/** The median time from asking for the page to the first frame that shows its errors, and how many it lists. */
async function timeOpening(file: string): Promise<{ seconds: number; listed: string }> {
  const browser = await chromium.launch({ executablePath: CHROMIUM });
  try {
    const times: number[] = [];
    let listed = "";
    for (let round = 0; round < ROUNDS; round++) {
      const page = await browser.newPage();
      await page.goto(`${pathToFileURL(file).href}#errors`);
      times.push(await page.evaluate("new Promise(requestAnimationFrame).then(() => performance.now())"));
      listed = (await page.textContent("#count"))?.split(" ")[0] ?? "";
      await page.close();
    }
    return { seconds: times.sort((a, b) => a - b)[ROUNDS >> 1] / 1000, listed };
  } finally {
    await browser.close();
  }
}

/** Prints how long a report with 10,000 errors takes to write and to open, beside one with 100. */
export async function benchReport(): Promise<void> {
  if (!existsSync(CHROMIUM)) {
    console.log(`Report: skipped, as it needs Chromium at ${CHROMIUM}, or where TIMEX_CHROMIUM says.`);
    return;
  }
  const dir = mkdtempSync(join(tmpdir(), "timex-bench-"));
  try {
    let small: number | undefined;
    for (const errors of [100, 10_000]) {
      storeRun(dir, errors);
      const before = process.cpuUsage();
      await writeReport(dir, { text: true, warn: console.error });
      const { user, system } = process.cpuUsage(before);
      const file = join(dir, "report.html");
      const { seconds, listed } = await timeOpening(file);
      small ??= seconds;
      const written = `${(statSync(file).size / 1e6).toFixed(1)} MB, written in ${((user + system) / 1e6).toFixed(2)} CPU s`;
      console.log(
        `Report of ${listed} errors: ${written}, opens in ${seconds.toFixed(2)} s (${(seconds / small).toFixed(1)}×)`,
      );
    }
  } finally {
    rmSync(dir, { recursive: true, force: true });
  }
}
