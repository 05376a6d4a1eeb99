import { messageOf } from "../src/base/errors.js";
import { fitWithCrfsuite } from "../src/learn/crf/crfsuite.js";
import { viterbi } from "../src/learn/crf/decode.js";
import { chainGraph } from "../src/learn/crf/graph.js";
import type { CrfFit } from "../src/learn/crf/model.js";
import { crfOptions } from "../src/learn/crf/options.js";
import { requireEngine } from "../src/learn/engines/installed.js";
import { f1, sumCounts } from "../src/score/counts.js";
import { countSpans } from "../src/score/match.js";
import { sequenceTag } from "../src/taggers/sequence/tag.js";
import type { Coding } from "../src/taggers/sequence/training-set.js";
import type { Document } from "../src/text/document.js";
import { withoutGold } from "../src/text/layers.js";
import { documentsOf, NEWS, setOf } from "./data.js";
import { objectives, race, Skip, speedUp, type Timed } from "./measure.js";
import { trial } from "./trial.js";

export function needCrfsuite(): void {
  try {
    requireEngine("crfsuite");
  } catch (error) {
    throw new Skip(messageOf(error));
  }
}

function strictF1({ model }: CrfFit, coding: Coding, documents: readonly Document[]): string {
  const tag = sequenceTag(coding, (matrix) => viterbi(model, matrix));
  const counts = documents.map((document) => countSpans(document.spans, tag(withoutGold(document)).spans, "timex"));
  return (100 * (f1(sumCounts(counts), "strict") ?? 0)).toFixed(1);
}

export async function benchCrf(): Promise<void> {
  needCrfsuite();
  const heldOut = await documentsOf(["te3-platinum"]);
  for (const typed of [false, true]) {
    const set = await setOf(NEWS, typed);
    const [ours, theirs] = await race<CrfFit & Timed>(
      () => trial({ learner: "crf", corpora: NEWS, typed }),
      () => fitWithCrfsuite(set, chainGraph(set.labelCount), crfOptions.parse({})),
    );
    console.log(`CRF, ${set.labelCount} labels, against crfsuite: ${speedUp(ours.seconds, theirs.seconds)}`);
    console.log(`  objective ${objectives(ours.objective, theirs.objective)}`);
    console.log(`  iterations ${ours.iterations} against ${theirs.iterations}`);
    const [ourF1, theirF1] = [ours, theirs].map((fit) => strictF1(fit, set.coding, heldOut));
    console.log(`  strict F1 on te3-platinum ${ourF1} against ${theirF1}`);
  }
}

export async function benchScaling(): Promise<void> {
  const sizes = [NEWS, ["te3-silver"]];
  await documentsOf(sizes.flat());
  const [small, large] = await race(...sizes.map((corpora) => () => trial({ learner: "crf", corpora, typed: false })));
  const [smallStep, largeStep] = [small, large].map(({ seconds, iterations }) => (1000 * seconds) / iterations);
  console.log(
    `CRF on te3-silver, with ${(large.tokens / small.tokens).toFixed(1)}× the tokens: ` +
      `${(largeStep / smallStep).toFixed(1)}× the time an iteration (${largeStep.toFixed(1)} ms against ` +
      `${smallStep.toFixed(1)} ms), and at most ${large.megabytes.toFixed(0)} MB`,
  );
}
