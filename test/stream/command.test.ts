import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { growingSpanTable, spanTable } from "../../src/report/spans.js";
import { answerInOrder } from "../../src/stream/in-order.js";
import { expectRefusal, jsonl, marked } from "../support/documents.js";
import { scratch, timex } from "../support/environment.js";
import { launchTimex, startRedis, startWorker } from "../support/processes.js";

const TAG = ["tag", "--tagger", "syntime", "--format", "jsonl"];
const parsed = (stdout) =>
  stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
const values = (stdout) => parsed(stdout).map(({ id, domain, spans }) => [id, domain, spans[0]?.value]);

/** About 900 kB, with little to tag. */
const LARGE = jsonl(
  Array.from({ length: 300 }, (_, i) => ({
    id: `n${i}`,
    text: `${i + 2} days ago${" ".repeat(3000)}`,
    dct: "2024-05-10",
  })),
);

test("a filter answers each line as it arrives, and a bad one ends it while its input is open", async () => {
  const filter = launchTimex([...TAG, "--dct", "2020-01-02", "--domain", "social"]);
  filter.child.stdin.write('{"id":"a","text":"Seen yesterday.","dct":"2024-05-10","domain":"clinical"}\n{"id":"a",');
  await filter.says(/2024-05-09.*\n/);
  filter.child.stdin.write('"text":"Seen yesterday."}\n');
  await filter.says(/2020-01-01.*\n/);
  filter.child.stdin.write('\n{"txt":"today"}\n');
  const run = await filter.ended;
  expectRefusal(run, /stdin:4: "text" is missing\..* --keep-going/);
  expect(values(run.stdout)).toEqual([
    ["a", "clinical", "2024-05-09"],
    ["a", "social", "2020-01-01"],
  ]);
});

test.each([
  ["CSV", [], "id,dct,text\n", 'a,2024-05-10,"Seen\nyesterday."\n'],
  ["plain lines", ["--lines", "--dct", "2024-05-10"], "\n", "Seen yesterday.\n"],
])("a filter of %s answers at once too, and a closed pipe ends it quietly", async (_kind, flags, first, row) => {
  const filter = launchTimex([...TAG, ...flags]);
  filter.child.stdin.write(first + row);
  await filter.says(/2024-05-09.*\n/);
  filter.child.stdout.destroy();
  filter.child.stdin.write(row);
  expect(await filter.ended).toMatchObject({ status: 0, stderr: "" });
});

test("a bad row leaves an earlier output file as it was, and --keep-going writes the other rows", () => {
  const cwd = scratch({ "in.jsonl": '{"text":"a"}\n{oops\n{"text":"b","dct":"x"}\n{"text":"c"}\n', out: "earlier" });
  expectRefusal(timex([...TAG, "in.jsonl", "--out", "out"], { cwd }), /in.jsonl:2: this is not valid JSON/);
  expect([readdirSync(cwd), readFileSync(join(cwd, "out"), "utf8")]).toEqual([
    [".out.partial.log", "in.jsonl", "out", "out.partial"],
    "earlier",
  ]);
  const { status, stderr } = timex([...TAG, "in.jsonl", "--out", "out", "--keep-going"], { cwd });
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/^warning: out.partial: .*\nerror: in.jsonl:2: .*\nerror: in.jsonl:3: .*\nSkipped 2 rows/),
  ]);
  expect(parsed(readFileSync(join(cwd, "out"), "utf8")).map(({ id }) => id)).toEqual(["in-1", "in-4"]);
});

test("only a large input starts threads, which give the same output", () => {
  const hook = 'if (!require("node:worker_threads").isMainThread) require("node:fs").writeSync(2, "thread\\n");';
  const cwd = scratch({
    "hook.cjs": hook,
    "large.jsonl": LARGE,
    "small.jsonl": LARGE.slice(0, LARGE.indexOf("\n", 1e5)),
  });
  const env = { NODE_OPTIONS: "--require ./hook.cjs" };
  const run = (file, jobs) => timex([...TAG, file, "--jobs", jobs, "--format", "csv"], { cwd, env });
  const [small, one, two] = [run("small.jsonl", "2"), run("large.jsonl", "1"), run("large.jsonl", "2")];
  expect([small.stderr, one.stderr, two.stderr]).toEqual(["", "", "thread\nthread\n"]);
  expect(one.stdout.match(/^[^,]+/gm)).toEqual(["id", ...parsed(LARGE).map(({ id }) => `"${id}"`)]);
  expect(two.stdout === one.stdout).toBe(true);
});

test("answers keep their order, and reading stays within the window", async () => {
  const delivered = [];
  function* read() {
    for (let number = 0; number < 20; number++) {
      expect(number - delivered.length).toBeLessThan(4);
      yield number;
    }
  }
  const run = (number) => new Promise((resolve) => setTimeout(resolve, 12 - 4 * (number % 4), number));
  await answerInOrder(read, { run, window: () => 4 }, async (number) => void delivered.push(number));
  expect(delivered).toEqual([...Array(20).keys()]);
});

test("--queue gives the same output, with a lexicon and holidays that only the run has", async (context) => {
  const redis = await startRedis(context);
  const files = { "own.txt": "TIMELINE: Wombatday\n", "days.txt": "Wombatday = 22 October\n" };
  const cwd = scratch({ ...files, "in.jsonl": `${LARGE}{"text":"Come on Wombatday.","dct":"2024-10-01"}\n` });
  const args = [...TAG, "in.jsonl", "--lexicon", "own.txt", "--holidays", "days.txt"];
  const local = timex([...args, "--jobs", "1"], { cwd });
  expect(values(local.stdout).at(-1), local.stderr).toEqual(["in-301", undefined, "2024-10-22"]);
  const run = launchTimex([...args, "--queue", redis.url], { cwd });
  await run.says(/waiting for a worker/);
  for (const name of Object.keys(files)) rmSync(join(cwd, name));
  await startWorker(redis.url);
  const { status, stdout, stderr } = await run.ended;
  expect([status, stdout === local.stdout], stderr).toEqual([0, true]);
});

test("a terminal shows spans in their context, without the text's control characters", () => {
  const document = marked(`Seen [today] and\n\x1b[Monday]. ${"More words follow. ".repeat(5)}It ends in [May].`, "n1");
  expect([...spanTable([document], { color: false, width: 60 })].join("").split("\n")).toEqual([
    "Start  End  Text",
    "5      10   today",
    "16     22   Monday",
    "    Seen [today] and [Monday]. More words…",
    "",
    "130    133  May",
    "    …follow. It ends in [May].",
    "",
    "",
  ]);
  const growing = growingSpanTable({ color: true, width: 60 }, "timex");
  expect(growing.end()).toBe("No spans found.\n");
  const added = () => [...growing.add([document])].join("");
  expect(added()).toContain("It ends in \x1b[1;7mMay\x1b[22;27m.");
  expect([added().includes("Start"), growing.end()]).toEqual([false, ""]);
});

test("a cold --text loads no schema library, YAML parser or thread pool", () => {
  const cwd = scratch({
    "register.mjs": 'import { register } from "node:module"; register("./trace.mjs", import.meta.url);',
    "trace.mjs": `import { writeSync } from "node:fs";
      export const load = (url, context, next) => writeSync(2, url + "\\n") && next(url, context);`,
  });
  function packagesLoaded(...flags) {
    const env = { NODE_OPTIONS: "--import ./register.mjs" };
    const { stdout, stderr } = timex(["tag", "--text", "in May 2020", ...flags], { cwd, env });
    expect(stdout).toContain("2020-05");
    // A bundle names each module that it holds in a comment.
    const bundled = stderr.match(/^file:.*\/bundle\/.*/gm).map((url) => readFileSync(new URL(url), "utf8"));
    const modules = [stderr, ...bundled.join("").match(/^\/\/ .*/gm)].join("\n");
    return [...new Set(modules.match(/(?<=node_modules\/)[^/]+(?!.*node_modules)/g))].sort();
  }
  expect(packagesLoaded()).toEqual(["commander", "fastest-levenshtein"]);
  expect(packagesLoaded("--tagger", "syntime")).toContain("zod");
});
