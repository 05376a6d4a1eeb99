import { Command } from "commander";
import { holidaysOption, languageOption } from "./read-flags.js";

async function check(file: string, flags: { readonly holidays?: string; readonly language?: string }): Promise<void> {
  const { checkRules } = await import("../library/check-rules.js");
  const { examples, failures } = checkRules(file, flags.holidays, flags.language);
  const counted = `${examples} ${examples === 1 ? "example" : "examples"}`;
  const summary =
    examples === 0
      ? `${file} has no mistakes, and no examples. Add some, as in: example: Seen {yesterday=2024-05-09}.`
      : `${file}: ${failures.length === 0 ? `${counted} passed` : `${failures.length} of ${counted} failed`}.`;
  process.stdout.write(`${[...failures, summary].join("\n")}\n`);
  if (failures.length > 0) process.exitCode = 1;
}

export function rulesCommand(): Command {
  const command = new Command("check")
    .description("find the mistakes in a rules file, and run its examples")
    .argument("<file>", "a rules file")
    .addOption(holidaysOption())
    .addOption(languageOption())
    .addHelpText("after", "\nExample:\n  timex rules check ward.rules")
    .action(check);
  return new Command("rules").description("work with your own phrases and patterns").addCommand(command);
}
