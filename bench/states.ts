import type { Automaton } from "../src/learn/crf/automaton.js";
import { viterbi } from "../src/learn/crf/decode.js";
import { labellingOf } from "../src/learn/crf/labelling.js";
import type { ModelSize } from "../src/learn/crf/model.js";
import { crfOptions } from "../src/learn/crf/options.js";
import { pairAutomaton } from "../src/learn/crf/pairs.js";
import { patternAutomaton } from "../src/learn/crf/patterns.js";
import { precursorAutomaton } from "../src/learn/crf/precursors.js";
import { fitAutomaton, fitChain } from "../src/learn/crf/train.js";
import type { FeatureMatrix } from "../src/learn/matrix.js";
import { bestSegments } from "../src/learn/semi-crf/decode.js";
import { fitSemiCrf } from "../src/learn/semi-crf/train.js";
import { markdownTable } from "../src/report/formats/markdown.js";
import { sequenceDefaults, sequenceOptions } from "../src/taggers/sequence/options.js";
import { sequenceTag } from "../src/taggers/sequence/tag.js";
import { type Coding, trainingSetOf } from "../src/taggers/sequence/training-set.js";
import type { Document } from "../src/text/document.js";
import { withoutGold } from "../src/text/layers.js";
import { documentsOf } from "./data.js";
import { race } from "./measure.js";

/** As in experiments/lee-2019/richest.yaml. */
const OPTIONS = crfOptions.parse({ l2: 0.3, tolerance: 0.001 });

type Fit = () => Promise<{ size: ModelSize; coding: Coding; decode(matrix: FeatureMatrix): Int32Array }>;

function modelsFor(documents: readonly Document[]): Record<string, Fit> {
  const settings = { ...sequenceOptions.parse(sequenceDefaults("entities")), typed: true };
  const { coding, ...set } = trainingSetOf(documents, settings);
  const segmented = trainingSetOf(documents, { ...settings, scheme: "BIOES" });
  const labelling = labellingOf(set.labelCount, "BIO");
  const over =
    (automatonOf: () => Automaton): Fit =>
    async () => {
      const automaton = automatonOf();
      const { model, size } = await fitAutomaton(set, automaton, OPTIONS, "");
      return { size, coding, decode: (matrix) => viterbi(model, matrix).map((state) => automaton.labels[state]) };
    };
  return {
    async crf() {
      const { model, size } = await fitChain(set, OPTIONS);
      return { size, coding, decode: (matrix) => viterbi(model, matrix) };
    },
    "induced-crf": over(() => precursorAutomaton(labelling, false)),
    "pi-crf": over(() => precursorAutomaton(labelling, true)),
    "second-order-crf": over(() => pairAutomaton(labelling, true)),
    "second-order-crf, observations: pair": over(() => pairAutomaton(labelling, false)),
    async "semi-crf"() {
      const { model, size } = await fitSemiCrf(segmented, { ...OPTIONS, scheme: "BIO", maxLength: 10 });
      return { size, coding: segmented.coding, decode: (matrix) => bestSegments(model, matrix) };
    },
    "high-order-crf": over(() => patternAutomaton(labelling, set, 3)),
  };
}

async function timed<T>(work: () => T | Promise<T>): Promise<{ result: T; seconds: number }> {
  const before = process.cpuUsage();
  const result = await work();
  const { user, system } = process.cpuUsage(before);
  return { result, seconds: (user + system) / 1e6 };
}

/** Lee and Choi's Table 7, in CPU time. */
export async function benchStates(): Promise<void> {
  const training = await documentsOf(["maccrobat:train"]);
  const models = modelsFor(training);
  const documents = training.map(withoutGold);
  const measure = (fit: Fit) => async () => {
    const { result, seconds } = await timed(fit);
    const tag = sequenceTag(result.coding, result.decode);
    // The first pass fills the tables of features, which is the same work for every model.
    documents.forEach(tag);
    return { size: result.size, seconds, tagging: (await timed(() => documents.map(tag))).seconds };
  };
  // Compiles the code that they share, so that the first model does not pay for it.
  await models.crf();
  const runs = await race(...Object.values(models).map(measure));
  const steps = runs.map(({ seconds, size }) => seconds / size.iterations);
  const lines = runs.map(({ size, seconds, tagging }, index) => {
    const counts = [size.states, size.transitions, size.parameters, size.iterations];
    const times = [seconds.toFixed(1), (1000 * steps[index]).toFixed(0), (steps[index] / steps[0]).toFixed(2)];
    const texts = [...counts.map((count) => count.toLocaleString("en-US")), ...times, tagging.toFixed(2)];
    return { names: [Object.keys(models)[index]], cells: texts.map((text) => ({ text })) };
  });
  const sizes = ["States", "Transitions", "Parameters", "Iterations"];
  const headings = [...sizes, "Training (s)", "An iteration (ms)", "Against crf", "Tagging (s)"];
  const table = {
    title: "Sizes and CPU times on maccrobat:train",
    stubs: ["Tagger"],
    columns: headings.map((heading) => ({ path: [heading] })),
    sections: [lines],
    notes: [
      "Features lee-3, BIO labels, l2 0.3, tolerance 0.001. Tagging is of the same documents. Neither time includes extracting features.",
    ],
  };
  console.log(`\n${markdownTable(table)}`);
}
