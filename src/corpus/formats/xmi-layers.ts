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
const LABEL_FEATURES = ["label", "type", "entitytype", "tag", "class", "category", "kind", "entity", "value"];
const STRUCTURE = new Set(["xmi:id", "sofa", "begin", "end"]);

/** The task whose spans a layer gives, if any. TimeML's events are no entities, as E3C marks both. */
export function taskOf({ name, isCustom }: Layer, features: Features): "timex" | "entities" | undefined {
  if (features.Governor !== undefined) return undefined;
  if (TIMES.test(name) || (isCustom && CUSTOM_TIMES.test(name))) return "timex";
  const isKnown = ENTITIES.test(name) || CTAKES_ENTITIES.test(name) || name === "NamedEntity";
  return isKnown || (isCustom && name !== "EVENT") ? "entities" : undefined;
}

/** A custom layer of any name may mark time expressions, which its labels then show. */
export function isFor(task: "timex" | "entities", layer: Layer, features: Features): boolean {
  const own = taskOf(layer, features);
  if (own !== "entities" || task === "entities") return own === task;
  return (
    layer.isCustom && /^(DATE|TIME|DURATION|SET|TIMEX3?)$/i.test(features[labelFeature(layer, features) ?? ""] ?? "")
  );
}

export function timeAttributes(features: Features): Attributes {
  const lower = Object.fromEntries(Object.entries(features).map(([name, value]) => [name.toLowerCase(), value]));
  const [value, mod, quant, freq] = ["value", "mod", "quant", "freq"].map(
    (name) => lower[name] ?? lower[`timex${name}`],
  );
  const type = lower.timex3class ?? lower.timeclass ?? lower.timextype ?? lower.type ?? lower.class ?? lower.label;
  return attributesOf({ type, value, mod, quant, freq });
}

/** Features that hold neither a number, a reference nor a flag. */
function wordedFeatures(features: Features): string[] {
  return Object.keys(features).filter(
    (key) => !STRUCTURE.has(key) && !/^([\d\s.-]*|true|false)$/.test(features[key] ?? ""),
  );
}

/** The features of a custom entity that might have been its label, where none was taken for it. */
export function passedOver(layer: Layer, features: Features): string[] {
  const isOwn = layer.isCustom && !ENTITIES.test(layer.name);
  return isOwn && labelFeature(layer, features) === undefined ? wordedFeatures(features) : [];
}

/** The feature that holds an entity's label: one named so, or in a custom layer the only one that holds a word. */
function labelFeature({ name, isCustom }: Layer, features: Features): string | undefined {
  if (ENTITIES.test(name) || CTAKES_ENTITIES.test(name)) return undefined;
  const names = Object.keys(features);
  const worded = wordedFeatures(features);
  const named = LABEL_FEATURES.flatMap((wanted) => names.filter((key) => key.toLowerCase() === wanted)).at(0);
  return named ?? (isCustom && worded.length === 1 ? worded[0] : undefined);
}

export function entityAttributes(layer: Layer, features: Features, feature?: string): Attributes {
  const key = feature ?? labelFeature(layer, features);
  if (key !== undefined) return attributesOf({ type: features[key] });
  return layer.name === "NamedEntity" ? {} : { type: layer.name.replace(CTAKES_ENTITIES, "$1") };
}
