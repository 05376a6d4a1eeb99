import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { InputError } from "../../src/base/errors.js";
import { checkBaseline } from "../../src/experiment/baseline.js";
import { readResults } from "../../src/experiment/read-results.js";
import { formatCheck, writeJobSummary } from "../../src/report/check.js";
import { fullResults, results, row, tally } from "../report/fixtures.js";
import { scratch } from "../support/environment.js";

const run = (...counts) => results([row("CRF", "news:test", tally(100, 100, ...counts))]);

describe("the check", () => {
  test("passes an unchanged or a better run, and says what moved", () => {
    expect(formatCheck(checkBaseline(run(80), run(80), 0))).toBe("Check passed: no F1 moved in 1 row.\n");
    const check = checkBaseline(run(83, 90), run(80, 90), 0);
    expect(check.passed).toBe(true);
    expect(formatCheck(check)).toMatch(/Strict F1 +80.00 → +83.00 +\+3.00 +ok/);
  });

  test("fails a drop beyond the tolerance, but not one that equals it", () => {
    expect(checkBaseline(run(79, 90), run(80, 90), 1).passed).toBe(true);
    const check = checkBaseline(run(79, 90), run(80, 90), 0.5);
    expect(check.passed).toBe(false);
    expect(formatCheck(check)).toMatch(/−1.00 +FAIL\nCheck failed: 1 score fell by more than 0.5 points/);
  });

  test("watches every F1, and one that is no longer scored", () => {
    const failures = (now) => checkBaseline(now, run(80, 90, 85, 70), 0).changes.filter(({ failed }) => failed);
    expect(failures(run(80, 90, 85, 60)).map(({ metric }) => metric)).toEqual(["Value F1"]);
    expect(failures(run(80, 90)).map(({ metric }) => metric)).toEqual(["Type F1", "Value F1"]);
  });

  test("fails a missing row, and lets a new one through", () => {
    const more = results([row("CRF"), row("BIO"), row("CRF", "clinic:test")]);
    const check = checkBaseline(run(80, 90), more, 100);
    expect(check.passed).toBe(false);
    expect(formatCheck(check)).toMatch(/Missing: BIO on news:test.*\nMissing: CRF on clinic:test/);
    expect(checkBaseline(more, run(80, 90), 0)).toMatchObject({ passed: true, added: { length: 2 } });
  });

  test("refuses a baseline made from other data", () => {
    const { data } = row("CRF");
    const others = [
      [results([row("CRF", "news:test", { data: { ...data, test: "other" } })]), /of news:test differ/],
      [results([row("CRF", "news:test", { data: { ...data, train: "other" } })]), /of news:train differ/],
      [results([row("CRF", "clinic:test")]), /scored on clinic:test/],
      [results([row("CRF", "news:test", { train: "clinic:train" })]), /after training on clinic:train/],
      [{ ...run(80), task: "entities" }, /its task is entities/],
    ];
    for (const [baseline, cause] of others) expect(() => checkBaseline(run(80), baseline, 0)).toThrow(cause);
    const folded = fullResults();
    const reseeded = { ...folded, signature: { ...folded.signature, seed: 1 } };
    expect(() => checkBaseline(folded, reseeded, 0)).toThrow(/seed 1/);
    const unfolded = { ...folded, rows: folded.rows.map(({ folds, ...rest }) => rest) };
    expect(() => checkBaseline(folded, unfolded, 0)).toThrow(/no folds, and this run has 2 folds/);
  });

  test.each([-1, Number.NaN])("refuses a tolerance of %d", (tolerance) => {
    expect(() => checkBaseline(run(80), run(80), tolerance)).toThrow(InputError);
  });

  test("adds to the job summary only under GitHub Actions", async () => {
    const file = join(scratch({ "summary.md": "Earlier\n" }), "summary.md");
    onTestFinished(() => vi.unstubAllEnvs());
    vi.stubEnv("GITHUB_STEP_SUMMARY", undefined);
    await writeJobSummary(run(70), undefined);
    expect(readFileSync(file, "utf8")).toBe("Earlier\n");
    vi.stubEnv("GITHUB_STEP_SUMMARY", file);
    await writeJobSummary(run(70), checkBaseline(run(70), run(80), 0));
    expect(readFileSync(file, "utf8")).toMatch(
      /^Earlier\n\s*### Check failed.*−10.00 \| \*\*FAIL\*\*.*\| CRF +\| +70.0/s,
    );
  });
});

describe("reading results", () => {
  const json = JSON.stringify(fullResults(), null, 2);
  const read = (content) => readResults(scratch({ "results.json": content }));

  test("gives back what was stored, with fields that it does not know", () => {
    expect(read(json)).toEqual(fullResults());
    expect(read(JSON.stringify({ ...run(80), later: 1 })).later).toBe(1);
  });

  test("reads what a Windows shell saves", () => {
    expect(read(Buffer.from(`\ufeff${json.replaceAll("\n", "\r\n")}`, "utf16le"))).toEqual(fullResults());
  });

  test.each([
    ["a cut file", json.slice(0, 500), /cut short or damaged/],
    ["an empty file", "", /not JSON/],
    ["a table", "system,f1\nCRF,80", /not JSON/],
    ["other JSON", '{"name": "x"}', /not a file of timex results/],
    ["another encoding", Buffer.from(json.replace("demo", "démo"), "latin1"), /not UTF-8/],
    ["null", "null", /not a file of timex results/],
    ["a newer format", '{"format": 2}', /newer timex/],
    ["a percentage", json.replace('"f1": 0.8', '"f1": 80'), /damaged at rows\[0\].scores.strict.f1: .*at most 1/],
    ["no rows", JSON.stringify(results([])), /"rows" must not be empty/],
  ])("refuses %s", (_, content, cause) => {
    expect(() => read(content)).toThrow(cause);
  });

  test("names the file that a folder lacks", () => {
    expect(() => readResults(scratch())).toThrow(/results.json: cannot read: there is no such file/);
  });
});
