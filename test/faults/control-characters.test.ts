import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, scratch, timex } from "../support/environment.js";

const CASE = readFileSync(join(ROOT, "test/fixtures/text-to-tag/escape.jsonl"), "utf8");
const ODD = JSON.stringify({
  id: "b\u009b2J\u202e",
  text: "Seen today.",
  spans: [{ start: 5, end: 8, type: "Y\r\u007f" }],
});

test.each([
  "corpus check c.jsonl",
  "corpus check c.jsonl --format json",
  "corpus convert c.jsonl --format timeml --out o",
  "score c.jsonl c.jsonl",
  "score c.jsonl other.jsonl",
  "train --train c.jsonl --out m.model",
  "tag bad.jsonl --keep-going",
])("%s spells out the control characters of ids and labels", (command) => {
  const cwd = scratch({
    "c.jsonl": `${CASE}${ODD}\n${CASE.replace("today", "later")}`,
    "other.jsonl": CASE,
    "bad.jsonl": '{"text":"a","domain":"\\u001b[2J"}\n',
  });
  const { stdout, stderr } = timex(command.split(" "), { cwd });
  expect(stdout + stderr).toMatch(/\\u00(1b|9b)/);
  expect(stdout + stderr).not.toMatch(/(?!\n)[\p{Cc}\u202e]/u);
});
