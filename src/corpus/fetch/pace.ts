// A server that asks one download to wait means all of them, so they share one pause.
import { setTimeout as sleep } from "node:timers/promises";
import { Refusal, type SlowDown } from "./http.js";

const LONGEST_MS = 3_600_000;
/** So many pauses with no download between them mean that waiting does not help. */
const MOST_IN_A_ROW = 8;

export class Pace {
  private until = 0;
  private inARow = 0;
  private readonly ending = new AbortController();

  /** `unit` is the first pause where the server names none, in milliseconds. */
  constructor(
    private readonly unit: number,
    private readonly onWait: (seconds: number, cause: string) => void,
  ) {}

  /** Waits out any pause. False if the downloads have been given up. */
  async ready(): Promise<boolean> {
    const { signal } = this.ending;
    while (!signal.aborted && performance.now() < this.until) {
      await sleep(this.until - performance.now(), undefined, { signal }).catch(() => {});
    }
    return !signal.aborted;
  }

  slowDown({ message, milliseconds }: SlowDown): void {
    const now = performance.now();
    // Replies to requests that were under way belong to the pause that has begun.
    const isNew = now >= this.until;
    if (isNew) this.inARow++;
    const wait = Math.max(milliseconds ?? this.unit * 2 ** this.inARow, this.unit);
    if (wait > LONGEST_MS) throw new Refusal(`${message}, and asks for a wait of ${Math.ceil(wait / 60_000)} minutes`);
    if (this.inARow > MOST_IN_A_ROW) throw new Refusal(`${message}, even after ${MOST_IN_A_ROW} waits`);
    if (isNew || now + wait > this.until + 1000) this.onWait(Math.ceil(wait / 1000), message);
    this.until = Math.max(this.until, now + wait);
  }

  succeeded(): void {
    this.inARow = 0;
  }

  giveUp(): void {
    this.ending.abort();
  }
}
