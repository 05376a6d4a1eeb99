import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { z } from "zod";
import { changedFiles, homeOf } from "../../base/bundle.js";
import { requireConsent } from "../../base/consent.js";
import { InputError, placing } from "../../base/errors.js";
import { registerTagger } from "../registry.js";
import { registerFeature } from "../sequence/own-features.js";
import { faultIn } from "./faults.js";
import { MODULE, pluginAt } from "./files.js";
import { type Plugin, registering, unregister } from "./origins.js";

const API = { registerFeature, registerTagger, InputError, z };

/** What a plugin's default export is called with. `z` is zod, in which a tagger states its options. */
export type PluginApi = typeof API;

const loaded = new Map<string, Plugin>();
let latest: Promise<unknown> = Promise.resolve();
let imports = 0;

const moduleOf = (plugin: Plugin): string => join(homeOf(plugin), plugin.file);

/** Node reads a module again if its URL is new, but never the modules that it imports. */
function forget(earlier: Plugin): void {
  const stale = changedFiles(earlier).find((path) => MODULE.test(path) && path !== moduleOf(earlier));
  if (stale !== undefined) {
    throw new InputError(`${stale} has changed since the plugin ${earlier.file} imported it. Start the program again.`);
  }
  unregister(earlier);
  loaded.delete(moduleOf(earlier));
}

async function start(plugin: Plugin): Promise<void> {
  const path = moduleOf(plugin);
  const earlier = loaded.get(path);
  if (earlier?.sha256 === plugin.sha256) return;
  requireConsent(`the plugin ${plugin.file}`);
  if (earlier !== undefined) forget(earlier);
  delete createRequire(import.meta.url).cache[path];
  const registered = await registering(plugin, async () => {
    try {
      const { default: setUp } = await import(`${pathToFileURL(path)}?plugin=${++imports}`);
      if (typeof setUp === "function") await setUp(API);
    } catch (error) {
      placing({ file: plugin.file }, () => {
        throw faultIn("loading this plugin", error);
      });
    }
  });
  if (!registered) {
    const fix = "It should read: export default ({ registerFeature, registerTagger }) => { … }";
    throw new InputError(`this plugin registers no feature and no tagger. ${fix}`, { file: plugin.file });
  }
  loaded.set(path, plugin);
}

/** Runs the plugins that this thread has not run yet. They take turns, so that each is credited with its own names. */
export async function startPlugins(plugins: readonly Plugin[] = []): Promise<void> {
  for (const plugin of plugins) {
    const turn = latest.then(() => start(plugin));
    latest = turn.catch(() => {});
    await turn;
  }
}

/** Whether this very code has been run already, and so needs no consent. */
export function isLoaded(plugin: Plugin): boolean {
  return loaded.get(moduleOf(plugin))?.sha256 === plugin.sha256;
}

/** Runs a plugin, as `--plugin` does, so that specs and models can name its features and taggers. */
export async function loadPlugin(file: string): Promise<void> {
  if (typeof file !== "string") throw new InputError('loadPlugin takes a path, as in loadPlugin("mine.mjs").');
  await startPlugins([pluginAt(file)]);
}
