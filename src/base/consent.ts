// A worker is handed jobs by whoever can reach its queue, so it checks at the very place where outside code would start.
import { InputError } from "./errors.js";

let forbidden = false;

/** What a worker adds to the data that its threads start with. Local threads have none: their run has asked already. */
export interface WorkerConsent {
  readonly workerAllowsCode?: boolean;
}

/** Applies to the calling thread, for as long as it lives. */
export function applyConsent({ workerAllowsCode }: WorkerConsent): void {
  forbidden = workerAllowsCode === false;
}

/** `what` names the code, as in `the plugin mine.mjs`. */
export function requireConsent(what: string): void {
  if (!forbidden) return;
  throw new InputError(`a worker refused to run ${what}. Start every worker of this queue with --allow-code.`);
}
