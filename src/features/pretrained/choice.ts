// How a spec chooses the groups that read something pretrained.
import { z } from "zod";
import { InputError } from "../../base/errors.js";
import type { UserFile } from "../../base/user-file.js";

const KEYS = {
  clusters: ["path", "prefixes", "window", "conjunctions"],
  vectors: ["path", "scale", "window"],
  encoder: ["model", "layers", "pooling", "scale", "window"],
};

const EXAMPLES = { clusters: "path: paths.txt", vectors: "path: glove.txt", encoder: "model: Xenova/all-MiniLM-L6-v2" };

export type PretrainedName = keyof typeof KEYS;

export const PRETRAINED_NAMES = Object.keys(KEYS) as PretrainedName[];

export function isPretrainedName(name: string): name is PretrainedName {
  return Object.hasOwn(KEYS, name);
}

/** A file or model that a choice names. `locatePretrained` completes it. */
export type PretrainedFile = UserFile & {
  readonly pretrained: "file" | "encoder";
  /** For an encoder, the length of its vectors and the number of its layers. */
  readonly size?: number;
  readonly depth?: number;
};

/** The keys that these groups add to a choice. A spec is read before its systems are, and then keeps names as text. */
export function pretrainedKeys(asFiles: boolean) {
  const named = (pretrained: PretrainedFile["pretrained"]): z.ZodType<string | PretrainedFile, string> =>
    asFiles
      ? z
          .string()
          .min(1)
          .transform((file) => ({ file, path: file, sha256: "", pretrained }))
      : z.string().min(1);
  return {
    path: named("file").optional().describe("For clusters, a file of Brown paths. For vectors, a text file of them."),
    prefixes: z.array(z.int().min(1)).min(1).optional().describe("For clusters, the lengths at which a path is cut."),
    model: named("encoder").optional().describe("For encoder, an ONNX model: its folder, or its name on Hugging Face."),
    layers: z
      .array(z.int())
      .min(1)
      .optional()
      .describe("For encoder, the layers to average. 0 is the embeddings, and -1 the last."),
    pooling: z.enum(["first", "mean"]).optional().describe("For encoder, which of a token's word pieces count."),
    scale: z
      .number()
      .min(0.001)
      .max(1000)
      .optional()
      .describe("For vectors and encoder, the length of a typical vector."),
  };
}

export type PretrainedChoice = { readonly group: string } & z.output<z.ZodObject<ReturnType<typeof pretrainedKeys>>>;

/** The file or model of a choice that has one. A plugin may have a group of the same name, which has none. */
export function sourceOf(choice: string | PretrainedChoice): PretrainedFile | undefined {
  return typeof choice === "string" ? undefined : ((choice.model ?? choice.path) as PretrainedFile | undefined);
}

export function lackOfSource(group: PretrainedName): InputError {
  const written = `{ group: ${group}, ${EXAMPLES[group]} }`;
  return new InputError(`the feature group "${group}" needs a "${KEYS[group][0]}". In "features", write ${written}.`);
}

/** Refuses the keys of another group. */
export function checkKeys(choice: PretrainedChoice): void {
  const { group } = choice;
  const pretrained = isPretrainedName(group) && sourceOf(choice) !== undefined;
  const allowed = pretrained ? KEYS[group] : ["window", "conjunctions"];
  const [odd] =
    Object.entries(choice).find(([key, value]) => value !== undefined && key !== "group" && !allowed.includes(key)) ??
    [];
  if (odd === undefined) return;
  if (isPretrainedName(group) && !pretrained) throw lackOfSource(group);
  throw new InputError(`the feature group "${group}" has no use for "${odd}". Its keys are ${allowed.join(", ")}.`);
}
