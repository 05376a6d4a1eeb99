import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/environment.js";

const SRC = join(ROOT, "src");
const page = readFileSync(join(ROOT, "docs/architecture.md"), "utf8");
const rows = [...page.matchAll(/^\| ((?:`\w+\/`(?:, )?)+) +\|/gm)].map(([, cell]) => cell.match(/\w+/g));
const rowOf = (folder) => rows.findIndex((row) => row.includes(folder));

test("the architecture page lists the folders of src/", () => {
  const folders = readdirSync(SRC, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  expect(rows.flat().sort()).toEqual(folders.map(({ name }) => name).sort());
});

test("a folder imports only from rows below its own", () => {
  const files = readdirSync(SRC, { recursive: true }).filter((file) => file.endsWith(".ts") && file.includes(sep));
  const upward = files.flatMap((file) =>
    [...readFileSync(join(SRC, file), "utf8").matchAll(/(?:from |import\()"(\.[^"]+)"/g)].flatMap(([, path]) => {
      const [from, to] = [file, relative(SRC, join(SRC, dirname(file), path))].map((one) => one.split(sep)[0]);
      return from === to || rowOf(to) > rowOf(from) ? [] : `${file} imports ${path}`;
    }),
  );
  expect(upward).toEqual([]);
});
