import { Command } from "commander";
import type { Tagger } from "../taggers/tagger.js";
import { addPluginFlag } from "./code-flags.js";

async function describe(tagger: Tagger): Promise<string> {
  const { toJSONSchema } = await import("zod");
  const properties =
    tagger.options === undefined ? {} : (toJSONSchema(tagger.options, { io: "input" }).properties ?? {});
  const lines = Object.entries(properties).flatMap(([key, option]) => {
    if (typeof option === "boolean") return [];
    const value = option.default === undefined ? "" : `: ${JSON.stringify(option.default)}`;
    const choices = option.enum === undefined ? "" : ` (${option.enum.join(", ")})`;
    return `  ${key}${value}${choices}\n      ${option.description ?? ""}\n`;
  });
  return `${tagger.name}: ${tagger.summary ?? "a tagger of your own"}\n${lines.join("")}`;
}

export function taggersCommand(): Command {
  return addPluginFlag(new Command("taggers"))
    .description("list the taggers, with their options and defaults")
    .argument("[names...]", "the taggers to show (default: all)")
    .addHelpText("after", "\nExample:\n  timex taggers crf")
    .action(async (names: string[]) => {
      const { allTaggers, taggerNamed } = await import("../taggers/registry.js");
      const taggers = names.length === 0 ? allTaggers() : names.map((name) => taggerNamed(name));
      process.stdout.write((await Promise.all(taggers.map(describe))).join("\n"));
    });
}
