import { z } from "zod";

export const crfOptions = z.strictObject({
  l1: z.number().min(0).default(0).describe("Strength of the L1 penalty, which zeroes weights (CRFsuite's c1)"),
  l2: z.number().min(0).default(0.1).describe("Strength of the L2 penalty (CRFsuite's c2)"),
  iterations: z.int().min(1).default(500).describe("The most L-BFGS iterations to run"),
  tolerance: z
    .number()
    .min(0)
    .default(1e-4)
    .describe("Stop when ten iterations lower the objective by less than this fraction (CRFsuite's delta)"),
  engine: z.enum(["timex", "crfsuite"]).default("timex").describe("The program that trains the model"),
});

export type CrfOptions = z.output<typeof crfOptions>;
