import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { runExperiment } from "../../src/index.js";
import { scratch } from "../support/environment.js";
import { launchTimex, startRedis, startWorker } from "../support/processes.js";
import { f1, MEMORIZER, project, systemsIn } from "./project.js";

const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 50 });

/** A zombie has ended: it only waits for a parent to notice. */
const isRunning = (pid) =>
  /^[^Z]/.test(spawnSync("ps", ["-o", "stat=", "-p", pid], { encoding: "utf8" }).stdout.trim());

/** Ignores SIGTERM, starts a child that does too, and notes both ids in the file that its last word names. */
const HANGING = `import { spawn } from "node:child_process";
  import { writeFileSync } from "node:fs";
  const stay = 'process.on("SIGTERM", () => {}); setTimeout(() => {}, 170_000);';
  const child = spawn(process.execPath, ["-e", stay], { stdio: "inherit" });
  process.on("SIGTERM", () => {});
  console.error("loading the weights");
  writeFileSync(process.argv.at(-1), process.pid + " " + child.pid);`;

function hanging(options = {}) {
  const pids = join(scratch(), "pids");
  const system = { ...MEMORIZER, train: ["node", "hang.mjs", "{train}", "{model}", pids], parallel: 1, ...options };
  const study = project({ systems: [system] }, { "hang.mjs": HANGING });
  return {
    ...study,
    args: [...study.evalArgs, "--allow-code"],
    running: () => readFileSync(pids, "utf8").split(" ").filter(isRunning),
    leftovers: (folder = study.path("tmp")) => readdirSync(folder).filter((name) => name.startsWith("timex-command")),
  };
}

test("a spec with a command is refused without --allow-code, and the message shows what it would run", () => {
  const inner = {
    tagger: "command",
    tag: ["{program}", "a b\u001b[2K\u202e", "{input}", "{output}"],
    params: { program: "rm" },
  };
  const { run, evalArgs, calls } = project({
    systems: ["crf", MEMORIZER, { tagger: "ensemble", components: [inner] }],
  });
  for (const args of [evalArgs, [...evalArgs, "--tagger", "crf"], ["train", "study/spec.yaml"]]) {
    expect(run(...args)).toMatchObject({
      status: 2,
      stderr: `error: study/spec.yaml: this would run code:
  command: node mine.mjs train {train} {model}
  command: node mine.mjs tag {model} {input} {output}
  command: {program} "a b\\u001b[2K\\u{202e}" {input} {output}
    with {program}: rm
If you trust it, give --allow-code (in the library, allowCode: true).
`,
    });
  }
  expect(calls()).toEqual([]);
});

test("a command that only set or flags make is refused too", () => {
  const { train, tag } = MEMORIZER;
  const plain = project({ systems: ["command"], set: { train, tag } });
  expect(plain.run(...plain.evalArgs).stderr).toContain("command: node mine.mjs tag");
  const { run, evalArgs } = project({ set: { train, tag } });
  expect(run(...evalArgs, "--tagger", "command").stderr).toContain("command: node mine.mjs tag");
});

test.each([
  [{ tag: "node mine.mjs" }, /"tag" must be a list/],
  [{ tag: ["node mine.mjs {input} {output}"] }, /word by word/],
  [{ tag: ["node", { input: null }, { output: null }] }, /Put it in quotes, as "\{input\}"/],
  [{ tag: undefined }, /"tag" is missing/],
  [{ tag: ["node", "{input}"] }, /"tag" must have "\{output\}"/],
  [{ tag: [...MEMORIZER.tag, "{train}"] }, /it may see no gold/],
  [{ train: [...MEMORIZER.train, "{input}"] }, /in "train", unknown placeholder "input"/],
  [{ train: [...MEMORIZER.train, "{rat}"], params: { rate: 1 } }, /Did you mean "rate"/],
  [{ train: undefined }, /there is no "train" to fill/],
  [{ params: { rate: [1, 2] } }, /"rate" has no effect/],
  [{ params: { seed: 1 } }, /timex fills in \{seed\}/],
  [{ files: ["absent.py"] }, /"files" names absent.py/],
  [{ timeout: 0 }, /"timeout" must be more than 0/],
])("the options %j are refused before anything runs", async (options, message) => {
  const { path, calls } = project({ systems: [{ ...MEMORIZER, ...options }] });
  const refusal = await runExperiment(path("study/spec.yaml"), { allowCode: true, cache: false }).catch(String);
  expect(refusal).toMatch(/^InputError: .*spec.yaml:\d+: /);
  expect(refusal).toMatch(message);
  expect(calls()).toEqual([]);
});

const writing = (content) => `fs.writeFileSync(output, ${content})`;

test.each([
  ["fails", "process.exit(3)", /exited with status 3/],
  ["is killed", 'process.kill(process.pid, "SIGKILL")', /was ended by SIGKILL/],
  ["writes nothing", "", /it wrote no \{output\}/],
  ["writes an empty file", writing('""'), /no document here has the id/],
  ["writes no JSON", writing('"Sure! Here are the entities:"'), /\{output\}:1: this is not valid JSON/],
  ["writes bytes", writing("Buffer.from([0, 255, 0, 1, 2, 0, 0, 0])"), /cannot be used: \{output\}/],
  ["changes the text", writing('given.replaceAll("today", "later")'), /texts of document "note \d+" differ/],
  ["points outside the text", writing(`given.replace("[]", '[{"start":1,"end":999}]')`), /lie outside the text/],
])("a command that %s fails its job with its last lines of error", (_name, body, message) => {
  const broken = `import * as fs from "node:fs";
    const [, input, output] = process.argv.slice(2);
    const given = fs.readFileSync(input, "utf8");
    for (let line = 1; line <= 30; line++) fs.writeSync(2, "line " + line + "\\n");
    ${body}`;
  const system = { ...MEMORIZER, tag: ["node", "broken.mjs", "{model}", "{input}", "{output}"] };
  const { attempt, read, path } = project({ systems: [system] }, { "broken.mjs": broken });
  const { status, stderr } = attempt();
  expect(stderr).toMatch(/the job "Mine on .*" failed: the command node broken.mjs \{model\} \{input\} \{output\} /);
  expect(stderr).toMatch(message);
  expect(stderr).toMatch(/ends:\n {2}\| line 19\n.* {2}\| line 30\nAll that it printed is in out\/commands.log/s);
  expect(read("out/commands.log")).toContain("line 1\n");
  expect([status, readdirSync(path("tmp"))]).toEqual([2, [".keep"]]);
});

test.each([
  [["no-such-program"], /could not start: there is no program "no-such-program" on the PATH/],
  [["./mine.mjs"], /"\.\/mine.mjs" is not executable/],
  [["node", "absent.mjs"], /exited with status 1.*Cannot find module/s],
  [["node", "-e", "0"], /saved no file in the folder \{model\}/],
])("training with %j fails, and finished jobs are kept", (words, message) => {
  const { attempt, evaluate } = project({
    systems: ["crf", { ...MEMORIZER, train: [...words, "{train}", "{model}"] }],
  });
  const { status, stderr } = attempt("--jobs", "1");
  expect(stderr).toMatch(message);
  expect(stderr).toContain("Finished jobs (1) are in the cache");
  expect(status).toBe(2);
  expect(evaluate("--tagger", "crf").computed).toHaveLength(1);
});

test("--no-text keeps no log", () => {
  const { evaluate, path } = project({ systems: [MEMORIZER] });
  evaluate("--no-text");
  expect(existsSync(path("out/commands.log"))).toBe(false);
});

test("a command that hangs is stopped at its timeout, with all that it started", () => {
  const { run, args, running, leftovers } = hanging({ timeout: 10 });
  const { status, stderr } = run(...args);
  expect(stderr).toMatch(/was stopped at its "timeout" of 10 s.*\n {2}\| loading the weights/);
  expect([status, running(), leftovers()]).toEqual([2, [], []]);
});

test.each(["SIGINT", "SIGTERM", "SIGKILL"])("%s leaves no child process and no corpus text", async (signal) => {
  const { cwd, env, args, running, leftovers } = hanging();
  const { kill } = launchTimex(args, { cwd, env });
  await eventually(() => expect(running()).toHaveLength(2));
  expect(leftovers()).toHaveLength(1);
  await kill(signal);
  // A process that is killed outright cannot wait for the cleaning.
  if (signal !== "SIGKILL") expect(leftovers()).toEqual([]);
  await eventually(() => expect([running(), leftovers()]).toEqual([[], []]));
});

test("a worker runs plugins and commands, from files that travel with the job, only under --allow-code", async (context) => {
  const { url } = await startRedis(context);
  const plugin = `import { size } from "../lib/size.mjs";
    export default ({ registerFeature }) => registerFeature({ name: "length", extract: ({ words }) => words.map(size) });`;
  const systems = [{ tagger: "crf", features: ["length"] }, MEMORIZER];
  const files = { "code/plugin.mjs": plugin, "lib/size.mjs": "export const size = (word) => String(word.length);" };
  const { attempt, evaluate, calls, read } = project({ plugins: ["code/plugin.mjs"], systems }, files);

  const wary = await startWorker(url);
  expect(attempt("--queue", url, "--tagger", "crf").stderr).toMatch(
    /refused to run the plugin plugin.mjs.*--allow-code/,
  );
  expect(attempt("--queue", url, "--tagger", "Mine").stderr).toMatch(/refused to run the command node mine.mjs/);
  await wary.kill("SIGINT");

  await startWorker(url, { flags: ["--allow-code"] });
  const queued = evaluate("--queue", url);
  expect([systemsIn(queued.computed), f1(queued.rows[1]), calls()]).toEqual([["Mine", "crf"], 1, []]);
  expect(read("out/commands.log")).toContain("train: 6 documents");
  expect(evaluate("--no-cache").rows).toEqual(queued.rows);
});

test("timex tag takes a model's command to a worker, and a worker drops a command whose run has ended", async (context) => {
  const { url } = await startRedis(context);
  const worker = await startWorker(url, { flags: ["--allow-code"] });
  const { run, path } = project({ systems: [MEMORIZER] });
  run("train", "study/spec.yaml", "--allow-code", "--out", "m");
  writeFileSync(path("new.txt"), "He had iron.");
  const tagged = run("tag", "new.txt", "--model", "m", "--spec", "study/spec.yaml", "--allow-code", "--queue", url);
  expect(tagged.stdout).toMatch(/drug +iron/);
  expect(worker.output.stderr).not.toContain("documents");

  const { cwd, env, args, running, leftovers } = hanging();
  const { kill } = launchTimex([...args, "--queue", url], { cwd, env });
  await eventually(() => expect(running()).toHaveLength(2));
  await kill("SIGINT");
  await eventually(() => expect([running(), leftovers(worker.cwd)]).toEqual([[], []]));
});
