import type { z } from "zod";
import { InputError, type Place } from "./errors.js";
import { unknownName } from "./suggest.js";
import type { KeyPath } from "./yaml.js";

type Issue = z.core.$ZodIssue;

const KINDS = new Map([
  ["array", "a list"],
  ["object", "a mapping of keys to values"],
  ["record", "a mapping of keys to values"],
  ["string", "text"],
  ["number", "a number"],
  ["int", "a whole number"],
  ["boolean", "true or false"],
]);

/** Of a union's alternatives, follows the one that has the value's type, as it is the one that the user meant. */
function innermost(issue: Issue): Issue {
  if (issue.code !== "invalid_union") return issue;
  const firsts = issue.errors.map(([first]) => first);
  const wrongKind = ({ code, path, input }: Issue): boolean =>
    path.length === 0 && (code === "invalid_type" || (code === "invalid_value" && typeof input === "object"));
  const meant = firsts.find((first) => !wrongKind(first)) ?? firsts[0];
  return meant === undefined ? issue : innermost({ ...meant, path: [...issue.path, ...meant.path] });
}

/** The keys that `schema` allows in the object at `path`. */
function keysAt(schema: z.core.$ZodType, path: KeyPath): string[] {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  const [step, ...rest] = path;
  if (def.type === "union") return def.options.flatMap((option) => keysAt(option, path));
  if (def.type === "pipe") return [...keysAt(def.in, path), ...keysAt(def.out, path)];
  if (def.type === "array") return typeof step === "number" ? keysAt(def.element, rest) : [];
  if (def.type === "record") return step === undefined ? [] : keysAt(def.valueType, rest);
  if (def.type !== "object") return "innerType" in def ? keysAt(def.innerType, path) : [];
  if (step === undefined) return Object.keys(def.shape);
  return Object.hasOwn(def.shape, step) ? keysAt(def.shape[String(step)], rest) : [];
}

function describe(issue: Issue, value: unknown, name: string | undefined): string {
  const key = issue.path.findLast((step) => typeof step === "string") ?? name;
  const subject = key === undefined ? "the content" : `"${key}"`;
  if (value === undefined) return `${subject} is missing.`;
  const found = value === null ? "empty" : JSON.stringify(value).slice(0, 60);
  switch (issue.code) {
    case "invalid_value":
      // A schema may word this itself, where its key does not name the kind of thing that it holds.
      if (issue.message.startsWith("unknown ")) return issue.message;
      return unknownName(key ?? "value", typeof value === "string" ? value : found, issue.values.map(String));
    case "invalid_type":
      return `${subject} must be ${KINDS.get(issue.expected) ?? issue.expected}, but it is ${found}.`;
    case "too_small":
      if (issue.origin !== "number") return `${subject} must not be empty.`;
      return `${subject} must be ${issue.inclusive ? "at least" : "more than"} ${issue.minimum}, but it is ${found}.`;
    case "too_big":
      return `${subject} must be ${issue.inclusive ? "at most" : "less than"} ${issue.maximum}, but it is ${found}.`;
    default:
      return `${subject} cannot be ${found}: ${issue.message}.`;
  }
}

/**
 * Checks a user's data against a schema, and throws its first fault in plain words, with its place.
 * `name` is the key that holds the data, if it is part of something larger.
 */
export function validate<Schema extends z.ZodType>(
  schema: Schema,
  data: unknown,
  placeOf: (path: KeyPath) => Place = () => ({}),
  name?: string,
): z.output<Schema> {
  const result = schema.safeParse(data, { reportInput: true });
  if (result.success) return result.data;
  const issues = result.error.issues.map(innermost);
  // A misspelt key also makes the right one missing; the misspelling is the more useful of the two.
  const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
  if (issue.code === "unrecognized_keys") {
    const [key] = issue.keys;
    throw new InputError(unknownName("key", key, keysAt(schema, issue.path)), placeOf([...issue.path, key]));
  }
  const value = issue.path.reduce((parent, step) => (parent as Record<PropertyKey, unknown> | undefined)?.[step], data);
  throw new InputError(describe(issue, value, name), placeOf(issue.path));
}
