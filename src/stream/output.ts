import type { Warn } from "../base/errors.js";
import { type GrowingFile, growingFile } from "../base/growing-file.js";
import { growingSpanTable, spanTable } from "../report/spans.js";
import { terminalStyle } from "../report/terminal.js";
import type { Document, Task } from "../text/document.js";
import { ANNOTATIONS, asSpans } from "../text/tasks.js";
import { type Answer, csvRows, type TagSetup } from "./answer.js";
import type { Batch } from "./batch.js";

/** The reader of standard output has seen enough. */
export class OutputClosed extends Error {}

type Written = Pick<Answer, "text" | "documents" | "answered" | "faults">;

export interface Output {
  /** Leaves out the part of the input that an earlier run has answered. */
  remaining?(batches: AsyncIterable<Batch>): AsyncIterable<Batch>;
  /** The answer to a streamed batch is not held back. */
  add(answer: Written, batch: Batch): Promise<void>;
  finish(): Promise<void>;
  /** Leaves an output file as it was before, unless `finish` has been called. */
  discard(): void;
}

export interface OutputOptions {
  readonly out?: string;
  readonly task: Task;
  readonly warn: Warn;
  /** Takes the rows that are meant for `out`. */
  readonly file?: GrowingFile;
  /** Says that `file` has been begun. */
  readonly hasHeader?: boolean;
}

/** Whether answers in a format are the very rows to write. */
export const holdsRows = (format: string): boolean => format === "jsonl" || format === "csv";

function print(text: string): Promise<void> {
  return new Promise((resolve, reject) => {
    // Any other failure also raises the stream's own error event, on which the command ends.
    process.stdout.write(text, (error) => (error ? reject(new OutputClosed()) : resolve()));
  });
}

/** A format that is written only once all documents are known. */
function gathered({ format, offsets }: TagSetup, options: OutputOptions): Output {
  const all: (readonly Document[])[] = [];
  return {
    add: async ({ documents }) => void all.push(documents),
    finish: async () =>
      (await import("../corpus/write.js")).writeDocuments(all.flat(), format, { ...options, offsets }),
    discard() {},
  };
}

/** What to write for each answer, and with no answer what to write at the end. */
type Render = (answer?: Written, streamed?: boolean) => AsyncIterable<string> | Iterable<string>;

/** Columns fit their cells exactly, unless rows must be shown before the later ones are known. */
function tableText({ offsets }: TagSetup, { out, task }: OutputOptions): Render {
  const terminal = out === undefined && process.stdout.isTTY;
  const { width, color } = terminalStyle(out === undefined ? process.stdout : {});
  const style = { color, offsets, width: terminal && ANNOTATIONS[task].unit === "span" ? width : undefined };
  const held: Document[] = [];
  let growing: ReturnType<typeof growingSpanTable> | undefined;
  return (answer, streamed) => {
    for (const document of answer?.documents ?? []) held.push(asSpans(document, task));
    if (streamed) growing ??= growingSpanTable(style, task);
    if (growing === undefined) return answer === undefined ? spanTable(held, style) : [];
    return answer === undefined ? [growing.end()] : growing.add(held.splice(0));
  };
}

function rowText(setup: TagSetup, { warn }: OutputOptions): Render {
  return async function* (answer) {
    yield answer?.text ?? "";
    for (const document of answer?.documents ?? []) {
      const warnings: string[] = [];
      yield* (await import("./long-output.js")).rowParts(document, setup, warnings);
      for (const message of warnings) warn(message);
    }
  };
}

export async function openOutput(setup: TagSetup, options: OutputOptions): Promise<Output> {
  const { format } = setup;
  if (format !== "table" && !holdsRows(format)) return gathered(setup, options);
  const render: Render = format === "table" ? tableText(setup, options) : rowText(setup, options);
  let header = format === "csv" && !options.hasHeader ? await csvRows([], setup) : "";
  const file = options.file ?? (options.out === undefined ? undefined : growingFile(options.out));
  async function write(parts: ReturnType<Render>): Promise<void> {
    for await (const part of parts) {
      const text = header + part;
      header = "";
      if (text !== "") await (file === undefined ? print(text) : file.append(text));
    }
  }
  return {
    add: (answer, { streamed }) => write(render(answer, streamed)),
    async finish() {
      await write(render());
      file?.commit();
    },
    discard: () => file?.discard(),
  };
}
