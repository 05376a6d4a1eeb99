import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { Redis } from "ioredis";
import { describe, expect, test, vi } from "vitest";
import { runExperiment } from "../../src/index.js";
import { parseAddress } from "../../src/queue/redis.js";
import { expectRefusal, jsonl, marked, resultsOf } from "../support/documents.js";
import { need, ROOT, scratch, timex } from "../support/environment.js";
import { crfFault, installed, launchTimex, listening, startRedis, startWorker } from "../support/processes.js";

const DAYS = ["Monday", "Tuesday", "Friday", "Sunday", "today", "yesterday"];
const TINY = { "c.jsonl": jsonl(DAYS.map((day, i) => marked(`Note ${i} came [${day}] at last.`))) };
const EVAL = "eval --corpus c.jsonl --folds 2 --tagger bio crf --features word shape --no-cache --no-report".split(" ");
const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 50 });
const queued = (url, options = {}) => launchTimex([...EVAL, "--queue", url], { cwd: scratch(TINY), ...options });

/** The keys of runs and of their tickets. */
async function runKeys({ port }) {
  const client = new Redis({ host: "127.0.0.1", port });
  const keys = await client.keys("*").finally(() => client.disconnect());
  expect(keys.filter((key) => !key.startsWith("timex:"))).toEqual([]);
  return keys.filter((key) => /[0-9a-f]{8}-[0-9a-f]{4}-/.test(key));
}

/** A worker whose threads do something else in place of training a CRF. */
function faultyWorker(url, fault) {
  return startWorker(url, { files: { "hook.cjs": crfFault(fault) }, env: { NODE_OPTIONS: "--require ./hook.cjs" } });
}
const STUCK = "console.error('training'); return new Promise(() => {})";

test("with one of two workers killed in the middle of a job, results.json is that of a local run", async (context) => {
  const redis = await startRedis(context);
  const doomed = await faultyWorker(redis.url, STUCK);
  const cwd = scratch(TINY);
  const run = launchTimex([...EVAL, "--queue", redis.url, "--out", "queued"], { cwd });
  await doomed.says(/training/);
  await startWorker(redis.url);
  await doomed.kill();
  expect((await run.ended).status, run.output.stderr).toBe(0);
  timex([...EVAL, "--jobs", "1", "--out", "local"], { cwd });
  expect(readFileSync(join(cwd, "queued/results.json"))).toEqual(readFileSync(join(cwd, "local/results.json")));
  await eventually(async () => expect(await runKeys(redis)).toEqual([]));

  const folders = () => readdirSync(doomed.cwd).filter((name) => name.startsWith("timex-worker-"));
  expect(folders()).toHaveLength(1);
  await startWorker(redis.url, { env: { TMPDIR: doomed.cwd } });
  expect(folders()).toEqual([]);
});

test("twenty queued runs in a row end, with the same results and no data left", async (context) => {
  const redis = await startRedis(context);
  const worker = await startWorker(redis.url);
  const spec = { corpora: [join(scratch(TINY), "c.jsonl")], folds: 2, features: ["word"], systems: ["bio"] };
  const local = await runExperiment(spec, { cache: false, jobs: 1 });
  for (let round = 0; round < 20; round++) {
    expect(await runExperiment(spec, { cache: false, queue: redis.url })).toEqual(local);
  }
  await worker.says(/(Finished job 2.*?){20}/s);
  await eventually(async () => expect(await runKeys(redis)).toEqual([]));
});

test("a file that an option names travels with the job, and leaves the worker with the run", async (context) => {
  const redis = await startRedis(context);
  const files = { ...TINY, "own.model": readFileSync(join(ROOT, "models/pos.model")) };
  const args = "train --train c.jsonl --features word pos --set posModel=own.model --out m.model".split(" ");
  const [here, there] = [scratch(files), scratch(files)];
  const run = launchTimex([...args, "--queue", redis.url], { cwd: there });
  await run.says(/waiting for a worker\. Start one with "timex worker --queue redis:\/\/127/);
  rmSync(join(there, "own.model"));
  const worker = await startWorker(redis.url);
  expect((await run.ended).status, run.output.stderr).toBe(0);
  timex(args, { cwd: here });
  expect(readFileSync(join(there, "m.model")).equals(readFileSync(join(here, "m.model")))).toBe(true);
  await eventually(() => expect(readdirSync(worker.cwd)).toEqual([]));
});

test("a worker of another build takes no job, and Ctrl-C removes the run's data", async (context) => {
  const redis = await startRedis(context);
  const other = await startWorker(redis.url, { env: { TIMEX_KERNELS: "plain" } });
  const run = queued(redis.url);
  await run.says(/This is timex .*wasm kernels.* refused by workers of timex .*plain kernels/);
  expect(await runKeys(redis)).toHaveLength(5);
  expect((await run.kill("SIGINT")).status).toBe(130);
  expect(await runKeys(redis)).toEqual([]);
  expect(other.output.stderr).not.toMatch(/Started/);
});

test("the data of a run that is killed expires, and its worker drops the job", async (context) => {
  const redis = await startRedis(context);
  const worker = await faultyWorker(redis.url, STUCK);
  const run = queued(redis.url, { env: { TIMEX_QUEUE_TIMEOUT: "1" } });
  await worker.says(/training/);
  await run.kill();
  await worker.says(/Dropped job/);
  await eventually(async () => expect(await runKeys(redis)).toEqual([]));
});

test("a job that keeps failing is tried three times, and reported with its cause", async (context) => {
  const redis = await startRedis(context);
  const worker = await faultyWorker(redis.url, "throw new Error('struck')");
  const args = ["eval", "--train", "c.jsonl", "--test", "c.jsonl", "--queue", redis.url];
  const run = await launchTimex(args, { cwd: scratch(TINY) }).ended;
  expectRefusal(run, /the job "crf on c.jsonl" failed: it was tried 3 times\. The last time, .*struck/);
  await worker.says(/attempt 3 of 3/);
  expect(worker.output.stderr.match(/Started/g)).toHaveLength(3);
});

test("a run reports a Redis that goes away, and a worker outlasts it", async (context) => {
  const redis = await startRedis(context);
  const worker = await startWorker(redis.url, { env: { TIMEX_KERNELS: "plain" } });
  const run = queued(redis.url, { env: { TIMEX_QUEUE_TIMEOUT: "2" } });
  await run.says(/waiting for a worker/);
  await redis.kill();
  expectRefusal(await run.ended, /cannot use the queue at redis:.*no answer in 2 seconds/);
  await redis.start();
  await worker.says(/Connected to .* again/);
  expect((await queued(redis.url, { env: { TIMEX_KERNELS: "plain" } }).ended).status).toBe(0);
});

test("TLS and a password work, and no password is printed", async (context) => {
  need(context, installed("openssl", "version"), "openssl");
  const cwd = scratch();
  const request =
    "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout key -out cert -subj /CN=test";
  spawnSync("openssl", [...request.split(" "), "-addext", "subjectAltName=IP:127.0.0.1"], { cwd });
  const [cert, key] = [join(cwd, "cert"), join(cwd, "key")];
  const tls = ["--tls-cert-file", cert, "--tls-key-file", key, "--tls-auth-clients", "no"];
  const { port } = await startRedis(context, (free) => [
    "--port",
    "0",
    "--tls-port",
    free,
    ...tls,
    "--requirepass",
    "s3cret/1",
  ]);
  const url = (password) => `rediss://:${password}@127.0.0.1:${port}`;
  const env = { NODE_EXTRA_CA_CERTS: cert };
  const worker = await startWorker(`rediss://127.0.0.1:${port}`, { env: { ...env, TIMEX_QUEUE_PASSWORD: "s3cret/1" } });
  const good = await queued(url("s3cret%2F1"), { env }).ended;
  expect(good.status, good.stderr).toBe(0);
  const wrong = timex(["worker", "--queue", url("s3cret2")], { env });
  expectRefusal(wrong, /WRONGPASS.*Give the right password/);
  const untrusted = timex(["worker", "--queue", url("s3cret%2F1")]);
  expectRefusal(untrusted, /certificate.*NODE_EXTRA_CA_CERTS/);
  expect(JSON.stringify([worker.output, good, wrong.stderr, untrusted.stderr])).not.toMatch(/s3cret/);
});

describe("a queue that cannot be used", () => {
  test.each([
    ["never answers", (socket) => socket.on("error", () => {}).resume(), /no answer in 5 seconds/],
    ["hangs up", (socket) => socket.on("error", () => {}).end(), /cannot use the queue at redis:\/\/127/],
  ])("as its server %s is reported", async (_how, onConnection, message) => {
    const { port } = await listening(onConnection);
    expectRefusal(await queued(`redis://127.0.0.1:${port}`).ended, message);
  });

  test.each(["host:6379", "http://:s3cret@host", "redis://:s3cret/x@host", "redis://host?password=s3cret", "redis://"])(
    "as its URL is %s is reported without it",
    (url) => {
      expect(() => parseAddress(url)).toThrow(/^--queue must be redis:(?!.*s3cret)/);
    },
  );

  test("without its packages says what to install", async () => {
    const hook = `const Module = require("node:module"), resolve = Module._resolveFilename;
      Module._resolveFilename = (name, ...rest) => resolve(name === "bullmq" ? "./absent" : name, ...rest);`;
    const { port } = await listening();
    const options = { cwd: scratch({ "hook.cjs": hook }), env: { NODE_OPTIONS: "--require ./hook.cjs" } };
    expectRefusal(timex(["worker", "--queue", `redis://127.0.0.1:${port}`], options), /npm install bullmq@6 ioredis@6/);
  });
});

describe("shards", () => {
  const TUNED = [...EVAL.slice(0, -2), "--set", "l2=[0.1,1]", "innerFolds=2", "--jobs", "1"];
  const computed = ({ stderr }) => stderr.match(/\([\d.]+ s\)/g)?.length ?? 0;

  test("do each job once, tuned ones in a second round, and leave the last run nothing to compute", () => {
    const cwd = scratch(TINY);
    const round = () => ["2/2", "1/2"].map((shard) => timex([...TUNED, "--shard", shard], { cwd }));
    const runs = [...round(), ...round()];
    expect(runs.map(({ status }) => status)).toEqual([0, 0, 0, 0]);
    expect(runs[0].stderr).toMatch(/more depend on tuning by other shards/);
    // Two folds, each with one SVM, four CRFs for tuning and the tuned CRF.
    expect([computed(runs[0]) + computed(runs[2]), computed(runs[1]) + computed(runs[3])]).toEqual([6, 6]);
    expect(readdirSync(cwd).sort()).toEqual([".cache", "c.jsonl"]);
    const last = resultsOf(TUNED, { cwd });
    expect([computed(last), last.stdout]).toEqual([0, resultsOf([...TUNED, "--no-cache"], { cwd }).stdout]);
  });

  test("need a number in range, and a cache that can be written", () => {
    expectRefusal(timex([...TUNED, "--shard", "0/2"]), /I from 1 to N/);
    expectRefusal(timex([...EVAL, "--shard", "1/2"]), /Leave out --no-cache/);
    const cwd = scratch({ ...TINY, ".cache": "a file" });
    expectRefusal(timex([...TUNED, "--shard", "1/2"], { cwd }), /jobs are not being cached/);
  });
});
