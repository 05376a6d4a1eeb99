import { createRequire } from "node:module";
import { resolve } from "node:path";
import { InputError } from "../../base/errors.js";
import { getOrAdd } from "../../base/memo.js";
import type { TransformerOptions } from "./options.js";
import { cannotStart, messageIn, trainerCommand } from "./python.js";

type Base = TransformerOptions["base"];

/** As the user wrote it. */
export const nameOf = (base: Base): string => (typeof base === "string" ? base : base.file);

/** As the trainer takes it: a folder is an absolute path, which no name on the hub can be. */
export const addressOf = (base: Base): string => (typeof base === "string" ? base : resolve(base.path));

const checked = new Map<string, unknown>();

/**
 * Throws unless Python, its packages and the encoder are ready, and downloads the encoder if it must. Gives what a
 * training depends on besides its job: checksums of the encoder and the trainer, the packages' versions and the device.
 */
export function checkedSetup({ base, device = "auto" }: TransformerOptions): unknown {
  const [python, args] = trainerCommand("check", addressOf(base), device);
  return getOrAdd(checked, JSON.stringify([python, base, device]), () => {
    // Loaded here to keep start-up short. Standard error shows the download's progress.
    const { spawnSync } = createRequire(import.meta.url)("node:child_process") as typeof import("node:child_process");
    const run = spawnSync(python, args, { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"], windowsHide: true });
    if (run.error !== undefined) throw cannotStart(python, run.error);
    const { reply, refusal } = Object.assign({}, ...run.stdout.split("\n").map(messageIn));
    if (reply !== undefined) return reply;
    if (refusal === undefined) throw cannotStart(python, "it ended without an answer");
    throw new InputError(`transformer cannot fine-tune ${nameOf(base)}: ${refusal}`);
  });
}
