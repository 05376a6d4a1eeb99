// A process that is killed cannot remove its temporary files, so their names say whose they are.
import { createHash } from "node:crypto";
import { readlinkSync } from "node:fs";
import { hostname } from "node:os";
import { codeOf } from "./errors.js";
import { once } from "./memo.js";

/** Process ids mean something only on one machine, and in one container. */
const machine = once((): string => {
  let container = "";
  try {
    container = readlinkSync("/proc/self/ns/pid");
  } catch {
    // Only Linux has it.
  }
  return createHash("sha256").update(hostname()).update(container).digest("hex").slice(0, 8);
});

/** Names this process, in hexadecimal digits. */
export function ownerMark(): string {
  return machine() + process.pid.toString(16).padStart(8, "0");
}

/** Whether the process that a mark names is known to have ended. */
export function isAbandoned(mark: string): boolean {
  if (!/^[0-9a-f]{16}$/.test(mark) || !mark.startsWith(machine())) return false;
  try {
    // Signal 0 only asks whether the process exists.
    process.kill(Number.parseInt(mark.slice(8), 16), 0);
    return false;
  } catch (error) {
    return codeOf(error) === "ESRCH";
  }
}
