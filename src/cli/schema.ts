import { Command } from "commander";
import { addPluginFlag } from "./code-flags.js";

export function schemaCommand(): Command {
  return addPluginFlag(new Command("schema"))
    .description("print the JSON Schema of specs, for editors")
    .addHelpText("after", "\nExample:\n  timex schema > spec.schema.json")
    .action(async () => {
      process.stdout.write((await import("../experiment/spec/json-schema.js")).specJsonSchema());
    });
}
