import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { hashData, sha256 } from "../../base/hash.js";
import { codeVersion, packagePath, packageVersion } from "../../base/package.js";
import { kernelName } from "../../learn/backend.js";
import type { Build } from "../../queue/roster.js";

function fileHashes(shipped: string): string[] {
  const folder = packagePath(shipped);
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
  return files.flatMap((name) =>
    statSync(join(folder, name)).isFile() ? [name, sha256(readFileSync(join(folder, name)))] : [],
  );
}

/** Everything outside a job that its result depends on. */
export function environment(): Build {
  const own = hashData([codeVersion(), ["resources", "models"].map(fileHashes)]);
  const { v8, unicode, node } = process.versions;
  return {
    hash: hashData([own, kernelName(), v8, unicode]),
    label: `timex ${packageVersion()} (build ${own.slice(0, 8)}, ${kernelName()} kernels, Node ${node})`,
  };
}
