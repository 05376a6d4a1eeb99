import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { seededRandom } from "../../src/base/random.js";
import { readCorpus, score } from "../../src/index.js";
import { countLabels, f1By, sumLabelled } from "../../src/score/macro.js";
import { countSpans } from "../../src/score/match.js";
import { bootstrapInterval, pairedPermutationTest } from "../../src/score/resampling.js";
import { needFolder, ROOT, scratch } from "../support/environment.js";
import { needPython } from "../support/python.js";

async function expectSeqeval(python, gold, systems) {
  const script = join(ROOT, "test/score/seqeval_scores.py");
  const wanted = JSON.parse(execFileSync(python, [script, gold, ...systems], { encoding: "utf8" }));
  const read = (path) => readCorpus(path, { task: "entities", format: "conll" });
  for (const [index, system] of systems.entries()) {
    const { scores } = score(await read(gold), await read(system), { task: "entities", align: "loose" });
    for (const average of ["strict", "macro"]) {
      for (const part of ["precision", "recall", "f1"])
        expect(scores[average][part]).toBeCloseTo(wanted[index][average][part], 12);
    }
  }
}

test("micro and macro scores of the seven WNUT 2017 submissions are seqeval's", async (context) => {
  const folder = join(needFolder(context, "TIMEX_DATA", "wnut17/submissions"), "wnut17");
  const systems = readdirSync(join(folder, "submissions")).map((name) => join(folder, "submissions", name));
  expect(systems).toHaveLength(7);
  await expectSeqeval(needPython(context, "seqeval"), join(folder, "emerging.test.annotated"), systems);
});

test("so are those of random tags, with labels that only one side has", async (context) => {
  const random = seededRandom(1);
  const columns = (labels) => {
    const tag = () =>
      random() < 0.5 ? "O" : `${random() < 0.6 ? "B" : "I"}-${labels[Math.floor(random() * labels.length)]}`;
    return Array.from({ length: 200 }, (_, line) =>
      [0, 1, 2, 3].map((at) => `w${line}x${at}\t${tag()}\n`).join(""),
    ).join("\n");
  };
  const cwd = scratch({ gold: columns("ABC"), one: columns("ABC"), two: columns("ABD") });
  await expectSeqeval(needPython(context, "seqeval"), join(cwd, "gold"), [join(cwd, "one"), join(cwd, "two")]);
});

test("the permutation test of macro F1 agrees with trying every swap", () => {
  const random = seededRandom(2);
  const spans = () =>
    [0, 1, 2, 3].flatMap((start) =>
      random() < 0.3 ? [] : { start, end: start + 1, type: "AAABC"[Math.floor(5 * random())] },
    );
  const golds = Array.from({ length: 8 }, spans);
  const counted = (skill) =>
    golds.map((gold) => {
      const found = random() < skill ? gold : spans();
      return { ...countSpans(gold, found, "entities"), labels: countLabels(gold, found) };
    });
  const [a, b] = [counted(0.7), counted(0.1)];
  const gap = (swaps) => {
    const side = (ours, theirs) =>
      f1By(sumLabelled(ours.map((own, at) => ((swaps >> at) & 1 ? theirs[at] : own))), "macro");
    return Math.abs(side(a, b) - side(b, a));
  };
  const p = Array.from({ length: 256 }, (_, swaps) => gap(swaps)).filter((one) => one >= gap(0) - 1e-12).length / 256;
  expect(p).toBeLessThan(1);
  const settings = { resamples: 1000, seed: 1 };
  expect(pairedPermutationTest(a, b, settings, "macro")).toBe(p);
  const [low, high] = bootstrapInterval([a, b], settings, "macro");
  expect([low < gap(0), gap(0) < high]).toEqual([true, true]);
  expect(bootstrapInterval([a, a], settings, "macro")).toEqual([0, 0]);
});
