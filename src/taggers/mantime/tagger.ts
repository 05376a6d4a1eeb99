import { InputError } from "../../base/errors.js";
import { hashData } from "../../base/hash.js";
import { once } from "../../base/memo.js";
import { marginals, viterbi } from "../../learn/crf/decode.js";
import { chainGraph } from "../../learn/crf/graph.js";
import type { CrfModel } from "../../learn/crf/model.js";
import type { Document } from "../../text/document.js";
import { contentHash } from "../../text/fingerprint.js";
import { sentencesOf } from "../../text/layers.js";
import { sequenceTag } from "../sequence/tag.js";
import { type Coding, trainingSetOf } from "../sequence/training-set.js";
import { attributeNamer, strongestFeatures } from "../strongest.js";
import type { Tagger } from "../tagger.js";
import { checkMantime, type MantimeOptions, mantimeOptions } from "./options.js";
import { LABELS, type Priors, priorsOf, priorTable, priorWords } from "./priors.js";
import { STEPS } from "./steps.js";

type Labeller = { readonly coding: Coding; readonly crf: CrfModel };

/** Systems that differ only in post-processing come one after another, and share the last CRF. */
let last: { readonly key: string; readonly labeller: Labeller } | undefined;

async function trainLabeller(
  documents: readonly Document[],
  { postProcessing, threshold, crfData, ...options }: MantimeOptions,
  target?: readonly Document[],
): Promise<Labeller> {
  const key = hashData([options, documents.map(contentHash), target?.map(contentHash)]);
  if (last?.key === key) return last.labeller;
  last = undefined;
  const { trainCrf } = await import("../../learn/crf/train.js");
  const { coding, ...set } = trainingSetOf(documents, { ...options, target, scheme: "BIO", typed: false });
  const labeller = { coding, crf: await trainCrf(set, chainGraph(set.labelCount), options) };
  last = { key, labeller };
  return labeller;
}

/** Filannino et al. 2013. */
export const mantime: Tagger<MantimeOptions, Labeller & { readonly priors: Priors }> = {
  name: "mantime",
  summary: "ManTIME: a CRF on morphological features, with post-processing",
  tasks: ["timex"],
  options: mantimeOptions,
  adapts: ({ easyAdapt }) => easyAdapt === true,
  check: checkMantime,

  async train(documents, options, { target }) {
    const { postProcessing, crfData } = options;
    const human = documents.filter(({ silver }) => !silver);
    if (human.length === 0 && postProcessing.some((step) => step !== "bio-fixer")) {
      const fix =
        'Add a corpus that is not, with "crfData: silver" to keep the CRF from it, or set "postProcessing: []".';
      throw new InputError(
        `post-processing takes its priors from human annotation, but all the training data is silver. ${fix}`,
      );
    }
    const chosen = { all: documents, human, silver: documents.filter(({ silver }) => silver) }[crfData];
    if (chosen.length === 0) {
      const fix = 'A corpus is silver if its manifest says "silver: true", as that of te3-silver does.';
      throw new InputError(`"crfData: ${crfData}" leaves no document to train on. ${fix}`);
    }
    const kept = new Set(chosen);
    const labeller = await trainLabeller(
      chosen,
      options,
      target?.filter((document) => kept.has(document)),
    );
    return { ...labeller, priors: priorsOf(human) };
  },

  strongest: ({ coding: { tags, layout, vocabulary }, crf }, count) =>
    strongestFeatures(crf.observations, tags, attributeNamer(layout, vocabulary), count),

  load({ coding, crf, priors }, { postProcessing, threshold }) {
    const table = priorTable(priors);
    return sequenceTag(coding, (matrix, { documents: [document] }) => {
      const labels = viterbi(crf, matrix);
      const probabilities = once(() => marginals(crf, matrix));
      sentencesOf(document).forEach((sentence, index) => {
        const [start, end] = matrix.sequenceStarts.subarray(index, index + 2);
        const evidence = {
          priors: priorWords(document, sentence).map((word) => table.get(word)),
          marginals: once(() => probabilities().subarray(start * LABELS, end * LABELS)),
          threshold,
        };
        for (const step of postProcessing) STEPS[step](labels.subarray(start, end), evidence);
      });
      return labels;
    });
  },
};
