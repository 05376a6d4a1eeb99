import { existsSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { InputError } from "../base/errors.js";
import { clearLeftovers, ownerMark } from "../base/leftovers.js";
import type { Runner } from "../base/runner.js";
import { threadRunner } from "../base/threads.js";
import { fileReceiver, type Parcel } from "./files.js";
import type { RunStore } from "./store.js";
import type { Setup } from "./submit.js";

const FOLDER = "timex-worker-";
const PACKAGES = "node_modules";

/** A thread that is set up for one run, and the folder of that run's files. */
class Slot {
  busy = false;
  readonly folder = mkdtempSync(join(tmpdir(), `${FOLDER}${ownerMark()}-`));
  private readonly receive: (parcel: Parcel) => Promise<Parcel>;
  private thread?: Runner<Parcel, unknown>;

  constructor(
    readonly run: string,
    readonly store: RunStore,
  ) {
    this.receive = fileReceiver(store, this.folder);
  }

  async do(task: number, entries: readonly string[], workerAllowsCode: boolean): Promise<unknown> {
    if (this.thread === undefined) {
      const { entry, shared } = await this.store.get<Setup>("setup");
      if (!entries.includes(entry)) throw new InputError("this worker does not do work of that kind.");
      // A plugin's packages do not travel. It finds those of the folder in which the worker was started.
      if (workerAllowsCode && existsSync(PACKAGES))
        symlinkSync(resolve(PACKAGES), join(this.folder, PACKAGES), "junction");
      this.thread = threadRunner(entry, { ...(await this.receive(shared)), workerAllowsCode }, 1);
    }
    return this.thread.run(await this.receive(await this.store.get<Parcel>(`task:${task}`)));
  }

  /** Does not wait for the thread, which may be deep in a computation. */
  close(): void {
    this.thread?.close().catch(() => {});
    this.thread = undefined;
    rmSync(this.folder, { recursive: true, force: true });
  }
}

/** A worker's threads. One stays with its run for as long as it can, as it keeps the documents' features. */
export class Slots {
  private readonly open = new Set<Slot>();

  /** `entries` are the only modules that a run may ask for. */
  constructor(
    private readonly size: number,
    private readonly entries: readonly string[],
    private readonly allowCode: boolean,
  ) {
    clearLeftovers(tmpdir(), new RegExp(`^${FOLDER}([0-9a-f]{16})-`));
  }

  async do(run: string, store: RunStore, task: number): Promise<unknown> {
    const idle = [...this.open].filter(({ busy }) => !busy);
    let slot = idle.find((one) => one.run === run);
    if (slot === undefined && this.open.size >= this.size && idle.length > 0) this.drop(idle[0]);
    slot ??= new Slot(run, store);
    this.open.add(slot);
    slot.busy = true;
    try {
      return await slot.do(task, this.entries, this.allowCode);
    } catch (error) {
      this.open.delete(slot);
      throw error;
    } finally {
      slot.busy = false;
      if (!this.open.has(slot)) slot.close();
    }
  }

  private drop(slot: Slot): void {
    this.open.delete(slot);
    slot.close();
  }

  /** Stops work for runs that have ended, and forgets their text. */
  async dropEnded(): Promise<void> {
    for (const slot of [...this.open]) if (!(await slot.store.exists())) this.drop(slot);
  }

  close(): void {
    for (const slot of this.open) this.drop(slot);
  }
}
