import { type Command, Option } from "commander";

export function allowCodeOption(help = "run the plugins and commands that the spec names"): Option {
  return new Option("--allow-code", help);
}

/** Adds `--plugin`, and loads those modules before the command's action. */
export function addPluginFlag(command: Command): Command {
  const help = "a JavaScript module that adds features or taggers; repeat it for more";
  return command
    .option("--plugin <file>", help, (file: string, earlier: string[] = []) => [...earlier, file])
    .hook("preAction", async () => {
      const { plugin = [] } = command.opts<{ plugin?: string[] }>();
      for (const file of plugin) await (await import("../taggers/plugins/load.js")).loadPlugin(file);
    });
}
