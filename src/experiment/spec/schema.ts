import { z } from "zod";
import { CRITERIA } from "../../score/macro.js";
import { unchecked } from "../../taggers/sequence/choice.js";

export const TASKS = ["timex", "entities", "pos"] as const;

const name = z.string().min(1);
const corpora = z.union([z.array(name).min(1), name]);
const percent = z.number().min(0).max(100);
const spanFigures = z.union([
  percent,
  z.strictObject({ precision: percent.optional(), recall: percent.optional(), f1: percent.optional() }),
]);
const attributeFigures = z.union([percent, z.strictObject({ accuracy: percent.optional(), f1: percent.optional() })]);

const reported = z.strictObject({
  system: name,
  source: name.describe("Where the figures were published."),
  test: name.describe("The test corpus that they stand beside."),
  strict: spanFigures.optional().describe("In percent. A single number is the F1."),
  relaxed: spanFigures.optional(),
  type: attributeFigures.optional(),
  value: attributeFigures.optional(),
  accuracy: z
    .union([
      percent,
      z.strictObject({ all: percent.optional(), known: percent.optional(), unknown: percent.optional() }),
    ])
    .optional()
    .describe("For POS, in percent. A single number is for all words."),
});

/** The keys of a system that are not options of its tagger. */
export const systemKeys = {
  name: name.optional().describe("The row's name. By default, the tagger's."),
  tagger: name.optional(),
  model: name.optional().describe("A saved model to score, in place of a tagger."),
  baseline: name.optional().describe("The system that this one is tested against, in place of the spec's."),
};

/** A spec as it is written. Every key is optional, since another spec or the command line may supply it. */
export const specSchema = z.strictObject({
  name: name.optional().describe("Names the results folder. By default, the spec's file name."),
  extend: name.optional().describe("A spec to start from. Keys given here replace its keys."),
  plugins: z.array(name).optional().describe("JavaScript modules that add features and taggers. Needs --allow-code."),
  task: z.enum(TASKS).optional().describe("By default, the task that the corpora's manifests name, or else timex."),
  corpora: corpora.optional().describe("Corpora to train and test on, each by its own splits."),
  train: corpora.optional().describe("Corpora to train on together."),
  source: corpora.optional().describe("Corpora to adapt from: always trained on, and never folded or tested on."),
  test: corpora.optional().describe("Corpora to test on, each in turn."),
  folds: z.int().min(2).nullable().optional().describe("Cross-validate by document on the training data."),
  foldBy: z.enum(["document", "sentence"]).optional().describe("With sentence, each sentence is a document."),
  groupBy: name.optional().describe("A regular expression whose first capture in a document's id is its group."),
  holdout: z
    .number()
    .gt(0)
    .lt(1)
    .nullable()
    .optional()
    .describe("A share of the training data to set aside. It is the test set or, with folds, is left out."),
  harmonize: z.boolean().optional().describe("For POS, false keeps each treebank's own tags and hyphens."),
  repeats: z.int().min(1).optional().describe("How often to deal the folds afresh."),
  crossDomain: z.boolean().optional().describe("Train on each corpus and on all of them, and test on each."),
  seed: z.int32().optional().describe("Decides folds, samples and training order. By default 490."),
  seeds: z
    .array(z.int32())
    .min(1)
    .refine((seeds) => new Set(seeds).size === seeds.length, "must not hold a seed twice")
    .optional()
    .describe("Train once with each of these seeds, on the same folds."),
  measure: z.enum(CRITERIA).optional().describe("The F1 that tuning and the tests compare. By default, strict."),
  features: unchecked.featureList
    .optional()
    .describe("The feature groups of every system that does not choose its own."),
  systems: z
    .array(z.union([name, z.looseObject(systemKeys)]))
    .min(1)
    .optional()
    .describe("Taggers with their options. A list of values for an option is tuned."),
  set: z.record(z.string(), z.unknown()).optional().describe("Options for every system that has them, as --set."),
  goldSpans: z.boolean().optional().describe("Score the normaliser alone on the gold spans, in place of any systems."),
  language: name.optional().describe("The language of documents that state none, such as es or en-GB."),
  dayFirst: z.boolean().optional().describe("Normalise 04/03 as 4 March, unless a document shows otherwise."),
  prefer: z
    .enum(["past", "future"])
    .optional()
    .describe('Where "Friday" or "March 3" lies, unless a verb close by says otherwise.'),
  holidays: name.optional().describe('A file of holidays and named dates, one "name = date" a line.'),
  rules: name.optional().describe("A rules file: your own phrases, patterns and phrases never to tag."),
  without: z.array(unchecked.groupName).optional().describe("Feature groups to remove, one at a time."),
  curve: z
    .array(z.number().gt(0).max(1))
    .optional()
    .describe("Shares of the training documents for a learning curve, such as [0.1, 0.25, 0.5]."),
  innerFolds: z.int().min(2).optional().describe("Folds for tuning where there is no dev split. By default 3."),
  innerHoldout: z
    .number()
    .gt(0)
    .lt(1)
    .optional()
    .describe("The share of the training documents to tune on, in place of a dev split or inner folds."),
  analyses: z
    .array(z.enum(["distances", "sizes"]))
    .optional()
    .describe("More tables: scores by the distances between spans, and the sizes of CRFs."),
  baseline: name.optional().describe("The system that the others are tested against. By default, the first."),
  resamples: z.int().min(0).max(1_000_000).optional().describe("Bootstrap samples and permutations. 0 draws none."),
  reported: z.array(reported).optional().describe("Figures from elsewhere, shown as reported."),
  notes: z.array(name).optional().describe("Lines to print under the tables."),
});

export type Spec = z.output<typeof specSchema>;
export type ReportedFigures = z.output<typeof reported>;
