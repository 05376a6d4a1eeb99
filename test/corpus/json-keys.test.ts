import { expect, test } from "vitest";
import { scratch, timex } from "../support/environment.js";

const ROW = { key: "n1", body: "Seen yesterday.", text: "Not this.", when: "2024-05-10", kind: "clinical" };
const FLAGS = "--text-column body --id-column key --dct-column when --domain-column kind".split(" ");

describeReader(["tag"], "a.jsonl", `${JSON.stringify(ROW)}\n`);
describeReader(["tag"], "a.json", JSON.stringify([ROW]));
describeReader(["corpus", "convert"], "a.jsonl", `${JSON.stringify(ROW)}\n`);

function describeReader(command, file, content) {
  const run = (...flags) =>
    timex([...command, file, "--format", "jsonl", ...flags], { cwd: scratch({ [file]: content }) });

  test(`${command.join(" ")} ${file} reads the keys that the flags name`, () => {
    const { stdout, stderr } = run(...FLAGS);
    expect(JSON.parse(stdout)).toMatchObject({ id: "n1", text: ROW.body, dct: "2024-05-10", domain: "clinical" });
    expect(stderr).toBe("");
  });

  test(`${command.join(" ")} ${file} warns of a named key that is absent`, () => {
    const { stdout, stderr } = run("--text-column", "note", "--dct-column", "wen");
    expect(JSON.parse(stdout).text).toBe("Not this.");
    expect(stderr).toMatch(/lacks the key "note" .* "text" is read in its place/);
    expect(stderr).toMatch(/lacks the key "wen" .* it has no dct/);
  });
}

test("with neither the named key nor the usual one, the row is bad", () => {
  expect(timex(["tag", "--text-column", "bdy"], { input: '{"body":"Seen today."}\n' })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('stdin:1: "bdy" is missing. Should "body" be "bdy"?'),
  });
});
