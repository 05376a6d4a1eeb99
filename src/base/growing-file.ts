import { appendFileSync, closeSync, openSync, renameSync, rmSync } from "node:fs";
import { fileError, requireWritable, temporaryName } from "./files.js";
import { requireNotInput } from "./inputs.js";

/** A file that is written piece by piece, and still appears whole or not at all. */
export interface GrowingFile {
  append(text: string): void;
  commit(): void;
  /** Does nothing after `commit`. */
  discard(): void;
}

export function growingFile(path: string): GrowingFile {
  function writing<T>(step: () => T): T {
    try {
      return step();
    } catch (error) {
      throw fileError("write", path, error);
    }
  }
  requireWritable(path, "file");
  const temporary = writing(() => temporaryName(path));
  const descriptor = writing(() => openSync(temporary, "wx"));
  let open = true;
  function close(): void {
    if (!open) return;
    open = false;
    closeSync(descriptor);
  }
  function discard(): void {
    process.off("exit", discard);
    rmSync(temporary, { force: true });
    close();
  }
  process.on("exit", discard);
  return {
    append: (text) => writing(() => appendFileSync(descriptor, text)),
    commit() {
      requireNotInput(path);
      writing(close);
      writing(() => renameSync(temporary, path));
    },
    discard,
  };
}
