import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { expect, test } from "vitest";
import { jsonl, marked, resultsOf } from "../support/documents.js";
import { ROOT, scratch } from "../support/environment.js";
import { needPython } from "../support/python.js";

const EXAMPLES = join(ROOT, "examples");

test.each(readdirSync(EXAMPLES).filter((name) => /\.(mjs|py)$/.test(name)))("%s is under 60 lines", (name) => {
  expect(readFileSync(join(EXAMPLES, name), "utf8").split("\n").length).toBeLessThan(60);
});

test("the example spec compares crf, crf with the example feature, and a tuned sklearn-crfsuite", (context) => {
  const python = needPython(context, "sklearn_crfsuite");
  // No word comes twice, so only its capitals tell a name. The emoji would show offsets in the wrong unit.
  const word = (index) => `${"bcdfghjklm"[index % 10]}${"aeiou"[Math.floor(index / 10)]}xed`;
  const capital = (text) => text[0].toUpperCase() + text.slice(1);
  const tweets = Array.from({ length: 48 }, (_, index) => {
    const name = `${capital(word(index))} ${capital(`z${word(index)}`)}`;
    return marked(`😀 saw ${index % 2 === 0 ? `[${name}|person]` : name.toLowerCase()} there`, `tweet ${index}`);
  });
  const cwd = scratch({ "tweets.jsonl": jsonl(tweets) });
  cpSync(EXAMPLES, join(cwd, "examples"), { recursive: true });
  writeFileSync(join(cwd, "own.yaml"), "extend: examples/wnut17.yaml\ntask: entities\ntrain: tweets.jsonl\nfolds: 2\n");
  const env = { PATH: `${dirname(python)}${delimiter}${process.env.PATH}` };
  const { rows } = resultsOf(["eval", "own.yaml", "--allow-code"], { cwd, env });
  const [plain, casing, sklearn] = rows.map(({ scores }) => scores.strict.f1);
  expect([plain < 0.8, casing, sklearn]).toEqual([true, 1, 1]);
  expect(rows.map(({ comparison }) => comparison?.baseline.system)).toEqual([undefined, "CRF", "CRF"]);
  expect(Object.keys(rows[2].folds[0].tuned)).toEqual(["params.c2"]);
});
