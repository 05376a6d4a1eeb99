import { InputError } from "../../base/errors.js";
import { checkOptionKeys, type OptionKeys } from "../../base/option-keys.js";
import { validate } from "../../base/validate.js";
import type { FeatureGroup } from "../../features/groups.js";
import { type Document, type Extent, textOf } from "../../text/document.js";
import { type Layer, sentencesOf } from "../../text/layers.js";
import { faultIn } from "../plugins/faults.js";
import { noteRegistration } from "../plugins/origins.js";
import { addFeatureName, isFeatureName, windowSize } from "./choice.js";
import { FEATURE_GROUPS } from "./groups.js";
import { resetStore } from "./store.js";

/** A sentence as a feature sees it, with no annotation. */
export interface FeatureInput {
  readonly words: readonly string[];
  /** Where each word lies in the document's text. */
  readonly tokens: readonly Extent[];
  readonly document: Pick<Document, "text" | "dct" | "domain">;
}

/** A feature group of the user's own. */
export interface Feature {
  readonly name: string;
  /** How many tokens on each side read it, unless a spec says. By default, the tagger's window. */
  readonly window?: number;
  /** For each token, a string or a list of strings. */
  extract(sentence: FeatureInput): readonly (string | readonly string[])[];
}

const KEYS: OptionKeys<Feature> = { name: true, window: true, extract: true };

function checkedValues(feature: Feature, input: FeatureInput, id: string): string[][] {
  const subject = `the feature "${feature.name}"`;
  let values: ReturnType<Feature["extract"]>;
  try {
    values = feature.extract(input);
  } catch (error) {
    throw faultIn(`${subject}, in document "${id}",`, error);
  }
  const refuse = (given: string): InputError =>
    new InputError(
      `${subject} must give a string or a list of strings for each token, but in document "${id}" ${given}.`,
    );
  if (values instanceof Promise) throw refuse("it gave a promise. A feature cannot be async");
  if (!Array.isArray(values)) throw refuse(`it gave ${typeof values} for a whole sentence`);
  if (values.length !== input.tokens.length) throw refuse(`it gave ${values.length} for ${input.tokens.length} tokens`);
  return Array.from(values, (value, index) => {
    const all = Array.isArray(value) ? value : [value];
    const odd = all.findIndex((one) => typeof one !== "string");
    if (odd < 0) return [...new Set(all)];
    const fix = all[odd] == null ? "Give [] for no value" : "Wrap it in String()";
    throw refuse(`it gave ${String(all[odd])} for "${textOf(input.document, input.tokens[index])}". ${fix}`);
  });
}

/** A layer has one string for each token, so a token's values travel as JSON. */
function layerOf(feature: Feature): Layer {
  return (document) => {
    const { id, text, dct, domain } = document;
    return sentencesOf(document).flatMap((sentence) => {
      const tokens = sentence.tokens.map(({ start, end }) => ({ start, end }));
      const input = { words: tokens.map((token) => textOf(document, token)), tokens, document: { text, dct, domain } };
      return checkedValues(feature, input, id).map((values) => JSON.stringify(values));
    });
  };
}

function groupOf(feature: Feature): FeatureGroup {
  // Models store this name. Its prefix keeps it apart from the built-in extractors, such as `suffix`.
  const name = `own:${feature.name}`;
  // A bare line break stands for the edge of the sentence.
  const values = (entry: string): string[] => (JSON.parse(entry) as string[]).map((one) => one.replaceAll("\n", "\\n"));
  return {
    window: feature.window,
    layers: () => ({ [name]: layerOf(feature) }),
    extractors: () => [{ name, layer: name, values }],
  };
}

/** Makes a feature group available by name to specs and models in this process. */
export function registerFeature(feature: Feature): void {
  if (typeof feature?.name !== "string" || typeof feature.extract !== "function") {
    throw new InputError("a feature needs a name and an extract function.");
  }
  checkOptionKeys("registerFeature", feature, KEYS);
  const { name } = feature;
  if (!/^\p{L}[\p{L}\p{N}_.-]*$/u.test(name)) {
    throw new InputError(`a feature cannot be called "${name}". Use a letter, and then letters, digits, _, . or -.`);
  }
  if (isFeatureName(name)) throw new InputError(`there is already a feature group called "${name}".`);
  validate(windowSize.optional(), feature.window, undefined, "window");
  FEATURE_GROUPS[name] = groupOf(feature);
  const removeName = addFeatureName(name);
  noteRegistration("feature", name, () => {
    removeName();
    delete FEATURE_GROUPS[name];
    resetStore();
  });
}
