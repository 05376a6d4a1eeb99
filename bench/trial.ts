import { fork } from "node:child_process";
import { fileURLToPath } from "node:url";
import { chainGraph } from "../src/learn/crf/graph.js";
import type { CrfFit } from "../src/learn/crf/model.js";
import { crfOptions } from "../src/learn/crf/options.js";
import { fitCrf } from "../src/learn/crf/train.js";
import type { SvmModel } from "../src/learn/svm/model.js";
import { svmOptions } from "../src/learn/svm/options.js";
import { trainSvm } from "../src/learn/svm/train.js";
import { setOf } from "./data.js";

interface Outcomes {
  crf: CrfFit;
  svm: { readonly model: SvmModel };
}

interface Trial<Learner> {
  readonly learner: Learner;
  readonly corpora: readonly string[];
  readonly typed: boolean;
  readonly options?: object;
}

interface Costs {
  /** CPU time of training alone, compilation and garbage collection included. */
  readonly seconds: number;
  /** Peak memory of the whole process, which also read the corpora and made the features. */
  readonly megabytes: number;
  readonly tokens: number;
}

const THIS_FILE = fileURLToPath(import.meta.url);

/** Trains once in a new process, so that our code is as cold as in a user's first job. */
export function trial<Learner extends keyof Outcomes>(what: Trial<Learner>): Promise<Outcomes[Learner] & Costs> {
  return new Promise((resolve, reject) => {
    fork(THIS_FILE, [JSON.stringify(what)], { serialization: "advanced" })
      .once("message", (outcome) => resolve(outcome as Outcomes[Learner] & Costs))
      .once("close", (status, signal) => reject(new Error(`a trial ended with ${signal ?? status}`)));
  });
}

if (process.argv[1] === THIS_FILE) {
  const { learner, corpora, typed, options = {} } = JSON.parse(process.argv[2]) as Trial<keyof Outcomes>;
  const set = await setOf(corpora, typed);
  const before = process.cpuUsage();
  const outcome =
    learner === "crf"
      ? await fitCrf(set, chainGraph(set.labelCount), crfOptions.parse(options))
      : { model: await trainSvm(set, svmOptions.parse(options), 1) };
  const { user, system } = process.cpuUsage(before);
  const megabytes = process.resourceUsage().maxRSS / 1024;
  process.send?.({ ...outcome, seconds: (user + system) / 1e6, megabytes, tokens: set.labels.length });
}
