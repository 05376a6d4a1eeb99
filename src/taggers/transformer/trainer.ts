import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import type { Socket } from "node:net";
import { createInterface } from "node:readline";
import { announce } from "../../base/activity.js";
import { InputError } from "../../base/errors.js";
import { LAST_CHARACTERS, lastLines } from "../command/program.js";
import type { TaggerContext } from "../tagger.js";
import { cannotStart, messageIn, trainerCommand } from "./python.js";

/** A running trainer, which takes one request at a time. It ends when its standard input does, however timex ends. */
export class Trainer {
  private readonly child: ChildProcessWithoutNullStreams;
  /** Gives the error for a request that the process has not lived to answer. */
  private readonly ended: Promise<InputError>;
  private answer?: (reply: unknown) => void;

  /** `subject` opens its errors, as in `transformer cannot tag`. */
  constructor(subject: string, log: TaggerContext["log"]) {
    const [python, args] = trainerCommand("serve");
    const child = spawn(python, args, { windowsHide: true });
    this.child = child;
    let errors = "";
    let refusal: string | undefined;
    child.stdin.on("error", () => {}); // `ended` tells why.
    child.stderr.setEncoding("utf8").on("data", (text: string) => {
      errors = (errors + text).slice(-LAST_CHARACTERS);
      log?.(text);
    });
    createInterface({ input: child.stdout }).on("line", (line) => {
      const message = messageIn(line);
      refusal ??= message.refusal;
      if ("reply" in message) this.answer?.(message.reply);
      if (message.progress === undefined) return;
      log?.(`${message.progress}\n`);
      announce(`transformer: ${message.progress}`);
    });
    this.ended = new Promise((resolve) => {
      child.on("error", (error) => resolve(cannotStart(python, error)));
      child.on("close", (_status, signal) => {
        const memory = signal === "SIGKILL" ? ' If memory ran out, lower "batchSize" or --jobs.' : "";
        const crash = `Python ${signal === null ? "failed" : `was ended by ${signal}`}.${memory}${lastLines(errors)}`;
        resolve(new InputError(`${subject}: ${refusal ?? crash}`));
      });
    });
  }

  /** Only a trainer that is awaited keeps timex running. */
  private hold(held: boolean): void {
    const { child } = this;
    for (const handle of [child, ...(child.stdio.slice(0, 3) as Socket[])]) {
      if (held) handle.ref();
      else handle.unref();
    }
  }

  async ask<Reply>(request: object): Promise<Reply> {
    this.hold(true);
    const answered = new Promise((resolve) => {
      this.answer = resolve;
    });
    this.child.stdin.write(`${JSON.stringify(request)}\n`);
    const reply = await Promise.race([answered, this.ended]);
    if (reply instanceof InputError) throw reply;
    this.hold(false);
    return reply as Reply;
  }

  async close(): Promise<void> {
    this.hold(true);
    this.child.stdin.end();
    await this.ended;
  }
}
