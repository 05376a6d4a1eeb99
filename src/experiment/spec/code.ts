// A spec is data, and people run specs that others wrote. Code that one names runs only with consent.
import { InputError, placing } from "../../base/errors.js";
import { validate } from "../../base/validate.js";
import { commandsIn, isCommand } from "../../taggers/command/options.js";
import { shown } from "../../taggers/command/words.js";
import { pluginAt } from "../../taggers/plugins/files.js";
import { isLoaded, startPlugins } from "../../taggers/plugins/load.js";
import { featureList, groupName } from "../../taggers/sequence/choice.js";
import type { Options } from "../../taggers/tagger.js";
import { type PlacedSpec, pathFrom } from "./load.js";
import { candidatesOf } from "./options.js";
import type { System } from "./systems.js";

export interface Consent {
  /** Lets a spec run the plugins and commands that it names. */
  readonly allowCode?: boolean;
}

/** Each command as it is written, wherever among systems and components it stands. */
function writtenCommands(value: unknown, set: Options): Options[] {
  if (typeof value !== "object" || value === null) return [];
  const inner = Object.values(value).flatMap((item) => writtenCommands(item, {}));
  return isCommand((value as Options).tagger) ? [{ ...value, ...set }, ...inner] : inner;
}

function linesOf(command: Options): string[] {
  const lines = [command.train, command.tag].flatMap((words) => {
    if (words === undefined) return [];
    const lists = Array.isArray(words) && words.every(Array.isArray) ? words : [[words].flat()];
    return lists.map((list) => `command: ${shown(list)}`);
  });
  // A parameter may be the very program, or its script.
  const params = Object.entries(command.params ?? {});
  return [...lines, ...params.map(([name, values]) => `  with ${shown([`{${name}}`])}: ${shown([values].flat())}`)];
}

export function codeRefusal(plugins: readonly string[], commands: readonly Options[], file?: string): InputError {
  const lines = [...plugins.map((path) => `plugin: ${shown([path])}`), ...commands.flatMap(linesOf)];
  const fix = "If you trust it, give --allow-code (in the library, allowCode: true).";
  return new InputError(`this would run code:\n${lines.map((line) => `  ${line}\n`).join("")}${fix}`, { file });
}

/** Refuses a spec that names code without consent, before any of it runs. Otherwise loads its plugins. */
export async function admitCode(placed: PlacedSpec, consent: Consent): Promise<void> {
  await startPlugins(admittedPlugins(placed, consent));
  // Only now are all the features' names known.
  const { spec, placeOf } = placed;
  validate(featureList.optional(), spec.features, (path) => placeOf(["features", ...path]), "features");
  validate(groupName.array().optional(), spec.without, (path) => placeOf(["without", ...path]), "without");
}

/** The spec's plugins that are still to be loaded. Throws if it names code, and there is no consent. */
export function admittedPlugins({ spec, placeOf }: PlacedSpec, { allowCode }: Consent): ReturnType<typeof pluginAt>[] {
  if (allowCode !== undefined && typeof allowCode !== "boolean")
    throw new InputError('"allowCode" must be true or false.');
  const named = (spec.plugins ?? []).map((file, index) => {
    const place = placeOf(["plugins", index]);
    const path = pathFrom(place, file);
    return { path, plugin: placing(place, () => pluginAt(path)) };
  });
  const fresh = named.filter(({ plugin }) => !isLoaded(plugin));
  const { train, tag, params } = spec.set ?? {};
  const set = {
    ...(train !== undefined && { train }),
    ...(tag !== undefined && { tag }),
    ...(params !== undefined && { params }),
  };
  const systems = (spec.systems ?? []).map((entry) => (typeof entry === "string" ? { tagger: entry } : entry));
  const commands = [...systems, spec.set?.components].flatMap((system) => writtenCommands(system, set));
  if (allowCode || fresh.length + commands.length === 0) return fresh.map(({ plugin }) => plugin);
  const { file } = placeOf([fresh.length > 0 ? "plugins" : "systems"]);
  throw codeRefusal(
    fresh.map(({ path }) => path),
    commands,
    file,
  );
}

/** Refuses the commands that flags have made, which no spec shows. */
export function requireConsentFor(systems: readonly System[], { allowCode }: Consent): void {
  if (allowCode) return;
  const commands = systems.flatMap(({ tagger, grid }) =>
    candidatesOf(grid).flatMap((options) => commandsIn(tagger.name, options)),
  );
  if (commands.length > 0) throw codeRefusal([], commands.slice(0, 1));
}
