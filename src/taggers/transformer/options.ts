import { z } from "zod";
import { folderOrHubName } from "../../base/user-file.js";
import { refinementOptions } from "../refine/refined.js";

export const transformerOptions = z.strictObject({
  base: folderOrHubName.describe("The encoder to fine-tune: a folder, or its name on Hugging Face, to be downloaded."),
  epochs: z.int().min(1).default(3).describe("How many times it goes through the training data."),
  learningRate: z.number().gt(0).default(5e-5).describe("AdamW's highest rate. Small encoders want more."),
  batchSize: z.int().min(1).default(16).describe("How many sentences make a step."),
  maxPieces: z
    .int()
    .min(16)
    .default(256)
    .describe("The most word pieces that it reads at once. A longer sentence is read in overlapping windows."),
  freezeEmbeddings: z
    .boolean()
    .default(false)
    .describe("Leave the word pieces' own vectors as they are, to save time."),
  device: z.enum(["auto", "cpu", "cuda", "mps"]).default("auto").describe("auto takes a GPU if there is one."),
  precision: z
    .enum(["float32", "bfloat16"])
    .default("float32")
    .describe("Of training's products. bfloat16 is faster on hardware that has it, and far slower elsewhere."),
  threads: z.int().min(1).default(1).describe("The cores that one job uses. Their number can change the result."),
  ...refinementOptions.shape,
});

export type TransformerOptions = z.output<typeof transformerOptions>;
