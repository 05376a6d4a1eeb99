import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { need, ROOT } from "../support/environment.js";

const read = (file) => readFileSync(join(ROOT, file), "utf8");

test("no package asks for a later Node 20 than timex does", () => {
  const minor = (range = "") => Number(/(?:\^|>= ?)20\.(\d+)/.exec(range)?.[1] ?? 0);
  const asked = Object.values(JSON.parse(read("package-lock.json")).packages).map(({ engines }) =>
    minor(engines?.node),
  );
  expect(minor(JSON.parse(read("package.json")).engines.node)).toBe(Math.max(...asked));
});

test.for(["41", "41;cluster"])("the Slurm example passes on a job's id when sbatch prints %s", (printed, context) => {
  need(context, process.platform !== "win32", "a POSIX shell");
  const [, script] = /### Slurm\s+```sh\n(.*?)```/s.exec(read("docs/clusters.md"));
  const { stderr } = spawnSync("sh", ["-c", `sbatch() { echo "$@" >&2; echo '${printed}'; }\n${script}`], {
    encoding: "utf8",
  });
  expect(stderr.match(/--dependency=\S+/g)).toEqual(Array(2).fill("--dependency=afterany:41"));
});
