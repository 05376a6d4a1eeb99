import type { Stored } from "../../base/stored.js";
import type { TokenVectors } from "../dense.js";
import type { Extractor } from "../groups.js";
import type { PretrainedChoice, PretrainedFile } from "./choice.js";

/** A feature group that reads a file or a model of the user's choice. */
export interface PretrainedGroup<Resource extends Stored = Stored> {
  readonly window?: number;
  /**
   * What a model keeps of the choice, with nothing left to a default. Throws an InputError if it cannot be used.
   * `suffix` tells its features from those of another choice of the same group.
   */
  plan(source: PretrainedFile, choice: PretrainedChoice, suffix: string): Resource;
  extractors(resource: Resource): Extractor[];
  /** Its real-valued features. Throws an InputError if what the resource names is missing or has changed. */
  vectors?(resource: Resource): TokenVectors;
}
