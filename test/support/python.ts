import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { need, ROOT } from "./environment.js";

/**
 * The path of a Python that can import the given modules: the one that TIMEX_PYTHON names, or else the project's
 * .venv, which .ci/run makes, or else python3. The test is skipped if there is none.
 */
export function needPython(context, ...modules) {
  const { TIMEX_PYTHON } = process.env;
  const candidates = TIMEX_PYTHON ? [TIMEX_PYTHON] : [join(ROOT, ".venv/bin/python"), "python3"];
  const probe = `import ${["sys", ...modules].join(", ")}; print(sys.executable)`;
  for (const candidate of candidates) {
    const { status, stdout } = spawnSync(candidate, ["-c", probe], { encoding: "utf8" });
    if (status === 0) return stdout.trim();
  }
  need(context, false, `a Python with ${modules.join(", ") || "its standard library"} (see .ci/requirements.txt)`);
}
