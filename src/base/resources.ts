import { readFileSync } from "node:fs";
import { packagePath } from "./package.js";

/** The lines of a bundled data file, less blank ones and `#` comments. */
export function resourceLines(name: string): string[] {
  return readFileSync(packagePath(`resources/${name}`), "utf8")
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line !== "" && !line.startsWith("#"));
}
