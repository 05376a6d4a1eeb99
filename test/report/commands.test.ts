import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratch, timex } from "../support/environment.js";

const SPEC = "corpora: [sample-news]\nfolds: 3\nsystems: [bio, backward]\n";

function project() {
  const cwd = scratch({ "timex.yaml": SPEC });
  const run = (args, env = {}) => timex(args.split(" "), { cwd, env });
  return { cwd, run, read: (name) => readFileSync(join(cwd, name), "utf8") };
}

test("--check passes the same taggers, and fails one that was broken on purpose", () => {
  const { cwd, run, read } = project();
  expect(run("eval --out baseline --no-report").status).toBe(0);
  const check = "eval --check baseline/results.json --no-report";
  expect(run(check)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Check passed: no F1 moved in 2 rows."),
  });

  // Without their words, the taggers have only the shapes of tokens to go by.
  const env = { GITHUB_ACTIONS: "true", GITHUB_STEP_SUMMARY: join(cwd, "summary.md") };
  const broken = run(`${check} --features shape --tolerance 1`, env);
  expect(broken.status).toBe(1);
  expect(broken.stdout).toMatch(
    /bio on sample-news:train\n +Strict F1 .* FAIL\n.*Check failed: 8 scores fell by more than 1 point/s,
  );
  expect(read("summary.md")).toMatch(/### Check failed.*\| backward +\|/s);
  expect(run(`${check} --features shape --tolerance 100`).status).toBe(0);

  expect(run(`${check} --tagger bio`)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("Missing: backward"),
  });
  expect(run(`${check} --corpus sample-clinical`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("other data"),
  });
});

test("timex report makes the same report as eval did, or one without text", () => {
  const { cwd, run, read } = project();
  const evaluated = run("eval --out run");
  const original = read("run/report.html");
  rmSync(join(cwd, "run/report.html"));
  expect(run("report run")).toMatchObject({ status: 0, stdout: evaluated.stdout });
  expect(read("run/report.html")).toBe(original);
  expect(run("report run/results.json --format json").stdout).toBe(read("run/results.json"));

  expect(original).toMatch(/news-0\d\d/);
  expect(run("report run --no-text").stderr).toContain("still hold corpus text");
  expect(read("run/report.html") + read("run/errors.csv")).not.toMatch(/news-0\d\d/);
});

test("timex report refuses a folder without results, and leaves it alone", () => {
  const { cwd, run } = project();
  expect(run("report .")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^error: results.json: cannot read.*\n$/),
  });
  expect(existsSync(join(cwd, "report.html"))).toBe(false);
});
