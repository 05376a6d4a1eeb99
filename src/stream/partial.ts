// What `tag --out X` has finished lies in X.partial. A hidden log beside it has the run's settings on its first line,
// and then a checkpoint for each batch, written after the batch's rows so that it never promises more than is there.
import { createHash, type Hash } from "node:crypto";
import { appendFileSync, createReadStream, existsSync, mkdirSync, renameSync, rmSync, truncateSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { InputError, type Warn } from "../base/errors.js";
import { fileError } from "../base/files.js";
import { sha256 } from "../base/hash.js";
import { requireNotInput } from "../base/inputs.js";
import { attempt } from "../base/leftovers.js";
import { inspect, logOfPartial, PARTIAL } from "../corpus/walk.js";
import { type Batch, batched, type Item } from "./batch.js";

interface Checkpoint {
  /** How many items of the input are done, and how many of those were skipped as bad. */
  readonly items: number;
  readonly skipped: number;
  readonly bytes: number;
  readonly inputHash: string;
  readonly outputHash: string;
}

export type Settings = Readonly<Record<string, unknown>>;

const AFRESH = "or leave out --resume to start afresh.";

function partialPath(out: string): string {
  const path = /(^|[\\/])\.*$/.test(out) ? resolve(out) : out;
  const name = basename(path);
  return join(dirname(path), (Buffer.byteLength(name) > 230 ? sha256(name) : name) + PARTIAL);
}

export function linesOfFile(file: string): AsyncIterable<string> {
  return createInterface({ input: createReadStream(file), crlfDelay: Number.POSITIVE_INFINITY });
}

/** Where an item lies plays no part, so the input may come by another path. */
function contentOf(item: Item): string {
  if ("fault" in item) return "!\n";
  return `${"json" in item ? item.json : JSON.stringify({ ...item.document, dayFirst: undefined })}\n`;
}

const digest = (hash: Hash): string => hash.copy().digest("hex").slice(0, 16);

export class PartialOutput {
  readonly path: string;
  private readonly log: string;
  private readonly input = createHash("sha256");
  private readonly output = createHash("sha256");
  private done: Checkpoint = { items: 0, skipped: 0, bytes: 0, inputHash: "", outputHash: "" };
  /** Whether the files on disk are this run's to add to. */
  private isOpen = false;
  private pendingBytes = 0;

  constructor(
    out: string,
    private readonly settings: Settings,
  ) {
    this.path = partialPath(out);
    this.log = join(dirname(this.path), logOfPartial(basename(this.path)));
  }

  get items(): number {
    return this.done.items;
  }

  get skipped(): number {
    return this.done.skipped;
  }

  private writing(step: () => void): void {
    try {
      step();
    } catch (error) {
      throw fileError("write", this.path, error);
    }
  }

  /** Looks at what an earlier run left, and with `resume` takes it up. It changes nothing yet. */
  async begin(resume: boolean, warn: Warn): Promise<void> {
    if (!existsSync(this.path)) return;
    requireNotInput(this.path);
    if (!existsSync(this.log)) {
      const cause = "timex keeps its finished rows under this name, but has no record of writing this file.";
      throw new InputError(`${cause} Move it, or choose another --out.`, { file: this.path });
    }
    if (resume) await this.takeUp();
    else warn(`${this.path}: the rows of a stopped run will be replaced. Give --resume to go on from such rows.`);
  }

  private async takeUp(): Promise<void> {
    const size = inspect(this.path)?.size ?? 0;
    let earlier: Settings | undefined;
    let last: Checkpoint | undefined;
    for await (const line of linesOfFile(this.log)) {
      // A kill may have cut a line short.
      const entry = attempt(() => JSON.parse(line));
      if (earlier === undefined) earlier = entry ?? {};
      else if (entry?.bytes <= size) last = entry;
    }
    if (last === undefined || earlier === undefined) return;
    const changed = Object.keys({ ...earlier, ...this.settings }).filter(
      (name) => JSON.stringify(earlier[name]) !== JSON.stringify(this.settings[name]),
    );
    if (changed.length > 0) {
      const cause = `these rows were tagged with other settings (${changed.join(", ")}).`;
      throw new InputError(`${cause} Repeat the earlier command, ${AFRESH}`, { file: this.path });
    }
    if (last.bytes > 0)
      for await (const chunk of createReadStream(this.path, { end: last.bytes - 1 })) this.output.update(chunk);
    if (digest(this.output) !== last.outputHash) {
      throw new InputError(`this file has changed since the run stopped. Restore it, ${AFRESH}`, { file: this.path });
    }
    this.done = last;
  }

  /** The input without the items that are done, once they prove to be the same. `onResumed` is called then. */
  async *remaining(batches: AsyncIterable<Batch>, onResumed: (batch: Batch) => Promise<void>): AsyncGenerator<Batch> {
    const { items, inputHash, bytes } = this.done;
    const cause = `the input does not begin with the ${items} rows that were tagged before.`;
    const differs = new InputError(`${cause} Give the same input, ${AFRESH}`, { file: this.path });
    let left = items;
    for await (const batch of batches) {
      if (left === 0) {
        yield batch;
        continue;
      }
      const seen = batch.items.slice(0, left);
      for (const item of seen) this.input.update(contentOf(item));
      left -= seen.length;
      if (left > 0) continue;
      if (digest(this.input) !== inputHash) throw differs;
      this.writing(() => {
        truncateSync(this.path, bytes);
        appendFileSync(this.log, "\n");
      });
      this.isOpen = true;
      await onResumed(batch);
      yield* batched(batch.items.slice(seen.length), batch.streamed);
    }
    if (left > 0) throw differs;
  }

  append(text: string): void {
    const bytes = Buffer.from(text);
    this.writing(() => {
      if (!this.isOpen) {
        mkdirSync(dirname(this.path), { recursive: true });
        this.remove();
        this.isOpen = true;
        appendFileSync(this.log, `${JSON.stringify(this.settings)}\n`);
      }
      appendFileSync(this.path, bytes);
    });
    this.output.update(bytes);
    this.pendingBytes += bytes.length;
  }

  /** Records that all that has been appended answers these further items. */
  checkpoint(items: readonly Item[], skipped: number): void {
    if (items.length === 0) return;
    if (!this.isOpen) this.append("");
    for (const item of items) this.input.update(contentOf(item));
    const next = {
      items: this.done.items + items.length,
      skipped: this.done.skipped + skipped,
      bytes: this.done.bytes + this.pendingBytes,
      inputHash: digest(this.input),
      outputHash: digest(this.output),
    };
    this.writing(() => appendFileSync(this.log, `${JSON.stringify(next)}\n`));
    [this.done, this.pendingBytes] = [next, 0];
  }

  moveTo(out: string): void {
    requireNotInput(out);
    this.append("");
    this.writing(() => renameSync(this.path, out));
  }

  remove(): void {
    for (const file of [this.path, this.log]) rmSync(file, { force: true });
    this.isOpen = false;
  }

  /** For a run that stops early: keeps the finished rows, if there are any, and says whether it did. */
  keep(): boolean {
    if (!this.isOpen) return false;
    const hasRows = this.done.items > this.done.skipped;
    attempt(() => (hasRows ? truncateSync(this.path, this.done.bytes) : this.remove()));
    return hasRows;
  }
}
