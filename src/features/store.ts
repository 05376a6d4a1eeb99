import { InputError } from "../base/errors.js";
import { hashData } from "../base/hash.js";
import { getOrAdd, perObject } from "../base/memo.js";
import { TEXT_LAYERS } from "../text/layers.js";
import { type Column, type Extraction, extractionOf, layerColumn, type Reading } from "./columns.js";
import { Joint } from "./conjunctions.js";
import type { Extractor, FeatureGroup, PlannedGroup } from "./groups.js";

/** An extraction read at one offset from the token, named like `word[-1]` or `gazetteer[0,1]`. */
export interface Template {
  readonly name: string;
  readonly extraction: Reading;
  readonly offset: number;
}

const hashOf = perObject<object, string>(hashData);

/** The extractors that share an extractor's conjunctions, itself included. None if it takes no part in them. */
function joinedWith(extractors: readonly Extractor[], index: number): number[] {
  const { layer, joint } = extractors[index];
  if (joint === undefined) return index === 0 && extractors.every((other) => other.joint === undefined) ? [0] : [];
  return extractors.flatMap((other, at) => (other.layer === layer && other.joint === joint ? at : []));
}

/**
 * Each document's layers as integers, and each distinct word's features, computed once and shared by every fold,
 * system and ablation on a thread. It holds no counts and no vocabulary, so test documents teach a model nothing.
 */
export class FeatureStore {
  private readonly columns = new Map<string, Column>();
  private readonly extractions = new Map<string, Extraction>();
  private readonly joints = new Map<string, Joint>();

  constructor(private readonly groups: Readonly<Record<string, FeatureGroup>>) {}

  /** How many distinct strings it holds. */
  get size(): number {
    let size = 0;
    for (const { values } of this.extractions.values()) size += values.strings.length;
    for (const { entries } of this.columns.values()) size += entries.strings.length;
    for (const joint of this.joints.values()) size += joint.size;
    return size;
  }

  templates({ group, offsets, resource }: PlannedGroup): Template[] {
    const definition = this.groups[group];
    if (definition === undefined) throw new InputError(`the model needs the feature group "${group}". Upgrade timex.`);
    const version = typeof resource === "object" && resource !== null ? hashOf(resource) : hashData(resource);
    const extractors = definition.extractors(resource);
    const singles = extractors.map(({ name, layer, values }) => {
      const column = getOrAdd(this.columns, layer in TEXT_LAYERS ? layer : `${layer} ${version}`, () =>
        layerColumn({ ...TEXT_LAYERS, ...definition.layers?.(resource) }[layer]),
      );
      return getOrAdd(this.extractions, `${name} ${version}`, () => extractionOf(column, values));
    });
    return extractors.flatMap(({ name }, index) => {
      const members = joinedWith(extractors, index);
      return offsets.flatMap((tuple): Template[] => {
        const full = `${name}[${tuple}]`;
        if (tuple.length === 1) return [{ name: full, extraction: singles[index], offset: tuple[0] }];
        if (members.length === 0) return [];
        const joint = getOrAdd(this.joints, `${extractors[members[0]].name} ${version}`, () => {
          const sources = members.map((member) => singles[member]);
          return new Joint(sources, extractors[index].joint !== undefined);
        });
        return [{ name: full, extraction: joint.reading(members.indexOf(index), tuple), offset: 0 }];
      });
    });
  }
}
