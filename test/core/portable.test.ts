import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { tag } from "../../src/index.js";
import { compileFolder } from "../../src/languages/source.js";
import * as core from "../../src/library/portable.js";
import { need, ROOT, scratch } from "../support/environment.js";

/** A project that has installed timex. */
function project(files) {
  const folder = scratch(files);
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules/timex-lab"), "junction");
  return folder;
}

function bundle() {
  const entry = 'import { tag } from "timex-lab/core"; globalThis.tag = tag;';
  const options = { entryPoints: [join(project({ "main.js": entry }), "main.js")], bundle: true, write: false };
  return buildSync(options).outputFiles[0].text;
}

test("both entry points throw the same InputError", () => {
  const script = `import { InputError } from "timex-lab"; import * as core from "timex-lab/core";
    process.stdout.write(String(InputError === core.InputError));`;
  const options = { cwd: project({ "main.mjs": script }), encoding: "utf8" };
  expect(execFileSync(process.execPath, ["main.mjs"], options)).toBe("true");
});

const { examples } = compileFolder(join(ROOT, "languages/en"));
const CASES = [
  ...examples.map(({ text, dct, domain }) => [text, { dct, domain }]),
  ["Seen yest, 3 sleeps ago.", { dct: "2024-05-10", rules: "yest = yesterday\n<number> sleeps = <number> days" }],
];

test("src/core imports neither Node, nor a package but one, nor a language pack", () => {
  const folder = join(ROOT, "src/core");
  const entryPoints = readdirSync(folder, { recursive: true }).flatMap((name) =>
    name.endsWith(".ts") ? join(folder, name) : [],
  );
  const options = { entryPoints, bundle: true, packages: "external", external: ["#*"], outdir: "unused", write: false };
  const { inputs } = buildSync({ ...options, platform: "node", metafile: true, absWorkingDir: ROOT }).metafile;
  const imported = new Set(Object.values(inputs).flatMap(({ imports }) => imports.map(({ path }) => path)));
  expect([...imported].filter((path) => !/^src\/(core|base|text)\/|^\./.test(path))).toEqual(["fastest-levenshtein"]);
});

test("timex-lab/core gives what the main entry point gives", () => {
  expect(CASES.map(([text, options]) => core.tag(text, options))).toEqual(
    CASES.map(([text, options]) => tag(text, options)),
  );
  expect(core.normalize("3/52")).toEqual({ start: 0, end: 4, text: "3/52", type: "DURATION", value: "P3W" });
});

test.each([
  [{ holidays: "days.txt" }, /unknown tag option "holidays"/],
  [{ rules: "ward.rules" }, /reads no files/],
  [{ language: "fr" }, /imported language/],
  [{ domain: "ward" }, /unknown domain/],
])("it refuses %j", (options, message) => {
  expect(() => core.tag("today", options)).toThrow(message);
});

test("it loads as an ES module and as CommonJS, with a union for the type in both", () => {
  const use = `const [span] = tag("Seen yesterday.", { dct: "2024-05-10", language: en });
    const type: "DATE" | "TIME" | "DURATION" | "SET" | undefined = span.type;
    // @ts-expect-error
    const wrong = span.type === "DAET";
    console.log(type, span.value, wrong, normalize("3/52").value);`;
  const cwd = project({
    "a.mts": `import { normalize, tag } from "timex-lab/core";\nimport en from "timex-lab/languages/en";\n${use}`,
    "b.cts": `import { normalize, tag } from "timex-lab/core";\nimport en = require("timex-lab/languages/en");\n${use}`,
    "tsconfig.json": JSON.stringify({ compilerOptions: { module: "node16", strict: true, types: [] } }),
  });
  const run = (...args) => execFileSync(process.execPath, args, { cwd, encoding: "utf8" });
  run(join(ROOT, "node_modules/typescript/bin/tsc"));
  expect(readFileSync(join(cwd, "b.cjs"), "utf8")).toContain('require("timex-lab/core")');
  expect([run("a.mjs"), run("b.cjs")]).toEqual(new Array(2).fill("DATE 2024-05-09 false P3W\n"));
});

test("an esbuild bundle needs no configuration, and is under 200 kB gzipped", () => {
  expect(gzipSync(bundle()).length).toBeLessThan(200_000);
});

test("the bundle gives the same spans in Chromium as in Node", async (context) => {
  const executablePath = process.env.TIMEX_CHROMIUM ?? "/usr/bin/chromium";
  need(context, existsSync(executablePath), `Chromium at ${executablePath}, or where TIMEX_CHROMIUM says`);
  const browser = await (await import("playwright-core")).chromium.launch({ executablePath });
  try {
    const page = await browser.newPage({ offline: true });
    await page.addScriptTag({ content: bundle() });
    const found = await page.evaluate((cases) => cases.map(([text, options]) => globalThis.tag(text, options)), CASES);
    expect(found).toEqual(CASES.map(([text, options]) => tag(text, options)));
  } finally {
    await browser.close();
  }
});
