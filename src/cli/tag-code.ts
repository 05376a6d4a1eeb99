import { InputError, type Warn } from "../base/errors.js";
import { openSources, taskOf } from "../experiment/datasets.js";
import { admitCode } from "../experiment/spec/code.js";
import { readSpec } from "../experiment/spec/load.js";
import { candidatesOf } from "../experiment/spec/options.js";
import { commandsFor, learns, systemNamed } from "../experiment/spec/systems.js";
import { type LoadedTagger, loadTagger, type TaggerChoice, type TaggerHost } from "../stream/tagger.js";
import { COMMAND, commandsIn, isCommand } from "../taggers/command/options.js";

/** Loads a model or a tagger with the plugins and commands of a spec. `--tagger` may then name one of its commands. */
export async function loadFromSpec(
  file: string,
  choice: TaggerChoice,
  {
    allowCode,
    dataDir,
    ...host
  }: TaggerHost & { readonly allowCode?: boolean; readonly dataDir?: string; readonly warn: Warn },
): Promise<[TaggerChoice, LoadedTagger]> {
  const placed = readSpec(file, host.warn);
  await admitCode(placed, { allowCode });
  const { model, tagger: name, options = {} } = choice;
  if (model !== undefined) {
    return [choice, await loadTagger(choice, { ...host, commands: (info) => commandsFor(info, placed, host.warn) })];
  }
  if (name === undefined) throw new InputError("--spec needs a --model, or a --tagger that names one of its systems.");
  const task =
    placed.spec.task ?? taskOf(Object.values(await openSources(placed, { dataDir, warn: host.warn })).flat());
  const system = systemNamed(name, placed, task, host.warn);
  if (system === undefined || !isCommand(system.tagger.name)) return [choice, await loadTagger(choice, host)];
  if (learns(system)) {
    throw new InputError(
      `${name} must be trained or tuned first: run "timex train" with this spec, and give its --model.`,
    );
  }
  if (Object.keys(options).length > 0)
    throw new InputError(`${name} takes its options from the spec. Leave out --set.`);
  const own = { ...choice, tagger: COMMAND, task };
  return [own, await loadTagger(own, { ...host, command: commandsIn(COMMAND, candidatesOf(system.grid)[0])[0] })];
}
