import { Argument, Command } from "commander";

export function cacheCommand(): Command {
  return new Command("cache")
    .description("show or clear the cache of jobs and vectors")
    .addArgument(new Argument("[action]").choices(["show", "clear"]).default("show"))
    .addHelpText("after", "\nTIMEX_CACHE names another folder.\n\nExample:\n  timex cache clear")
    .action(async (action: string) => {
      const { cacheEntries, cacheFolder, clearCache, vectorFolders } = await import("../experiment/jobs/cache.js");
      const verb = action === "clear" ? "Removed from" : "In";
      for (const [folder, kind] of [[cacheFolder(), "jobs"], ...vectorFolders()]) {
        const entries = cacheEntries(folder);
        if (entries.length === 0 && kind !== "jobs") continue;
        const megabytes = entries.reduce((sum, [, bytes]) => sum + bytes, 0) / 1e6;
        if (action === "clear") clearCache(folder);
        process.stdout.write(`${verb} ${folder}: ${entries.length} ${kind}, ${megabytes.toFixed(1)} MB.\n`);
      }
    });
}
