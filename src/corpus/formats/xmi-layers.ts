// What the annotations of the UIMA type systems that timex knows mean as spans.
import { type Attributes, attributesOf } from "./format.js";

export type Features = Readonly<Record<string, string | undefined>>;

/** One type of annotation, by its name without the namespace. */
export interface Layer {
  readonly name: string;
  /** Defined by a WebAnno or INCEpTION project. */
  readonly isCustom: boolean;
}

/** E3C's layers, and DKPro's, which INCEpTION and WebAnno export. */
const ENTITIES = /^(CLINENTITY|BODYPART|ACTOR|RML)$/;
const CTAKES_ENTITIES = /^(DiseaseDisorder|SignSymptom|Medication|Procedure|AnatomicalSite|Lab|Entity)Mention$/;
const TIMES = /^(timex3|TimeMention)$/i;
const CUSTOM_TIMES = /^(timex\d?|time|date|temporal)(expression|entity|mention)?s?$/i;
const LABEL_FEATURE = /^(label|value|type|tag|class|category|kind|entity|entitytype)$/i;
const STRUCTURE = new Set(["xmi:id", "sofa", "begin", "end"]);

/** The task whose spans a layer gives, if any. TimeML's events are no entities, as E3C marks both. */
export function taskOf({ name, isCustom }: Layer, features: Features): "timex" | "entities" | undefined {
  if (features.Governor !== undefined) return undefined;
  if (TIMES.test(name) || (isCustom && CUSTOM_TIMES.test(name))) return "timex";
  const isKnown = ENTITIES.test(name) || CTAKES_ENTITIES.test(name) || name === "NamedEntity";
  return isKnown || (isCustom && name !== "EVENT") ? "entities" : undefined;
}

export function timeAttributes(features: Features): Attributes {
  const lower = Object.fromEntries(Object.entries(features).map(([name, value]) => [name.toLowerCase(), value]));
  const [value, mod, quant, freq] = ["value", "mod", "quant", "freq"].map(
    (name) => lower[name] ?? lower[`timex${name}`],
  );
  const type = lower.timex3class ?? lower.timeclass ?? lower.timextype ?? lower.type ?? lower.class ?? lower.label;
  return attributesOf({ type, value, mod, quant, freq });
}

/** The feature that holds an entity's label: one named so, or in a custom layer the only one that holds a word. */
export function labelFeature({ name, isCustom }: Layer, features: Features): string | undefined {
  if (ENTITIES.test(name) || CTAKES_ENTITIES.test(name)) return undefined;
  const names = Object.keys(features).filter((key) => !STRUCTURE.has(key));
  const worded = names.filter((key) => !/^([\d\s.-]*|true|false)$/.test(features[key] ?? ""));
  const named = ["label", "value"].find((key) => names.includes(key)) ?? names.find((key) => LABEL_FEATURE.test(key));
  return named ?? (isCustom && worded.length === 1 ? worded[0] : undefined);
}

export function entityAttributes(layer: Layer, features: Features, feature?: string): Attributes {
  const key = feature ?? labelFeature(layer, features);
  if (key !== undefined) return attributesOf({ type: features[key] });
  return layer.name === "NamedEntity" ? {} : { type: layer.name.replace(CTAKES_ENTITIES, "$1") };
}
