import { Argument, Command } from "commander";

export function cacheCommand(): Command {
  return new Command("cache")
    .description("show or clear the job cache")
    .addArgument(new Argument("[action]").choices(["show", "clear"]).default("show"))
    .addHelpText("after", "\nTIMEX_CACHE names another folder.\n\nExample:\n  timex cache clear")
    .action(async (action: string) => {
      const { cacheEntries, cacheFolder, clearCache } = await import("../experiment/jobs/cache.js");
      const entries = cacheEntries();
      const megabytes = entries.reduce((sum, [, bytes]) => sum + bytes, 0) / 1e6;
      if (action === "clear") clearCache();
      const verb = action === "clear" ? "Removed from" : "In";
      process.stdout.write(`${verb} ${cacheFolder()}: ${entries.length} jobs, ${megabytes.toFixed(1)} MB.\n`);
    });
}
