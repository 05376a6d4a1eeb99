// What a tagger with given options needs besides timex itself.
import { InputError, type Warn } from "../base/errors.js";
import { type Plugin, type Registration, registrationOf } from "./plugins/origins.js";
import { allTaggers } from "./registry.js";
import { groupOf, isFeatureName } from "./sequence/choice.js";
import type { Options, Tagger } from "./tagger.js";

export interface Method {
  readonly tagger: string;
  readonly options: Options;
}

const find = (name: string): Tagger | undefined => allTaggers().find((tagger) => tagger.name === name);

/** The method itself, and its components at any depth. */
export function partsOf(method: Method): Method[] {
  const components = find(method.tagger)?.components?.(method.options) ?? [];
  return [method, ...components.flatMap((options) => partsOf({ tagger: options.tagger, options }))];
}

/** Whether it should tag through `loadBatch`. An ensemble always has one, but needs it only if a component does. */
export function isBatched(method: Method): boolean {
  return partsOf(method).some(({ tagger }) => tagger !== "ensemble" && find(tagger)?.loadBatch !== undefined);
}

/** What its results depend on besides its options and timex itself. */
export function dependenciesOf(method: Method): unknown[] {
  return partsOf(method).flatMap(({ tagger, options }) => find(tagger)?.dependsOn?.(options) ?? []);
}

function registrationsOf(method: Method): Registration[] {
  const all = partsOf(method).flatMap(({ tagger, options: { features } }) => [
    registrationOf("tagger", tagger),
    ...(Array.isArray(features) ? features : []).map((choice) => choice && registrationOf("feature", groupOf(choice))),
  ]);
  return [...new Set(all.filter(Boolean))];
}

/** Whether another thread can run it, and a hash can stand for its code. Not so for what a program registered itself. */
export function isPortable(method: Method): boolean {
  return registrationsOf(method).every(({ plugin }) => plugin !== undefined);
}

export function pluginsOf(method: Method): Plugin[] {
  return [...new Set(registrationsOf(method).flatMap(({ plugin }) => plugin ?? []))];
}

/** A feature or tagger that is not built in, as a model names it. */
export type Need = {
  readonly kind: Registration["kind"];
  readonly name: string;
  /** The plugin's file name, and a hash of its files. */
  readonly plugin?: string;
  readonly sha256?: string;
};

export function needsOf(method: Method): Need[] {
  return registrationsOf(method).map(({ kind, name, plugin }) => ({
    kind,
    name,
    plugin: plugin?.file,
    sha256: plugin?.sha256,
  }));
}

/** Throws if the model in `file` needs what is not registered, and warns if a plugin is not the one that trained it. */
export function requireNeeds(needs: readonly Need[], file: string, warn: Warn): void {
  const changed = new Set<string>();
  for (const { kind, name, plugin, sha256 } of needs) {
    if (kind === "tagger" ? find(name) === undefined : !isFeatureName(name)) {
      const register = kind === "tagger" ? "registerTagger" : "registerFeature";
      const cause =
        plugin === undefined
          ? `, which is not here. Call ${register} first, or give a --plugin that does.`
          : ` of the plugin ${plugin}, which is not loaded. Give --plugin with its path, or call loadPlugin first.`;
      throw new InputError(`the model needs the ${kind} "${name}"${cause}`, { file });
    }
    const now = registrationOf(kind, name)?.plugin;
    if (sha256 !== undefined && now !== undefined && now.sha256 !== sha256) changed.add(now.file);
  }
  for (const plugin of changed) {
    warn(`${file}: the plugin ${plugin} has changed since this model was trained, so it may tag differently.`);
  }
}
