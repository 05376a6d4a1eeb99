// Installs the dependencies if they are missing, then compiles src/ into dist/ if it changed.
// Plain JavaScript, checked through JSDoc, because it runs before anything is installed.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

/**
 * Runs a program with its output on standard error, which keeps `npm start` and `npm pack` pipeable.
 * @param {string} command
 * @param {string[]} args
 */
function run(command, args) {
  const shell = command === "npm" && process.platform === "win32";
  const { status } = spawnSync(command, args, { stdio: ["ignore", 2, 2], shell });
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * A hash of everything that decides what the built code does. The job cache uses it as the code version.
 * @returns {string}
 */
function sourceHash() {
  const sources = ["src", "languages"].flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => join(folder, name)),
  );
  const others = [
    "models/default.model",
    "package.json",
    "package-lock.json",
    "tsconfig.json",
    "scripts/build.js",
    "scripts/bundle.js",
    "scripts/quick-start.js",
  ];
  const hash = createHash("sha256");
  for (const file of [...sources.sort(), ...others]) {
    if (statSync(file, { throwIfNoEntry: false })?.isFile()) hash.update(`${file}\0`).update(readFileSync(file));
  }
  return hash.digest("hex");
}

const TSC = "node_modules/typescript/bin/tsc";
const ASC = "node_modules/assemblyscript/bin/asc.js";
const KERNELS = "src/learn/kernels/asconfig.json";
const STAMP = "dist/code-version.txt";

// `npm install --global <git URL>` passes its own settings down, which would leave the compilers uninstalled.
if (!existsSync(TSC)) run("npm", ["ci", "--include=dev", "--global=false", "--location=project", "--prefix=."]);

const hash = sourceHash();
if (!existsSync(STAMP) || readFileSync(STAMP, "utf8") !== hash) {
  rmSync("dist", { recursive: true, force: true });
  run(process.execPath, [TSC]);
  if (existsSync(KERNELS)) run(process.execPath, [ASC, "--config", KERNELS]);
  cpSync("src", "dist", { recursive: true, filter: (path) => !/\.ts$|kernels$/.test(path) });
  run(process.execPath, ["dist/languages/write-modules.js"]);
  run(process.execPath, ["dist/corpus/parse-catalogue.js"]);
  run(process.execPath, ["scripts/bundle.js"]);
  writeFileSync(STAMP, hash);
}
