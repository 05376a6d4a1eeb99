import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { attributesOf, type TrainingSet } from "../src/learn/matrix.js";
import { svmOptions } from "../src/learn/svm/options.js";
import { addScores, type SparseWeights, sparseWeights } from "../src/learn/weights.js";
import { NEWS, setOf } from "./data.js";
import { inScratch, objectives, race, Skip, speedUp, timeProgram } from "./measure.js";
import { trial } from "./trial.js";

const LIBLINEAR = "liblinear-train";

/** The primal objectives of all labels' classifiers, added up. */
function primal(weights: SparseWeights, { matrix, labels, labelCount }: TrainingSet, cost: number): number {
  let sum = weights.values.reduce((squares, weight) => squares + weight ** 2, 0) / 2;
  const scores = new Float64Array(labelCount);
  for (const [token, gold] of labels.entries()) {
    addScores(weights, matrix, token, scores.fill(0));
    for (const [label, score] of scores.entries())
      sum += cost * Math.max(0, 1 - (label === gold ? score : -score)) ** 2;
  }
  return sum;
}

function liblinearData({ matrix, labels }: TrainingSet): string {
  const line = (label: number, token: number) => {
    const attributes = attributesOf(matrix, token).sort((a, b) => a - b);
    return `${label} ${attributes.map((attribute) => `${attribute + 1}:1`).join(" ")}\n`;
  };
  return Array.from(labels, line).join("");
}

function liblinearWeights(file: string): SparseWeights {
  const [header, table] = readFileSync(file, "utf8").split("\nw\n");
  const numbers = (line: string) => line.trim().split(" ").map(Number);
  const labels = numbers(/^label (.*)$/m.exec(header)?.[1] ?? "");
  const rows = table.trim().split("\n");
  return sparseWeights(rows.length, labels.length, (attribute, add) => {
    for (const [i, weight] of numbers(rows[attribute]).entries()) add(labels[i], weight);
  });
}

async function compare(set: TrainingSet, typed: boolean, cost: number, folder: string): Promise<void> {
  const liblinear = (tolerance: number, model: string) =>
    timeProgram([LIBLINEAR, "-q", "-s", "1", "-c", `${cost}`, "-e", `${tolerance}`, "data", model], folder);
  let ourObjective = 0;
  const [ours, theirs, overhead] = await race<{ seconds: number }>(
    async () => {
      const { model, seconds } = await trial({ learner: "svm", corpora: NEWS, typed, options: { cost } });
      ourObjective = primal(model.weights, set, cost);
      return { seconds };
    },
    () => liblinear(svmOptions.parse({}).tolerance, "model"),
    // This stops after one pass, so it measures reading and writing, and a little more.
    () => liblinear(1e9, "unused"),
  );
  const ratio = speedUp(ours.seconds, theirs.seconds - overhead.seconds);
  console.log(`SVM, ${set.labelCount} labels, cost ${cost}, against LIBLINEAR: ${ratio}`);
  console.log(`  objective ${objectives(ourObjective, primal(liblinearWeights(join(folder, "model")), set, cost))}`);
}

export async function benchSvm(): Promise<void> {
  if (spawnSync(LIBLINEAR).error) throw new Skip(`it needs ${LIBLINEAR}, from Debian's liblinear-tools.`);
  await inScratch(async (folder) => {
    for (const typed of [false, true]) {
      const set = await setOf(NEWS, typed);
      writeFileSync(join(folder, "data"), liblinearData(set));
      for (const cost of [0.1, 1]) await compare(set, typed, cost, folder);
    }
  });
}
