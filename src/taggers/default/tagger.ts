import { z } from "zod";
import type { Tagger } from "../tagger.js";
import { type GrammarModel, recognizer } from "./recognize.js";
import { grammarLines, inventedDocuments } from "./resources.js";
import { DEFAULT_TAGGER, defaultTag, shippedModel } from "./shipped.js";
import { trainGrammarModel } from "./train.js";

const options = z.strictObject({
  l2: z.number().min(0).default(2).describe("Strength of the L2 penalty, which pulls the model towards its grammar"),
  iterations: z.int().min(0).default(40).describe("Passes over the training data. With 0 the grammar decides alone"),
  domainCopies: z.boolean().default(true).describe("Give each feature a weight for each domain, beside the shared one"),
  missWeight: z
    .number()
    .min(0)
    .default(0.5)
    .describe("The weight of a match that is not annotated at all. Below 1 it allows for what annotators miss"),
  newsScale: z
    .number()
    .min(0)
    .default(1)
    .describe(
      "Multiplies the learned weights for news. Below 1 it suits news from other sources than the training data's",
    ),
  invented: z.boolean().default(true).describe("Also train on the bundled invented, model-labelled sentences"),
});

/** The method behind the shipped model. */
export const grammarCrf: Tagger<z.output<typeof options>, GrammarModel> = {
  name: "grammar-crf",
  summary: "a semi-Markov CRF that chooses among a grammar's matches; the method of default",
  tasks: ["timex"],
  options,
  train: (documents, chosen) =>
    trainGrammarModel(grammarLines(), chosen.invented ? [...documents, ...inventedDocuments()] : documents, chosen),
  load: (state, _options, { explain }) => recognizer(state, explain),
  describe: ({ grammar }) => grammar.split("\n"),
};

export const defaultTagger: Tagger<Record<string, never>, GrammarModel | null> = {
  name: DEFAULT_TAGGER,
  summary: "the shipped model, for news, narrative, social and clinical text",
  options: z.strictObject({}),
  tasks: ["timex"],
  snapshot: () => shippedModel().state,
  trainedOn: () => shippedModel().info.training.texts,
  load: (state, _options, { explain }) => (state === null ? defaultTag(explain) : recognizer(state, explain)),
};
