import { z } from "zod";
import { InputError } from "../../base/errors.js";
import { requireEngine } from "../../learn/engines/installed.js";
import { svmScorer } from "../../learn/svm/classify.js";
import type { SvmModel } from "../../learn/svm/model.js";
import { svmOptionFault, svmOptions } from "../../learn/svm/options.js";
import { sequenceAdapts, sequenceDefaults, sequenceOptions } from "../sequence/options.js";
import { sequenceTag } from "../sequence/tag.js";
import { type Coding, trainingSetOf } from "../sequence/training-set.js";
import type { Tagger } from "../tagger.js";
import { historyRoom, type Walk, walk } from "./walk.js";

const options = sequenceOptions.extend({
  history: z.int().min(0).max(10).default(2).describe("How many earlier labels are features."),
  ...svmOptions.shape,
});

type State = { readonly coding: Coding; readonly order: Walk; readonly svm: SvmModel };

/** Miller et al. 2015, section 2.2.1: an SVM labels one token at a time, and never goes back on a decision. */
function greedyTagger(name: string, summary: string, step: Walk["step"]): Tagger<z.output<typeof options>, State> {
  return {
    name,
    summary,
    options,
    defaults: sequenceDefaults,
    adapts: sequenceAdapts,

    check(chosen) {
      const fault = svmOptionFault(chosen);
      if (fault !== undefined) throw new InputError(fault);
      requireEngine(chosen.engine);
    },

    async train(documents, chosen, { task, seed, target }) {
      const { trainSvm } = await import("../../learn/svm/train.js");
      const { history } = chosen;
      const { coding, ...set } = trainingSetOf(documents, {
        ...chosen,
        target,
        typed: task === "entities",
        reserve: (labelCount) => historyRoom({ history, labelCount }),
      });
      const order = { step, history, labelCount: set.labelCount };
      walk(set.matrix, order, (token) => set.labels[token]);
      return { coding, order, svm: await trainSvm(set, chosen, seed) };
    },

    load({ coding, order, svm }) {
      const score = svmScorer(svm);
      const scores = new Float64Array(order.labelCount);
      return sequenceTag(coding, (matrix) =>
        walk(matrix, order, (token) => {
          score(matrix, token, scores);
          let best = 0;
          for (let label = 1; label < scores.length; label++) if (scores[label] > scores[best]) best = label;
          return best;
        }),
      );
    },
  };
}

export const bio = greedyTagger("bio", "a greedy SVM that reads each sentence from its start", 1);
export const backward = greedyTagger("backward", "a greedy SVM that reads each sentence from its end", -1);
