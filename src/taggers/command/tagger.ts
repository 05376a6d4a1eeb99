import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../base/errors.js";
import { unnoted } from "../../base/inputs.js";
import type { Document } from "../../text/document.js";
import { ANNOTATIONS } from "../../text/tasks.js";
import { batchOnly } from "../batch.js";
import type { Tagger, TaggerContext } from "../tagger.js";
import { type ModelFiles, readModelFolder, writeModelFolder } from "./model-folder.js";
import { COMMAND, type CommandOptions, commandOptions, paramsOf } from "./options.js";
import { checkWords } from "./words.js";

/** Loaded when a command first runs, to keep start-up short. */
async function tools() {
  const all = await Promise.all([import("./exchange.js"), import("./program.js"), import("./workspace.js")]);
  return { ...all[0], ...all[1], ...all[2] };
}

async function train(
  documents: readonly Document[],
  options: CommandOptions,
  context: TaggerContext,
): Promise<ModelFiles> {
  const { handOver, placeFor, runStep, withWorkspace } = await tools();
  return withWorkspace(async (workspace) => {
    const paths = { train: placeFor("train", workspace, options), model: join(workspace, "model") };
    mkdirSync(paths.model);
    await handOver(documents, paths.train, options, context);
    const blame = await runStep("train", options, paths, workspace, context);
    const files = readModelFolder(paths.model);
    if (Object.keys(files).length === 0) throw blame("saved no file in the folder {model}.");
    return files;
  });
}

/** Has a workspace of its own, made after that of training has gone, so no gold lies beside its input. */
async function tag(
  documents: readonly Document[],
  files: ModelFiles | null,
  options: CommandOptions,
  context: TaggerContext,
): Promise<Document[]> {
  const { handOver, placeFor, runStep, takeBack, withWorkspace } = await tools();
  return withWorkspace(async (workspace) => {
    const [input, output] = ["input", "output"].map((name) => placeFor(name, workspace, options));
    const model = join(workspace, "model");
    writeModelFolder(model, files ?? {});
    const given = await handOver(documents.map(ANNOTATIONS[context.task].hidden), input, options, context);
    const blame = await runStep("tag", options, { input, output, model }, workspace, context);
    return takeBack(given, output, options, context).catch((error: unknown) => {
      throw error instanceof InputError ? blame(`gave output that cannot be used: ${error.message}`) : error;
    });
  });
}

export const command: Tagger<CommandOptions, ModelFiles | null> = {
  name: COMMAND,
  summary: "any program, which reads and writes files",
  tasks: ["timex", "entities", "pos"],
  options: commandOptions,

  check(options) {
    const params = paramsOf(options);
    const listed = Object.keys(params).find((name) => Array.isArray(params[name]));
    if (listed !== undefined) throw new InputError(`"${listed}" cannot be tuned here. Give it one value.`);
    checkWords(options, params);
  },

  // Temporary files are no inputs of the run, and a later file may reuse their identities.
  train: (documents, options, context) =>
    options.train === undefined ? null : unnoted(() => train(documents, options, context)),

  load: batchOnly(COMMAND),

  loadBatch: (files, options, context) => (documents) => unnoted(() => tag(documents, files, options, context)),

  describe: (files) => Object.entries(files ?? {}).map(([name, { length }]) => `{model}/${name}: ${length} bytes`),
};
