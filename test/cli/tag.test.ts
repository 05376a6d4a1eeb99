import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { growingSpanTable } from "../../src/report/spans.js";
import { scratch, timex } from "../support/environment.js";

test.each([
  ["tag b.txt --out o.csv", /^id,/],
  ["tag b.txt --out o.JSONL", /^\{"id":"b"/],
  ["tag b.txt --out o.tml", /<TIMEX3/],
  ["tag b.txt --out o.txt", /^Start +End/],
  ["tag b.txt --format table --out o.csv", /^Start +End/],
  ["corpus convert b.txt --out o.csv", /^id,/],
  ["corpus convert b.txt --format jsonl --out o.csv", /^\{"id":"b"/],
])("timex %s writes %s", (command, content) => {
  const [args, cwd] = [command.split(" "), scratch({ "b.txt": "Seen today." })];
  expect(timex(args, { cwd }).status).toBe(0);
  expect(readFileSync(join(cwd, args.at(-1)), "utf8").replace("\uFEFF", "")).toMatch(content);
});

test.each([
  [["tag", "see you tomorrow"], /see you tomorrow: there is no such file or folder. If .* --text/],
  [["tag", "tomorrow"], /no such file or folder. If .* --text/],
  [["tag", "sample-new"], /Did you mean the corpus "sample-news"/],
  [["parser", "parse", "She left at 10:30."], /no such file or folder. If .* --text/],
  [["tag", "--text", "today", "--out", "o.xml"], /o.xml: cannot tell which format to write. Give --format/],
])("timex %j is refused", (args, message) => {
  expect(timex(args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test("the help says which domain suits e-mail", () => {
  expect(timex(["tag", "--help"]).stdout.replace(/\s+/g, " ")).toContain("social suits e-mail and chat");
});

test("the table of a stream has short lines in columns", () => {
  const { stdout } = timex(["tag", "--lines", "--dct", "2024-05-10"], { input: "Seen 3 days ago.\n" });
  expect(stdout.replace(/\d\.\d\d$/m, "0.99").split("\n")).toEqual([
    "Document  Start  End    Type      Value             Text                  Confidence",
    "stdin-1   5      15     DATE      2024-05-07        3 days ago            0.99",
    "",
  ]);
});

test("the table of a stream repeats its heading only when its columns change", () => {
  const table = growingSpanTable({ color: false }, "timex");
  const add = (more) => [...table.add([{ id: "a", text: "May", spans: [{ start: 0, end: 3, ...more }] }])].join("");
  expect(add()).toMatch(/^Document .* Text\na .* May\n$/);
  expect(add()).toMatch(/^a .* May\n$/);
  expect(add({ mod: "START" })).toMatch(/^\nDocument .* Text +Mod\na .* May +START\n$/);
});
