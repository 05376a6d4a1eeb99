import { InputError } from "../base/errors.js";
import { hashData } from "../base/hash.js";
import { getOrAdd, perObject } from "../base/memo.js";
import { TEXT_LAYERS } from "../text/layers.js";
import { type Column, conjunctionOf, type Extraction, extractionOf, layerColumn } from "./columns.js";
import type { FeatureGroup, PlannedGroup } from "./groups.js";

/** An extraction read at one offset from the token, named like `word[-1]` or `gazetteer[0,1]`. */
export interface Template {
  readonly name: string;
  readonly extraction: Extraction;
  readonly offset: number;
}

const hashOf = perObject<object, string>(hashData);

/**
 * Each document's layers as integers, and each distinct word's features, computed once and shared by every fold,
 * system and ablation on a thread. It holds no counts and no vocabulary, so test documents teach a model nothing.
 */
export class FeatureStore {
  private readonly columns = new Map<string, Column>();
  private readonly extractions = new Map<string, Extraction>();

  constructor(private readonly groups: Readonly<Record<string, FeatureGroup>>) {}

  /** How many distinct strings it holds. */
  get size(): number {
    let size = 0;
    for (const { values } of this.extractions.values()) size += values.strings.length;
    for (const { entries } of this.columns.values()) size += entries.strings.length;
    return size;
  }

  templates({ group, offsets, resource }: PlannedGroup): Template[] {
    const definition = this.groups[group];
    if (definition === undefined) throw new InputError(`the model needs the feature group "${group}". Upgrade timex.`);
    const version = typeof resource === "object" && resource !== null ? hashOf(resource) : hashData(resource);
    return definition.extractors(resource).flatMap(({ name, layer, values }, index) => {
      const column = getOrAdd(this.columns, layer in TEXT_LAYERS ? layer : `${layer} ${version}`, () =>
        layerColumn({ ...TEXT_LAYERS, ...definition.layers?.(resource) }[layer]),
      );
      const single = getOrAdd(this.extractions, `${name} ${version}`, () => extractionOf(column, values));
      return offsets.flatMap((tuple): Template[] => {
        const full = `${name}[${tuple}]`;
        if (tuple.length === 1) return [{ name: full, extraction: single, offset: tuple[0] }];
        if (index > 0) return [];
        const extraction = getOrAdd(this.extractions, `${full} ${version}`, () => conjunctionOf(single, tuple));
        return [{ name: full, extraction, offset: 0 }];
      });
    });
  }
}
