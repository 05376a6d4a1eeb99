import { Command } from "commander";
import { counted, oneLine } from "../report/wording.js";
import { addPluginFlag } from "./code-flags.js";
import { atLeast } from "./whole-number.js";

async function run(file: string, { top }: { readonly top: number }): Promise<void> {
  const model = (await import("../taggers/model.js")).loadModel(file);
  const { tagger, task, options, seed, version, training } = model.info;
  const lines = [
    `Tagger: ${tagger}, for the ${task} task (timex ${version}, seed ${seed})`,
    `Trained on: ${training.name} (${counted(training.texts.length, "distinct document")})`,
    ...(model.info.language === undefined ? [] : [`Language: ${model.info.language}`]),
    `Options: ${JSON.stringify(options)}`,
    ...training.notices,
    ...model.describe(),
    ...model
      .strongest(top)
      .flatMap(({ label, features }) => [
        "",
        `Strongest features for ${label}`,
        ...features.map(({ name, weight }) => `${weight.toFixed(3).padStart(8)}  ${name}`),
      ]),
  ];
  process.stdout.write(`${lines.map(oneLine).join("\n")}\n`);
}

export function inspectCommand(): Command {
  return addPluginFlag(new Command("inspect"))
    .description("show how a model was trained, its strongest features, and any rules that it learned")
    .argument("<model>", 'a model from "timex train", or the name of a shipped one, such as pos')
    .option("--top <n>", "how many features to show for each label", atLeast(0), 10)
    .addHelpText("after", "\nExample:\n  timex inspect pos")
    .action(run);
}
