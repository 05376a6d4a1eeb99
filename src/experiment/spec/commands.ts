import { type Place, placing } from "../../base/errors.js";
import { commandFolder } from "../../taggers/command/folder.js";
import { type CommandOptions, isCommand, mapCommands, PARAMETER } from "../../taggers/command/options.js";
import { pathFrom } from "./load.js";
import { candidatesOf, type Grid } from "./options.js";

/** A grid in which each command has its folder, which is that of the spec that states it, and parameters are tuned. */
export function withCommands(tagger: string, grid: Grid, placeOf: (key: string) => Place): Grid {
  const folderOf = (key: string, candidates: readonly CommandOptions[]) =>
    placing(placeOf(key), () => commandFolder(pathFrom(placeOf(key), "."), candidates));
  if (isCommand(tagger)) {
    const { params, ...rest } = grid;
    // A list of mappings is tuned as it stands.
    const spread =
      params.length > 1
        ? [["params", params]]
        : Object.entries(params[0] ?? {}).map(([name, values]) => [PARAMETER + name, [values].flat()]);
    const whole: Grid = { ...rest, ...Object.fromEntries(spread) };
    return { ...whole, folder: [folderOf("tag", candidatesOf(whole) as CommandOptions[])] };
  }
  if (tagger !== "ensemble") return grid;
  const located = (command: CommandOptions) => ({ ...command, folder: folderOf("components", [command]) });
  return {
    ...grid,
    components: grid.components.map((components) => mapCommands(tagger, { components }, located).components),
  };
}
