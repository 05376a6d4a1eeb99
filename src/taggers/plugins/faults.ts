import { InputError, messageOf } from "../../base/errors.js";

/** A fault in a user's code, with the line that threw it. `what` names the code, as in `the feature "length"`. */
export function faultIn(what: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const frames = error instanceof Error ? (error.stack ?? "").split("\n") : [];
  const own = frames.map((frame) => /([^/\\]+)\?plugin=\w+:(\d+)/.exec(frame)).find(Boolean);
  const message = messageOf(error).replace(/\?plugin=\w+/g, "");
  const fault = new InputError(
    `${what} failed${own ? ` at ${own[1]}:${own[2]}` : ""}: ${message.replace(/\.?$/, ".")}`,
  );
  return Object.assign(fault, { cause: error });
}
