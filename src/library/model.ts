import { printable, type Warn } from "../base/errors.js";
import { checkOptionKeys, type OptionKeys } from "../base/option-keys.js";
import { admittedPlugins, type Consent } from "../experiment/spec/code.js";
import { givenSpec, type PlacedSpec, readSpec } from "../experiment/spec/load.js";
import type { Spec } from "../experiment/spec/schema.js";
import { commandsFor } from "../experiment/spec/systems.js";
import { type LoadedModel, loadModel as loadFile } from "../taggers/model.js";

export interface LoadOptions extends Consent {
  /** Asks for an `explanation` on each span, from a tagger that can give one. */
  readonly explain?: boolean;
  /** For a model of the `command` tagger, the spec that holds its words. */
  readonly spec?: string | Spec;
  /** Hears if a plugin or a command has changed since the model was trained. */
  readonly warn?: Warn;
}

const LOAD_KEYS: OptionKeys<LoadOptions> = { explain: true, spec: true, allowCode: true, warn: true };

/** Where the caller gives no `warn`, warnings are the process's, so that none is lost. */
export const emitWarning: Warn = (message) => process.emitWarning(printable(message), "TimexWarning");

export function specOf(spec: string | Spec, warn: Warn): PlacedSpec {
  return typeof spec === "string" ? readSpec(spec, warn) : givenSpec(spec);
}

/** Reads a model that `timex train` wrote, or a shipped one by its name. */
export function loadModel(file: string, options: LoadOptions = {}): LoadedModel {
  checkOptionKeys("loadModel", options, LOAD_KEYS);
  const { explain, spec, warn = emitWarning } = options;
  if (spec === undefined) return loadFile(file, { explain, warn });
  const placed = specOf(spec, warn);
  admittedPlugins(placed, options);
  return loadFile(file, { explain, warn, onUnplaced: warn, commands: (info) => commandsFor(info, placed, warn) });
}
