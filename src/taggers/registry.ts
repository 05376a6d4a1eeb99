import { InputError, type Place } from "../base/errors.js";
import type { Stored } from "../base/stored.js";
import { unknownName } from "../base/suggest.js";
import { clinadapt } from "./clinadapt/tagger.js";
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
import { predictions } from "./predictions/tagger.js";
import { secondOrderCrf } from "./second-order-crf/tagger.js";
import { semiCrf } from "./semi-crf/tagger.js";
import { syntime } from "./syntime/tagger.js";
import type { Options, Tagger } from "./tagger.js";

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
  predictions,
  perceptron,
  easyAdapt,
  clinadapt,
];

const taggers = new Map(BUILT_IN.map((tagger) => [tagger.name, tagger]));

/** Makes a method available by name to specs and models in this process. */
export function registerTagger<Own extends Options, State extends Stored>(tagger: Tagger<Own, State>): void {
  if (typeof tagger?.name !== "string" || tagger.name === "" || typeof tagger.load !== "function") {
    throw new InputError("a tagger needs a name and a load function.");
  }
  if (taggers.has(tagger.name)) throw new InputError(`there is already a tagger called "${tagger.name}".`);
  taggers.set(tagger.name, tagger);
}

export function allTaggers(): Tagger[] {
  return [...taggers.values()];
}

export function taggerNamed(name: string, place: Place = {}): Tagger {
  const tagger = taggers.get(name);
  if (tagger === undefined) throw new InputError(unknownName("tagger", name, taggers.keys()), place);
  return tagger;
}

/** Only these exist on worker threads, and only their code is part of the cache's key. */
export function isBuiltIn(name: string, options: Options): boolean {
  const tagger = BUILT_IN.find((one) => one.name === name);
  return tagger !== undefined && (tagger.components?.(options) ?? []).every((own) => isBuiltIn(own.tagger, own));
}
