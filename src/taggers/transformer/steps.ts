// Training and tagging. Python sees only words and a number for each, and they reach it through a pipe, not the disk.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../base/errors.js";
import { byCodeUnit } from "../../base/hash.js";
import { unnoted } from "../../base/inputs.js";
import type { Document } from "../../text/document.js";
import { sentencesOf } from "../../text/layers.js";
import { chunksOf, encodeTags, tagSet } from "../../text/schemes.js";
import { type ModelFiles, readModelFolder, writeModelFolder } from "../command/model-folder.js";
import { withWorkspace } from "../command/workspace.js";
import { spansOfLabels } from "../sequence/tag.js";
import type { TagBatch, TaggerContext } from "../tagger.js";
import { addressOf, nameOf } from "./base.js";
import type { TransformerOptions } from "./options.js";
import { Trainer } from "./trainer.js";

/** The whole fine-tuned network, so that a model needs nothing of its base. */
export type State = { readonly tags: readonly string[]; readonly network: ModelFiles };

/** How long a loaded network waits for more text before it gives its memory back. */
const IDLE_MS = 60_000;

/** Each sentence's words. One that stands apart from the last starts with a space, which RoBERTa's pieces record. */
function wordsOf(document: Document): string[][] {
  return sentencesOf(document).map(({ tokens }) =>
    tokens.map(({ start, end }, at) => (tokens[at - 1]?.end === start ? "" : " ") + document.text.slice(start, end)),
  );
}

function labelled(documents: readonly Document[], typed: boolean): { tags: string[]; labels: number[][] } {
  const gold = documents.map(({ spans }) =>
    typed ? spans : spans.map(({ start, end }) => ({ start, end, type: "" })),
  );
  const types = new Set(gold.flatMap((spans) => spans.map(({ type }) => type ?? "")));
  const tags = tagSet([...types].sort(byCodeUnit), "BIO");
  const labels = documents.flatMap((document, index) => {
    const sentences = sentencesOf(document);
    return chunksOf(gold[index], sentences).map((chunks, at) =>
      encodeTags(chunks, sentences[at].tokens.length, "BIO").map((tag) => tags.indexOf(tag)),
    );
  });
  return { tags, labels };
}

export async function train(
  documents: readonly Document[],
  options: TransformerOptions,
  { task, seed, log }: TaggerContext,
): Promise<State> {
  const words = documents.flatMap(wordsOf);
  if (words.length === 0) throw new InputError("there is no text to train on: every training document is empty.");
  const { tags, labels } = labelled(documents, task === "entities");
  const { base, threads, epochs, device, precision } = options;
  const settings = {
    labels: tags.length,
    seed,
    epochs,
    learning_rate: options.learningRate,
    batch_size: options.batchSize,
    max_pieces: options.maxPieces,
    freeze_embeddings: options.freezeEmbeddings,
    device,
    precision,
  };
  // Temporary files are no inputs of the run.
  return unnoted(() =>
    withWorkspace(async (workspace) => {
      const model = join(workspace, "model");
      mkdirSync(model);
      const trainer = new Trainer(`transformer cannot fine-tune ${nameOf(base)}`, log);
      await trainer.ask({ step: "train", base: addressOf(base), model, threads, settings, words, labels });
      await trainer.close();
      return { tags, network: readModelFolder(model) };
    }),
  );
}

function loaded({ network }: State, options: TransformerOptions, { log }: TaggerContext): Promise<Trainer> {
  return withWorkspace(async (workspace) => {
    const model = join(workspace, "model");
    writeModelFolder(model, network);
    const trainer = new Trainer("transformer cannot tag with this model", log);
    // A model that was trained on a GPU must also tag where there is none.
    const device = options.device === "cpu" ? "cpu" : "auto";
    await trainer.ask({ step: "load", model, threads: options.threads, device });
    return trainer;
  });
}

/**
 * Python takes seconds to start. A job tags one batch, and must then free the GPU for the next job, so the first
 * batch's process ends with it. A second batch shows that this is a stream, and its process is kept for the rest.
 */
export function tagBatch(state: State, options: TransformerOptions, context: TaggerContext): TagBatch {
  let kept: Trainer | undefined;
  let idle: NodeJS.Timeout | undefined;
  let batches = 0;
  let last: Promise<unknown> = Promise.resolve();

  async function release(): Promise<void> {
    const trainer = kept;
    kept = undefined;
    await trainer?.close();
  }

  async function labelsOf(words: readonly string[][]): Promise<number[][]> {
    clearTimeout(idle);
    const trainer = kept ?? (await loaded(state, options, context));
    kept = undefined; // If it fails, the next batch starts another.
    const labels = await trainer.ask<number[][]>({ step: "tag", words });
    kept = trainer;
    if (batches++ === 0) await release();
    else idle = setTimeout(release, IDLE_MS).unref();
    return labels;
  }

  return async (documents) => {
    const words = documents.flatMap(wordsOf);
    if (words.length === 0) return documents;
    const turn = last.then(() => labelsOf(words));
    last = turn.catch(() => {});
    const labels = await turn;
    let end = 0;
    return documents.map((document) => {
      const start = end;
      end += sentencesOf(document).length;
      const own = Int32Array.from(labels.slice(start, end).flat());
      return { ...document, spans: spansOfLabels(document, own, state.tags) };
    });
  };
}
