import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { BIN, isolatedEnv, ROOT, scratch, timex } from "../support/environment.js";

const read = (page) => readFileSync(join(ROOT, page), "utf8");

/** Each fenced block, with the file that the sentence before it says to save it as. */
function blocksOf(page) {
  const fences = read(page).matchAll(/(?:as `([^`]+)`:\n\n)?^```(\w+)\n(.*?)^```/gms);
  return [...fences].map(([, file, language, code]) => ({ file, language, code }));
}

function run(program, args, cwd) {
  const done = spawnSync(program, args, { cwd, env: isolatedEnv(cwd), encoding: "utf8" });
  expect(done.status, `${args.at(-1)}\n${done.stderr}`).toBe(0);
  return done.stdout;
}

test.each(["README.md", "docs/tutorial.md", "docs/extending.md", "docs/rules.md"])(
  "the timex commands of %s work, and print what it shows",
  (page) => {
    const cwd = scratch();
    const printed = [];
    for (const { file, language, code } of blocksOf(page)) {
      if (file !== undefined) writeFileSync(join(cwd, file), code);
      if (language === "text") expect(printed).toContain(code);
      for (const line of language === "sh" ? code.split("\n").filter((one) => one.startsWith("timex ")) : []) {
        printed.push(run("sh", ["-c", `"${process.execPath}" "${BIN}" ${line.slice("timex ".length)}`], cwd));
      }
    }
    expect(printed.length).toBeGreaterThan(1);
  },
);

const examples = ["README.md", "docs/library.md"].flatMap((page) =>
  blocksOf(page).flatMap(({ language, code }, index) => (language === "js" ? [[page, index + 1, code]] : [])),
);

test.each(examples)("in %s, block %i prints what its comments say", (_page, _number, code) => {
  const cwd = scratch({ "example.mjs": code });
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(ROOT, join(cwd, "node_modules/timex-lab"));
  const said = [...code.matchAll(/^(?:console\.log\(.*\); )?\/\/ (.*\n)/gm)].map(([, line]) => line);
  expect(run(process.execPath, ["example.mjs"], cwd)).toBe(said.join(""));
});

test("every link in the manual leads to a file and a heading", () => {
  const under = (folder) => readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(folder, name));
  const pages = ["README.md", "results/README.md", ...under("docs"), ...under("models")].filter((name) =>
    name.endsWith(".md"),
  );
  const anchors = (page) =>
    read(page)
      .match(/^#+ .*/gm)
      .map((line) =>
        line
          .toLowerCase()
          .replace(/^#+ |[^\w -]/g, "")
          .replaceAll(" ", "-"),
      );
  const broken = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].flatMap(([link, path, anchor]) => {
      const target = path === "" ? page : join(dirname(page), path);
      return existsSync(join(ROOT, target)) && (anchor === "" || anchors(target).includes(anchor))
        ? []
        : `${page} ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});

test("each command is in the manual, and its help has an example", () => {
  const check = (path) => {
    const help = timex([...path, "--help"]).stdout;
    const listed = [...(help.split("Commands:")[1] ?? "").matchAll(/^ {2}(?!help|timex)(\w+)/gm)].map(
      ([, name]) => name,
    );
    if (listed.length === 0) expect(help).toMatch(new RegExp(`Examples?:\\n.*timex ${path.join(" ")}`, "s"));
    if (path.length === 1) expect(read("docs/commands.md")).toContain(`\`timex ${path[0]}\``);
    for (const name of listed) check([...path, name]);
  };
  check([]);
});
