import { z } from "zod";
import type { SvmModel } from "../../learn/svm/model.js";
import { svmOptions } from "../../learn/svm/options.js";
import { checkSvm, svmDecider } from "../classifier.js";
import { refined, refinementOptions } from "../refine/refined.js";
import { checkSequence, sequenceAdapts, sequenceDefaults, sequenceOptions } from "../sequence/options.js";
import { sequenceTag } from "../sequence/tag.js";
import { type Coding, trainingSetOf } from "../sequence/training-set.js";
import { attributeNamer, strongestFeatures } from "../strongest.js";
import type { Tagger } from "../tagger.js";
import { widening } from "./candidates.js";
import { historyRoom, type Walk, walk } from "./walk.js";

const options = sequenceOptions.extend({
  history: z.int().min(0).max(10).default(2).describe("How many earlier labels are features."),
  ...svmOptions.shape,
  ...refinementOptions.shape,
});

type Chosen = z.output<typeof options>;
type State = { readonly coding: Coding; readonly order: Walk; readonly svm: SvmModel };

/** Miller et al. 2015, section 2.2.1: an SVM labels one token at a time, and never goes back on a decision. */
function greedyTagger(name: string, summary: string, step: Walk["step"]): Tagger<Chosen, State> {
  return refined<Chosen, State>({
    name,
    summary,
    options,
    defaults: sequenceDefaults,
    adapts: sequenceAdapts,

    check(chosen) {
      checkSvm(chosen);
      checkSequence(chosen);
    },

    async train(documents, chosen, { task, seed, target }) {
      const { trainSvm } = await import("../../learn/svm/train.js");
      const { history } = chosen;
      const { coding, ...set } = trainingSetOf(documents, {
        ...chosen,
        target,
        typed: task === "entities",
        reserve: (labelCount) => historyRoom({ history, labelCount }),
        revise(encoded, labels) {
          const widen = widening(encoded, step);
          let { matrix } = encoded;
          if (widen === undefined) return matrix;
          walk(matrix, { step, history: 0, labelCount: encoded.tags.length }, (token, last) => {
            matrix = widen(token, last);
            return labels[token];
          });
          return matrix;
        },
      });
      const order = { step, history, labelCount: set.labelCount };
      walk(set.matrix, order, (token) => set.labels[token]);
      return { coding, order, svm: await trainSvm(set, chosen, seed) };
    },

    strongest: ({ coding: { tags, layout, vocabulary }, svm }, count) =>
      svm.kind === "one-vs-rest" ? strongestFeatures(svm.weights, tags, attributeNamer(layout, vocabulary), count) : [],

    load({ coding, order, svm }) {
      const decide = svmDecider(svm);
      return sequenceTag(coding, (matrix, encoded) => {
        const widen = widening(encoded, order.step);
        return walk(matrix, order, (token, last) => decide(widen?.(token, last) ?? matrix, token));
      });
    },
  });
}

export const bio = greedyTagger("bio", "a greedy SVM that reads each sentence from its start", 1);
export const backward = greedyTagger("backward", "a greedy SVM that reads each sentence from its end", -1);
