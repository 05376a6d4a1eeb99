import { Command, Option } from "commander";
import { InputError } from "../../base/errors.js";
import { dataDirOption, warnOnStandardError } from "../read-flags.js";
import { counted, examples, showNotice } from "./shared.js";

function showProgress(done: number, total: number): void {
  if (process.stderr.isTTY) process.stderr.write(done < total ? `\r  ${done} of ${total}` : "\r\x1b[K");
}

function showWait(message: string): void {
  if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");
  showNotice(message);
}

async function fetch(names: readonly string[], flags: { dataDir?: string; mirror?: string }): Promise<void> {
  const { unknownName } = await import("../../base/suggest.js");
  const { catalogueManifest, catalogueNames, dataFolders, inCatalogue } = await import("../../corpus/catalogue.js");
  const { baseAddress, fetchFiles } = await import("../../corpus/fetch/fetch.js");
  const { remoteFiles } = await import("../../corpus/fetch/listing.js");
  const { pathsOf } = await import("../../corpus/splits.js");
  const [into] = dataFolders(flags.dataDir);
  const mirror = baseAddress(flags.mirror || undefined);

  // Every name is checked before the first download.
  const wanted = await Promise.all(
    [...new Set(names)].map(async (name) => {
      if (!inCatalogue(name)) throw new InputError(unknownName("corpus", name, catalogueNames()));
      const manifest = await catalogueManifest(name);
      if (manifest.obtain !== undefined) throw new InputError(`${manifest.obtain} The data folder is ${into}.`);
      return { name, manifest };
    }),
  );
  const say = (line: string) => process.stdout.write(`${line}\n`);
  for (const { name, manifest } of wanted) {
    say(`${name}: ${manifest.description}`);
    if (manifest.credit !== undefined) say(`  Credit: ${manifest.credit}`);
    say(`  Terms: ${manifest.terms}`);
    showNotice(manifest.notice);
    const files = remoteFiles(manifest);
    if (files.length === 0) {
      say("  It comes with timex, so there is nothing to download.");
      continue;
    }
    const megabytes = files.reduce((sum, { size }) => sum + size, 0) / 1e6;
    const sources = new Set(files.map(({ source }) => source.replace(/^([^/]+\/[^/]+)\/(.{7}).*/, "$1 at $2")));
    say(`  Source: ${[...sources].join(", ")} (${counted(files.length, "file")}, ${megabytes.toFixed(1)} MB)`);
    const options = { into, mirror, warn: warnOnStandardError, onProgress: showProgress, onWait: showWait };
    const fetched = await fetchFiles({ name, paths: pathsOf(manifest), files }, options);
    say(
      `  ${fetched === 0 ? "Already in" : `Downloaded ${counted(fetched, "file")} to`} ${into}. All checksums match.`,
    );
  }
}

export function fetchCommand(): Command {
  return new Command("fetch")
    .description("show a corpus's terms, and download it to the data folder")
    .argument("<names...>", 'names from "timex corpus list"')
    .addOption(dataDirOption())
    .addOption(
      new Option("--mirror <url>", "download <url>/<repository>/<commit>/<path>, not from GitHub").env("TIMEX_MIRROR"),
    )
    .addHelpText("after", examples("timex corpus fetch tempeval3 wikiwars"))
    .action(fetch);
}
