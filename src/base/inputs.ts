// A run never writes over what it reads. Readers note their files here, and writers ask before their first write.
import { AsyncLocalStorage } from "node:async_hooks";
import { fstatSync, realpathSync, statSync } from "node:fs";
import { InputError } from "./errors.js";

/** A path, or 0 for standard input, which the shell may have opened on a file. */
type Source = string | 0;

interface Ledger {
  /** The identities of inputs, each with its name. */
  readonly inputs: Map<string, string>;
  /** Inputs that are not identified yet. Most runs replace no file, and so never pay for that. */
  readonly pending: Set<Source>;
  /** The identities of files that the run means to replace, each with its path. */
  readonly outputs: Map<string, string>;
}

const ledgers = new AsyncLocalStorage<Ledger | undefined>();

/** Runs work that may not write over any file that it reads. Runs that overlap in time are kept apart. */
export function sparingInputs<T>(work: () => T): T {
  return ledgers.run({ inputs: new Map(), pending: new Set(), outputs: new Map() }, work);
}

/** Runs work whose reads are not inputs, such as a look at the results that are about to be replaced. */
export function unnoted<T>(work: () => T): T {
  return ledgers.run(undefined, work);
}

/** The same for a file by whatever link or spelling it is reached. Undefined where there is no file. */
function identityOf(source: Source): string | undefined {
  try {
    const found =
      source === 0 ? fstatSync(0, { bigint: true }) : statSync(source, { bigint: true, throwIfNoEntry: false });
    if (!found?.isFile()) return undefined;
    // Some network file systems do not number their files.
    return found.ino === 0n && source !== 0 ? realpathSync.native(source) : `${found.dev}:${found.ino}`;
  } catch {
    return undefined; // The read or the write itself will say what is wrong.
  }
}

const nameOf = (source: Source): string => (source === 0 ? "standard input" : source);

function refusal(output: string, input: string): InputError {
  const alias = input === output ? "" : ` (read as ${input})`;
  return new InputError(`this file is an input${alias}, and the output would overwrite it. Choose another --out.`, {
    file: output,
  });
}

/** Notes a file that the run reads. It fails at once if that file is already known to be an output. */
export function noteInput(source: Source): void {
  const ledger = ledgers.getStore();
  if (ledger === undefined) return;
  ledger.pending.add(source);
  const output = ledger.outputs.size === 0 ? undefined : ledger.outputs.get(identityOf(source) ?? "");
  if (output !== undefined) throw refusal(output, nameOf(source));
}

/** The name under which the run read a file, if it did. */
export function readAs(path: string): string | undefined {
  const ledger = ledgers.getStore();
  const identity = ledger && identityOf(path);
  if (ledger === undefined || identity === undefined) return undefined;
  for (const source of ledger.pending) ledger.inputs.set(identityOf(source) ?? "", nameOf(source));
  ledger.pending.clear();
  return ledger.inputs.get(identity);
}

/** Refuses a path that is an input, or that holds the brat annotations of one. */
export function requireNotInput(path: string): void {
  const input = readAs(path);
  if (input !== undefined) throw refusal(path, input);
  if (!/\.ann$/i.test(path) || identityOf(path) === undefined) return;
  const text = readAs(`${path.slice(0, -3)}txt`) ?? readAs(`${path.slice(0, -3)}TXT`);
  if (text === undefined) return;
  const cause = `this file annotates the input ${text}, and the output would overwrite it.`;
  throw new InputError(`${cause} Choose another --out.`, { file: path });
}

/** The same for a file that is written at the end, so that reading it later fails then, not after a long run. */
export function noteOutput(path: string): void {
  requireNotInput(path);
  const identity = identityOf(path);
  if (identity !== undefined) ledgers.getStore()?.outputs.set(identity, path);
}
