import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** The path of a file that ships with timex, from its name relative to the package's root. */
export function packagePath(relative: string): string {
  return fileURLToPath(new URL(`../../${relative}`, import.meta.url));
}

export function packageVersion(): string {
  return (JSON.parse(readFileSync(packagePath("package.json"), "utf8")) as { version: string }).version;
}

/** Changes whenever the source does, unlike the version number. The build writes it. */
export function codeVersion(): string {
  return readFileSync(packagePath("dist/code-version.txt"), "utf8");
}
