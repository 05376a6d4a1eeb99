import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { COMMAND, isolatedEnv, need, ROOT, scratch } from "./environment.js";

/** Starts a program that is killed when the test ends. `says` waits until its output matches a pattern. */
export function launch(program, args, options) {
  const child = spawn(program, args, options);
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
      child.emit("output");
    });
  }
  child.stdin.on("error", () => {});
  const ended = once(child, "close").then(([status, signal]) => ({ status, signal, ...output }));
  const kill = (signal = "SIGKILL") => {
    child.kill(signal);
    return ended;
  };
  onTestFinished(async () => void (await kill()));
  async function says(pattern) {
    while (!pattern.test(output.stdout + output.stderr)) {
      const end = await Promise.race([once(child, "output").then(() => undefined), ended]);
      if (end !== undefined) throw new Error(`it ended without saying ${pattern}: ${end.stdout}${end.stderr}`);
    }
  }
  return { child, output, ended, kill, says };
}

/** Starts the built command in the background. */
export function launchTimex(args, { cwd = scratch(), env = {} } = {}) {
  return launch(process.execPath, [...COMMAND, ...args], { cwd, env: isolatedEnv(cwd, env) });
}

/** A script for `--require` that makes every thread run `fault` in place of training a CRF. */
export function crfFault(fault) {
  const chunks = readdirSync(join(ROOT, "dist/bundle")).map((name) => join(ROOT, "dist/bundle", name));
  const registry = chunks.find((chunk) => readFileSync(chunk, "utf8").includes("function taggerNamed("));
  return `if (!require("node:worker_threads").isMainThread) {
    import(${JSON.stringify(registry)}).then(({ taggerNamed }) => { taggerNamed("crf").train = () => { ${fault} } });
  }`;
}

/** A server on a free loopback port. */
export async function listening(onConnection) {
  const server = createServer(onConnection).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  return { port: server.address().port, close: () => once(server.close(), "close") };
}

export const installed = (program, flag = "--version") => spawnSync(program, [flag]).status === 0;

/** A Redis of the test's own. `settings` gives its flags, from the port that is free for it. */
export async function startRedis(context, settings = (port) => ["--port", port]) {
  need(context, installed("redis-server"), "redis-server");
  const { port, close } = await listening();
  await close();
  const flags = ["--bind", "127.0.0.1", "--save", "", ...settings(String(port))];
  const start = async () => {
    const server = launch("redis-server", flags, { cwd: scratch() });
    await server.says(/Ready to accept connections/);
    return server;
  };
  return { ...(await start()), start, port, url: `redis://127.0.0.1:${port}` };
}

/** A worker with one thread and a temporary folder of its own, once it is waiting for jobs. */
export async function startWorker(url, { env = {}, files = {}, flags = [] } = {}) {
  const cwd = scratch(files);
  const own = { TMPDIR: cwd, TIMEX_QUEUE_TIMEOUT: "3", ...env };
  const worker = launchTimex(["worker", "--queue", url, "--jobs", "1", ...flags], { cwd, env: own });
  await worker.says(/Waiting for jobs/);
  return { ...worker, cwd };
}
