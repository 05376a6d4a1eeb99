import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { trainModel } from "../../src/index.js";
import { BIN, isolatedEnv, scratch, timex } from "../support/environment.js";

const TEXT = "Seen three days ago.\n";
const rows = (...ids) =>
  ids.map((id) => `${JSON.stringify({ id, text: `${id} left today.`, spans: [{ start: 7, end: 12 }] })}\n`).join("");
const FILES = {
  "gold/a.txt": TEXT,
  "gold/a.ann": "T1\tDATE 5 19\tthree days ago\n",
  "gold/0.txt": TEXT,
  "b.txt": TEXT,
  "marked/b.txt": `\uFEFF${TEXT}`,
  "c.jsonl": rows("a", "b"),
  "held.jsonl": rows("c"),
  "m.yaml": "splits: { train: c.jsonl, test: held.jsonl }\n",
  "s.yaml": "train: c.jsonl\n",
  "days.txt": "founders day = March 4\n",
  "f/folds.jsonl": rows("a", "b"),
  "r/errors.csv": "id,text\n1,Seen today.\n",
  "r/table.md": rows("a"),
  "t.mrg": "(S (NP (PRP She)) (VP (VBD left)))\n",
};

function contents(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => !name.startsWith(".cache"));
  return names.map((name) => [name, statSync(join(folder, name)).isFile() && readFileSync(join(folder, name), "hex")]);
}

test.each([
  "tag gold --format brat --out gold",
  "tag gold --format brat --out linked",
  "tag gold/a.txt --format brat --out gold",
  "tag gold/a.txt --format table --out gold/a.ann",
  "tag gold/a.ann --out gold/a.txt",
  "tag marked --format brat --out marked",
  "tag b.txt --out b.txt",
  "tag b.txt --format timeml --out gold/../b.txt",
  "tag link.txt --out b.txt",
  "tag b.txt c.jsonl --out c.jsonl",
  "tag b.txt --holidays days.txt --out days.txt",
  "corpus convert gold --format brat --out linked",
  "corpus convert m.yaml:train --out held.jsonl",
  "corpus split f/folds.jsonl --folds 2 --out f",
  "corpus stats r/table.md --out r",
  "train --train c.jsonl --out c.jsonl",
  "train s.yaml --out s.yaml",
  "train --corpus m.yaml --out m.yaml",
  "eval --train c.jsonl --test r/table.md --out r",
  "eval --train c.jsonl r/errors.csv --test held.jsonl --no-report --out r",
  "parser train --train t.mrg --out t.mrg",
  "lexicon expand c.jsonl --force --out c.jsonl",
])("timex %s is refused, and changes nothing", (command) => {
  const cwd = scratch(FILES);
  symlinkSync("gold", join(cwd, "linked"));
  symlinkSync("b.txt", join(cwd, "link.txt"));
  const before = contents(cwd);
  expect(timex(command.split(" "), { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/would overwrite it. Choose another --out/),
  });
  expect(contents(cwd)).toEqual(before);
});

test("plain texts gain .ann files and are themselves untouched", () => {
  const cwd = scratch({ "notes/a.txt": TEXT });
  const { ino } = statSync(join(cwd, "notes/a.txt"));
  expect(timex("tag notes --format brat --out notes".split(" "), { cwd }).status).toBe(0);
  expect(readFileSync(join(cwd, "notes/a.ann"), "utf8")).toMatch(/^T1\tDATE 5 19\tthree days ago\n/);
  expect(statSync(join(cwd, "notes/a.txt")).ino).toBe(ino);
});

test("a model that lies among its training files may be replaced", () => {
  const cwd = scratch({ "data/c.jsonl": FILES["c.jsonl"] });
  const train = () => timex("train --train data --out data/m.model".split(" "), { cwd }).status;
  expect([train(), train()]).toEqual([0, 0]);
});

test("the library spares the inputs of each call, and only of that call", async () => {
  const folder = scratch(FILES);
  const [first, second] = [join(folder, "c.jsonl"), join(folder, "held.jsonl")];
  await expect(trainModel({ train: first }, { out: first, cache: false })).rejects.toThrow(/would overwrite it/);
  expect(readFileSync(first, "utf8")).toBe(FILES["c.jsonl"]);
  await trainModel({ train: second }, { out: first, cache: false });
  expect(readFileSync(first, "latin1")).toMatch(/^timex-model/);
});

test("a file that the shell gives as standard input is an input", () => {
  const cwd = scratch({ "b.txt": TEXT });
  const line = `"${process.execPath}" "${BIN}" tag --out b.txt < b.txt`;
  const { stderr } = spawnSync("sh", ["-c", line], { cwd, env: isolatedEnv(cwd), encoding: "utf8" });
  expect(stderr).toMatch(/b.txt: this file is an input \(read as standard input\)/);
  expect(readFileSync(join(cwd, "b.txt"), "utf8")).toBe(TEXT);
});
