import { InputError } from "../base/errors.js";
import { parseYaml } from "../base/yaml.js";

/** Reads one `--set key=value`. The value is YAML. */
export function assignment(text: string): [key: string, value: unknown] {
  const [, key, value] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (key === undefined) throw new InputError(`--set takes key=value, as in --set l2=0.5, but it was given "${text}".`);
  return [key, parseYaml(value, `--set ${key}`).data];
}
