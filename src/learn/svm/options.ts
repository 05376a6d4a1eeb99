import { z } from "zod";

export const svmOptions = z.strictObject({
  cost: z.number().positive().default(0.3).describe("The price of a margin violation (C); higher fits more tightly"),
  tolerance: z.number().positive().default(0.1).describe("Stop when the dual's optimality conditions hold within this"),
  iterations: z.int().min(1).default(1000).describe("The most passes over the data for each label (engine timex)"),
  engine: z.enum(["timex", "libsvm"]).default("timex").describe("The program that trains the model"),
  kernel: z
    .enum(["linear", "polynomial", "rbf"])
    .default("linear")
    .describe("x·y, (gamma x·y + coef0)^degree or exp(-gamma |x-y|²); the last two need engine libsvm"),
  degree: z.int().min(1).default(2).describe("The degree of the polynomial kernel"),
  gamma: z.number().positive().default(0.05).describe("The scale of the polynomial and RBF kernels"),
  coef0: z.number().default(1).describe("The constant in the polynomial kernel"),
});

export type SvmOptions = z.output<typeof svmOptions>;

/** What is wrong with a combination of options that are each valid, if anything. */
export function svmOptionFault({ engine, kernel }: SvmOptions): string | undefined {
  if (kernel === "linear" || engine === "libsvm") return undefined;
  return `the ${kernel} kernel needs LIBSVM. Add "engine: libsvm", or use the linear kernel.`;
}
