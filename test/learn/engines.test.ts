import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { serialize } from "node:v8";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { InputError } from "../../src/base/errors.js";
import { marginals, viterbi } from "../../src/learn/crf/decode.js";
import { chainGraph } from "../../src/learn/crf/graph.js";
import { crfOptions } from "../../src/learn/crf/options.js";
import { fitCrf } from "../../src/learn/crf/train.js";
import { attributesOf } from "../../src/learn/matrix.js";
import { svmOptions } from "../../src/learn/svm/options.js";
import { trainSvm } from "../../src/learn/svm/train.js";
import { need, ROOT, scratch } from "../support/environment.js";
import { bruteObjective, GRAPHS } from "./brute-force.js";
import { classify, matrixOf, syntheticSet } from "./synthetic.js";

const loads = (name) => spawnSync(process.execPath, ["-e", `require("${name}")`], { cwd: ROOT }).status === 0;
const installed = { crfsuite: loads("crfsuite"), "libsvm-js": loads("libsvm-js") };
const needPackage = (context, name) => need(context, installed[name], `the optional package ${name}`);

const graph = chainGraph(4);
const set = syntheticSet(graph, { sequences: 60, longest: 5 });
const unseen = syntheticSet(graph, { seed: 2, noise: 0.6 });

describe("crfsuite", () => {
  const fit = (options = {}, data = set, on = graph) =>
    fitCrf(data, on, crfOptions.parse({ engine: "crfsuite", ...options }));

  test.for([{ l2: 0.3 }, { l1: 0.2 }])("reaches the built-in engine's model with %o", async (penalty, context) => {
    needPackage(context, "crfsuite");
    const options = crfOptions.parse({ ...penalty, tolerance: 1e-8 });
    const [ours, theirs] = [await fit(options), await fit({ ...options, engine: "crfsuite" })];
    expect(theirs.objective).toBeCloseTo(ours.objective, 2);
    expect(bruteObjective(theirs.model, set, options)).toBeCloseTo(theirs.objective, 3);
    const expected = marginals(ours.model, unseen.matrix);
    expect(Math.max(...marginals(theirs.model, unseen.matrix).map((p, i) => Math.abs(p - expected[i])))).toBeLessThan(
      0.01,
    );
  });

  test("never predicts a label that it did not see, and copes with a single label", async (context) => {
    needPackage(context, "crfsuite");
    const { model } = await fit({}, set, chainGraph(5));
    expect(marginals(model, unseen.matrix).filter((p, i) => i % 5 === 4 && p > 0)).toHaveLength(0);
    const single = await fit({}, { ...set, labels: set.labels.map(() => 0) });
    expect(new Set(viterbi(single.model, unseen.matrix))).toEqual(new Set([0]));
  });

  test("refuses shared weights", async () => {
    await expect(fit({}, set, GRAPHS["shared outside weights"])).rejects.toThrow(/cannot share weights/);
  });
});

describe("libsvm", () => {
  const train = (options = {}, data = set) => trainSvm(data, svmOptions.parse({ engine: "libsvm", ...options }), 1);
  const dense = ({ matrix, labels }) =>
    Array.from(labels, (_, token) => {
      const row = new Array(matrix.attributeCount).fill(0);
      for (const attribute of attributesOf(matrix, token)) row[attribute] = 1;
      return row;
    });

  test.for(["linear", "polynomial", "rbf"])("the %s model predicts as LIBSVM itself does", async (kernel, context) => {
    needPackage(context, "libsvm-js");
    const options = { cost: 0.7, degree: 3, gamma: 0.11, coef0: 0.6, tolerance: 0.01 };
    const Svm = await createRequire(import.meta.url)("libsvm-js");
    const reference = new Svm({ ...options, kernel: Svm.KERNEL_TYPES[kernel.toUpperCase()], quiet: true });
    reference.train(dense(set), [...set.labels]);
    const expected = reference.predict(dense(unseen));
    expect(new Set(expected).size).toBe(4);
    expect(classify(await train({ ...options, kernel }, { ...set, labelCount: 5 }), unseen.matrix)).toEqual(expected);
  });

  test.for(["linear", "rbf"])("the %s model copes with a single label", async (kernel, context) => {
    needPackage(context, "libsvm-js");
    const model = await train({ kernel }, { ...set, labels: set.labels.map(() => 2) });
    expect(new Set(classify(model, unseen.matrix))).toEqual(new Set([2]));
  });

  test("refuses a problem that is too big, before it starts", async () => {
    const wide = matrixOf([[[[...Array(10_000).keys()]]]]);
    const matrix = { ...wide, rows: new Int32Array(10_000).fill(1), sequenceStarts: Int32Array.of(0, 10_000) };
    const training = train({}, { matrix, labels: new Int32Array(10_000), labelCount: 2 });
    await expect(training).rejects.toThrow(InputError);
    await expect(training).rejects.toThrow(/too big.*1527 MB/);
  });

  test("refuses a kernel whose values overflow", async (context) => {
    needPackage(context, "libsvm-js");
    await expect(train({ kernel: "polynomial", degree: 50, gamma: 10 })).rejects.toThrow(/overflow/);
  });
});

describe("an engine's process", () => {
  const SCRIPT = `
    import { readFileSync } from "node:fs";
    import { deserialize } from "node:v8";
    import { runEngine } from "./dist/learn/engines/run.js";
    await runEngine("crfsuite", deserialize(readFileSync("job"))).catch(({ name, message }) => console.log(name, message));`;

  /** A copy of the built learners, with a stand-in for the crfsuite package or with none. */
  function installation(crfsuite?) {
    const folder = scratch({
      "package.json": '{"type": "module"}',
      "main.js": SCRIPT,
      "thread.js": 'new (await import("node:worker_threads")).Worker("./main.js");',
      "tmp/keep": "",
      job: serialize({ set, parameters: {} }),
      ...(crfsuite && { "node_modules/crfsuite/index.js": crfsuite }),
    });
    for (const part of ["dist/base", "dist/learn"]) cpSync(join(ROOT, part), join(folder, part), { recursive: true });
    return { cwd: folder, env: { TMPDIR: join(folder, "tmp") } };
  }
  const trainer = (body) => `exports.Trainer = class { set_params() {} append() {} train(path) { ${body} } }`;

  test.for([
    ["is absent", undefined, /^InputError .*not installed.*npm install crfsuite@/],
    ["was not compiled", 'require("./crfsuite.node")', /^InputError .*does not load.*npm install crfsuite@/],
    ["is killed", trainer('process.kill(process.pid, "SIGKILL")'), /^InputError .*got SIGKILL.*memory/],
    ["exits", trainer("process.exit(3)"), /^InputError .*exited with status 3/],
    ["writes no model", trainer("return 0"), /^InputError .*could not write its model/],
  ])("gives a clear error if the package %s", ([, crfsuite, message]) => {
    const { stdout } = spawnSync(process.execPath, ["main.js"], { ...installation(crfsuite), encoding: "utf8" });
    expect(stdout).toMatch(message);
  });

  test.for([
    ["SIGINT", "main.js"],
    ["SIGKILL", "main.js"],
    ["SIGKILL", "thread.js"],
  ])("ends, leaving no file, on %s to %s", async ([signal, script], context) => {
    need(context, existsSync("/proc/self/stat"), "Linux's /proc");
    const busy = 'const fs = require("fs"); fs.writeFileSync(path, "x"); fs.writeFileSync("pid", process.pid + "\\n");';
    const options = installation(trainer(`${busy} for (const end = Date.now() + 60000; Date.now() < end; );`));
    const parent = spawn(process.execPath, [script], options);
    onTestFinished(() => void parent.kill());
    const pidFile = join(options.cwd, "pid");
    await vi.waitFor(() => expect(readFileSync(pidFile, "utf8")).toMatch(/\n/), 30_000);
    const stat = `/proc/${Number(readFileSync(pidFile, "utf8"))}/stat`;
    const running = () => existsSync(stat) && !/\) Z/.test(readFileSync(stat, "utf8"));
    expect(running()).toBe(true);
    parent.kill(signal);
    await once(parent, "exit");
    await vi.waitFor(() => expect(running()).toBe(false), 10_000);
    expect(readdirSync(options.env.TMPDIR)).toEqual(["keep"]);
  });
});
