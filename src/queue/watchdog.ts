// BullMQ tries again at once when Redis answers with an error, so a worker would spin for as long as the error lasts.
import type { Worker } from "bullmq";
import { type Address, isRefusal, redisError } from "./redis.js";

export class Watchdog {
  private trouble = "";
  private refusal?: Error;
  private worker?: Pick<Worker, "pause" | "resume" | "isPaused">;

  constructor(
    private readonly address: Address,
    private readonly log: (line: string) => void,
  ) {}

  /** Starts a worker that was made with `autorun: false`. One whose first exchange with Redis fails never recovers. */
  async start<Data>(worker: Worker<Data>): Promise<void> {
    this.worker = worker.on("error", this.report);
    try {
      await worker.waitUntilReady();
      worker.run().catch(this.report);
    } catch (error) {
      this.refusal ??= redisError(this.address, error);
    }
  }

  readonly report = (error: unknown): void => {
    const fault = redisError(this.address, error);
    if (isRefusal(error)) this.refusal ??= fault;
    else if (fault.message !== this.trouble) this.log(`warning: ${fault.message}`);
    this.trouble = fault.message;
    if (error instanceof Error && error.name === "ReplyError") this.worker?.pause(true).catch(() => {});
  };

  reconnected(): void {
    this.trouble = "";
    this.log(`Connected to ${this.address.shown} again.`);
  }

  /** Throws what Redis has refused for good, and otherwise ends any pause. */
  check(): void {
    if (this.refusal !== undefined) throw this.refusal;
    if (this.worker?.isPaused()) void this.worker.resume();
  }
}
