import { z } from "zod";
import { InputError, type Place } from "../base/errors.js";
import type { Stored } from "../base/stored.js";
import { unknownName } from "../base/suggest.js";
import { validate } from "../base/validate.js";
import { batchOnly } from "./batch.js";
import { clinadapt } from "./clinadapt/tagger.js";
import { command } from "./command/tagger.js";
import { constituency } from "./constituency/tagger.js";
import { crf } from "./crf/tagger.js";
import { defaultTagger, grammarCrf } from "./default/tagger.js";
import { easyAdapt } from "./easy-adapt/tagger.js";
import { ensembleOf } from "./ensemble/tagger.js";
import { backward, bio } from "./greedy/tagger.js";
import { highOrderCrf } from "./high-order-crf/tagger.js";
import { inducedCrf } from "./induced-crf/tagger.js";
import { mantime } from "./mantime/tagger.js";
import { perceptron } from "./perceptron/tagger.js";
import { piCrf } from "./pi-crf/tagger.js";
import { noteRegistration } from "./plugins/origins.js";
import { predictions } from "./predictions/tagger.js";
import { secondOrderCrf } from "./second-order-crf/tagger.js";
import { semiCrf } from "./semi-crf/tagger.js";
import { syntime } from "./syntime/tagger.js";
import type { Options, Tagger, TaggerDefinition } from "./tagger.js";
import { transformer } from "./transformer/tagger.js";

const BUILT_IN: readonly Tagger[] = [
  bio,
  backward,
  crf,
  constituency,
  ensembleOf(allTaggers),
  piCrf,
  inducedCrf,
  secondOrderCrf,
  semiCrf,
  highOrderCrf,
  syntime,
  mantime,
  grammarCrf,
  defaultTagger,
  transformer,
  predictions,
  command,
  perceptron,
  easyAdapt,
  clinadapt,
];

const taggers = new Map(BUILT_IN.map((tagger) => [tagger.name, tagger]));

/** Makes a method available by name to specs and models in this process. */
export function registerTagger<Own extends Options, State extends Stored>(tagger: TaggerDefinition<Own, State>): void {
  const loads = typeof tagger?.load === "function" || typeof tagger?.loadBatch === "function";
  if (typeof tagger?.name !== "string" || tagger.name === "" || !loads) {
    throw new InputError("a tagger needs a name and a load function, or a loadBatch function.");
  }
  const { name } = tagger;
  validate(z.int().min(1).optional(), tagger.batchSize, undefined, "batchSize");
  const earlier = taggers.get(name);
  // Programs could call a tagger of their own "command" or "transformer" before those were built in.
  if (earlier !== undefined && earlier !== command && earlier !== (transformer as Tagger))
    throw new InputError(`there is already a tagger called "${name}".`);
  const whole = tagger.load === undefined ? Object.create(tagger, { load: { value: batchOnly(name) } }) : tagger;
  taggers.set(name, whole);
  noteRegistration("tagger", name, () => (earlier === undefined ? taggers.delete(name) : taggers.set(name, earlier)));
}

export function allTaggers(): Tagger[] {
  return [...taggers.values()];
}

export function taggerNamed(name: string, place: Place = {}): Tagger {
  const tagger = taggers.get(name);
  if (tagger === undefined) throw new InputError(unknownName("tagger", name, taggers.keys()), place);
  return tagger;
}
