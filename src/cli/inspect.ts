import { Command } from "commander";
import { counted, oneLine } from "../report/wording.js";
import { addPluginFlag } from "./code-flags.js";

async function run(file: string): Promise<void> {
  const model = (await import("../taggers/model.js")).loadModel(file);
  const { tagger, task, options, seed, version, training } = model.info;
  const lines = [
    `Tagger: ${tagger}, for the ${task} task (timex ${version}, seed ${seed})`,
    `Trained on: ${training.name} (${counted(training.texts.length, "distinct document")})`,
    `Options: ${JSON.stringify(options)}`,
    ...training.notices,
    ...model.describe(),
  ];
  process.stdout.write(`${lines.map(oneLine).join("\n")}\n`);
}

export function inspectCommand(): Command {
  return addPluginFlag(new Command("inspect"))
    .description("show how a model was trained, and any rules that it learned")
    .argument("<model>", 'a model from "timex train", or the name of a shipped one, such as pos')
    .addHelpText("after", "\nExample:\n  timex inspect pos")
    .action(run);
}
