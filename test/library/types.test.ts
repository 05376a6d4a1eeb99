import { spawnSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, scratch } from "../support/environment.js";

test("the declarations compile in a project without Node's types", () => {
  const compilerOptions = { module: "NodeNext", strict: true, noEmit: true, skipLibCheck: false, types: [] };
  const cwd = scratch({
    "tsconfig.json": JSON.stringify({ compilerOptions, files: ["use.mts"] }),
    "use.mts": 'import { tag } from "timex-lab";\nexport const start: number = tag("today")[0].start;\n',
  });
  // Copies, since through a link the compiler would find this checkout's @types/node.
  const declarations = { recursive: true, dereference: true, filter: (path) => !/\.[cm]?js$/.test(path) };
  for (const name of ["package.json", "dist"]) {
    cpSync(join(ROOT, name), join(cwd, "node_modules/timex-lab", name), declarations);
  }
  for (const name of ["zod", "yaml"]) {
    cpSync(join(ROOT, "node_modules", name), join(cwd, "node_modules", name), declarations);
  }
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  expect(spawnSync(process.execPath, [tsc], { cwd, encoding: "utf8" })).toMatchObject({ stdout: "", status: 0 });
});
