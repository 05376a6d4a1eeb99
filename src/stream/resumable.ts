import { FileError, requireWritable } from "../base/files.js";
import { attempt } from "../base/leftovers.js";
import { packageVersion } from "../base/package.js";
import { portable } from "../base/user-file.js";
import { COMMAND, withoutLimits } from "../taggers/command/options.js";
import type { Document } from "../text/document.js";
import type { TagSetup } from "./answer.js";
import type { Batch } from "./batch.js";
import { jsonParts } from "./long-output.js";
import { holdsRows, type Output, type OutputOptions, openOutput } from "./output.js";
import { linesOfFile, PartialOutput, type Settings } from "./partial.js";
import { withFiles } from "./pool.js";

export interface ResumeOptions extends OutputOptions {
  readonly out: string;
  readonly resume?: boolean;
  /** Hears how many rows an earlier run finished, and how many of those it skipped. */
  readonly onResumed: (rows: number, skipped: number) => void;
  /** Hears where the finished rows are, when the run stops early. */
  readonly onStopped: (rows: number, file: string) => void;
}

/** All that decides the output. `keepGoing` does not, as it is the usual way past the row that stopped a run. */
async function settingsOf({
  options,
  context,
  keepGoing: _keepGoing,
  plugins,
  commands,
  ...others
}: TagSetup): Promise<Settings> {
  const code = portable({ plugins, commands: commands?.map((command) => withoutLimits(COMMAND, command)) });
  return { version: packageVersion(), ...portable(await withFiles(options)), ...context, ...others, ...code };
}

/** All of a document, as it is. A reader of lines would take U+2028 for the end of one. */
function plainLine({ id, text, spans, ...others }: Document): string {
  const json = JSON.stringify({ id, text, spans, ...others });
  return json.replaceAll("\u2028", "\\u2028").replaceAll("\u2029", "\\u2029");
}

const REPLAYED_AT_ONCE = 1000;

/**
 * Output to a file or folder, which a stopped run can take up. In the jsonl and csv formats the partial file is the
 * output so far. In any other it holds the tagged documents, a line of JSON each.
 */
export async function resumableOutput(setup: TagSetup, options: ResumeOptions): Promise<Output> {
  const { out } = options;
  const isRows = holdsRows(setup.format);
  if (isRows) requireWritable(out, "file");
  const partial = new PartialOutput(out, await settingsOf(setup));
  // A folder that can be written to may lie in one that cannot.
  if (!isRows && !options.resume && attempt(() => requireWritable(partial.path, "file") ?? true) === undefined) {
    return openOutput(setup, options);
  }
  await partial.begin(options.resume ?? false, options.warn);
  const file = { append: (text: string) => partial.append(text), commit: () => partial.moveTo(out), discard() {} };
  const output = await openOutput(setup, isRows ? { ...options, file, hasHeader: partial.items > 0 } : options);

  async function replay(batch: Batch): Promise<void> {
    const documents: Document[] = [];
    const flush = () => output.add({ text: "", documents: documents.splice(0), answered: 0, faults: [] }, batch);
    for await (const line of linesOfFile(partial.path)) {
      if (documents.push(JSON.parse(line)) === REPLAYED_AT_ONCE) await flush();
    }
    await flush();
  }
  function stopped(): void {
    if (partial.keep()) options.onStopped(partial.items - partial.skipped, partial.path);
  }
  process.on("exit", stopped);
  return {
    remaining: (batches) =>
      partial.remaining(batches, async (batch) => {
        options.onResumed(partial.items, partial.skipped);
        if (!isRows) await replay(batch);
      }),
    async add(answer, batch) {
      await output.add(answer, batch);
      for (const document of isRows ? [] : answer.documents) {
        for (const part of jsonParts(document, plainLine)) partial.append(part);
      }
      partial.checkpoint(batch.items.slice(0, answer.answered), setup.keepGoing ? answer.faults.length : 0);
    },
    async finish() {
      await output.finish().catch((error: unknown) => {
        // An --out that is refused would be refused again, so there is nothing to resume.
        if (!(error instanceof FileError)) partial.remove();
        throw error;
      });
      partial.remove();
      process.off("exit", stopped);
    },
    discard: () => output.discard(),
  };
}
