/** Where in a user's input a fault lies. */
export interface Place {
  readonly file?: string;
  readonly line?: number;
  /** In a list, counted from 1. */
  readonly item?: number;
}

/** Receives something that the user should know but that does not stop the work. */
export type Warn = (message: string) => void;

/** Ids and labels come from files, and a terminal would obey control characters in them, so they are spelt out. */
export function printable(message: string): string {
  const spelt = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return message.replace(/(?![\n\t])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, spelt);
}

/** Prefixes a message with `file:line:`. */
export function at({ file, line, item }: Place, message: string): string {
  if (file === undefined) return message;
  return `${file}${line === undefined ? "" : `:${line}`}: ${item === undefined ? "" : `item ${item}: `}${message}`;
}

/** A fault that the user can mend. The message gives the cause and the fix; the command prints it and exits with 2. */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(message: string, place: Place = {}) {
    super(printable(at(place, message)));
  }
}

/** Runs something, and adds a place to any InputError that it throws. */
export function placing<T>(place: Place, run: () => T): T {
  try {
    return run();
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message, place) : error;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The code of a system error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}
