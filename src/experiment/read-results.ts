import { statSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { InputError } from "../base/errors.js";
import { validate } from "../base/validate.js";
import { CRITERIA } from "../score/macro.js";
import { readText } from "../text/decode.js";
import type { Results } from "./results.js";

const FORMAT = 1;

const count = z.number().int().min(0);
const share = z.number().min(0).max(1);
const score = share.nullable();
const spanScores = z.object({ precision: score, recall: score, f1: score });
const attributeScores = z.object({ accuracy: score, f1: score });
const scores = z.object({
  strict: spanScores,
  relaxed: spanScores,
  type: attributeScores,
  value: attributeScores,
  macro: spanScores.optional(),
  accuracy: z.object({ all: score, known: score, unknown: score }).optional(),
});
const tally = z.object({
  counts: z.object({
    gold: count,
    system: count,
    strict: count,
    relaxed: count,
    type: count,
    value: count,
    unknown: count.optional(),
    unknownStrict: count.optional(),
  }),
  scores,
});
const interval = z.tuple([share, share]).nullable();
const settings = z.record(z.string(), z.unknown()).optional();
const identity = z.object({ system: z.string(), variant: z.string().nullable(), train: z.string().nullable() });
const comparison = z
  .object({
    baseline: identity,
    difference: z.number().nullable(),
    interval: z.tuple([z.number(), z.number()]).nullable().optional(),
    p: share,
    adjustedP: share,
    tTest: z.object({ t: z.number().nullable(), df: count, p: share, adjustedP: share }).optional(),
  })
  .optional();
const folds = z.array(tally.extend({ repeat: count.min(1), fold: count.min(1), tuned: settings })).optional();
const recall = z.object({ gold: count, strict: count, recall: score }).optional();

const row = tally.extend({
  ...identity.shape,
  test: z.string(),
  data: z.object({ train: z.string().nullable(), test: z.string() }),
  documents: count,
  groups: count.optional(),
  overlap: count,
  measure: z.enum(CRITERIA).optional(),
  unread: count.optional(),
  alignment: z.object({ loose: count, missing: count, unplaced: count }).optional(),
  settings,
  tuned: settings,
  folds,
  seeds: z
    .array(tally.extend({ seed: z.number(), tuned: settings, folds }))
    .min(1)
    .optional(),
  recall: z.object({ seen: recall, unseen: recall, overlapping: recall }).optional(),
  covered: z.object({ gold: count, spans: count, labels: z.array(z.string()) }).optional(),
  learned: z.array(z.object({ kind: z.string(), count })).optional(),
  ceiling: z.object({ gold: count, reachable: count, recall: score }).optional(),
  labels: z.array(tally.extend({ label: z.string() })).optional(),
  intervals: z
    .object({ strict: interval, relaxed: interval, type: interval, value: interval, macro: interval.optional() })
    .optional(),
  comparison,
  size: z.object({ states: count, transitions: count, parameters: count, iterations: count }).optional(),
  distances: z
    .object({
      distanced: tally.extend({ comparison }),
      recall: z.array(z.object({ distance: count.nullable(), gold: count, strict: count })),
    })
    .optional(),
  curve: z.array(tally.extend({ fraction: share, documents: z.number().min(0) })).optional(),
  files: z.object({ gold: z.string(), predictions: z.array(z.string()) }).optional(),
});

const schema: z.ZodType<Results> = z.object({
  format: z.literal(FORMAT),
  name: z.string(),
  task: z.enum(["timex", "entities", "pos"]),
  design: z.enum(["standard", "cross-domain"]),
  signature: z.object({
    version: z.string(),
    data: z.string(),
    scorer: z.string(),
    seed: z.number(),
    resamples: count,
  }),
  rows: z.array(row).min(1),
  anova: z.array(z.object({ test: z.string(), f: z.number().nullable(), df: z.tuple([count, count]), p: share })),
  reported: z.array(z.object({ system: z.string(), source: z.string(), test: z.string(), scores })),
  notes: z.array(z.string()),
});

const REMEDY = "Give the results.json that `timex eval` wrote, or run the experiment again.";

function parse(file: string): unknown {
  // The decoder warns only when it has to guess, and a guess could change the names of rows.
  const text = readText(file, undefined, () => {
    throw new InputError(`this is not UTF-8, as timex wrote it. ${REMEDY}`, { file });
  });
  try {
    return JSON.parse(text);
  } catch {
    const cause = /^\s*\{\s*"format"/.test(text) ? "these results are cut short or damaged" : "this is not JSON";
    throw new InputError(`${cause}. ${REMEDY}`, { file });
  }
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // Reading it will fail too, and say why.
    return false;
  }
}

/** Reads a results.json, or the one in a folder. Fields that this version does not know are kept. */
export function readResults(fileOrFolder: string): Results {
  const file = isFolder(fileOrFolder) ? join(fileOrFolder, "results.json") : fileOrFolder;
  const data = parse(file) as Partial<Record<keyof Results, unknown>> | null;
  if (typeof data?.format === "number" && data.format > FORMAT) {
    throw new InputError(`these results have format ${data.format}, from a newer timex. Upgrade timex to read them.`, {
      file,
    });
  }
  if (data?.format === undefined || data.rows === undefined) {
    throw new InputError(`this is not a file of timex results. ${REMEDY}`, { file });
  }
  let where = "";
  try {
    validate(schema, data, (path) => {
      where = z.core.toDotPath(path);
      return {};
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`these results are damaged at ${where}: ${error.message} ${REMEDY}`, { file });
  }
  return data as Results;
}
