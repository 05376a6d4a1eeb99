// The options that choose which spans come out, once they have their values.
import { InputError } from "../base/errors.js";
import type { OptionKeys } from "../base/option-keys.js";
import { unknownName } from "../base/suggest.js";
import { type Document, type Span, withSpans } from "../text/document.js";

const TYPES = ["DATE", "TIME", "DURATION", "SET"];

export interface FilterOptions {
  /** Keeps only the spans of these TIMEX3 types. The others still anchor them. */
  readonly types?: readonly string[];
  /** Drops the spans that have no value, such as "postoperative". */
  readonly valued?: boolean;
  /** Also finds ages, such as "67-year-old" and "aged 45", as durations. */
  readonly ages?: boolean;
}

export const FILTER_KEYS: OptionKeys<FilterOptions> = { types: true, valued: true, ages: true };

/** What `ages` lays over a pack. Each pack says in `<stated-age>` how its language writes one. */
export const AGE_RULES = { file: "ages", text: "sure, age: <stated-age>\n" };

function checkedTypes(types: unknown): ReadonlySet<string | undefined> {
  if (!Array.isArray(types) || types.length === 0 || types.some((type) => typeof type !== "string")) {
    throw new InputError(`"types" must be a list of one or more of ${TYPES.join(", ")}.`);
  }
  const names = types.map((type: string) => type.toUpperCase());
  const unknown = names.findIndex((name) => !TYPES.includes(name));
  if (unknown >= 0) throw new InputError(unknownName("type", types[unknown], TYPES));
  return new Set(names);
}

/** Undefined where the options drop nothing. A bad value is refused here, before any text is read. */
export function spanFilter({ types, valued, ages }: FilterOptions): ((document: Document) => Document) | undefined {
  for (const [name, value] of Object.entries({ valued, ages })) {
    if (value !== undefined && typeof value !== "boolean") throw new InputError(`"${name}" must be true or false.`);
  }
  if (types === undefined && !valued) return undefined;
  const wanted = types === undefined ? undefined : checkedTypes(types);
  const isKept = ({ type, value }: Span): boolean => (wanted?.has(type) ?? true) && !(valued && value === undefined);
  return (document) => withSpans(document, document.spans.filter(isKept));
}

/** These options mean nothing for entities or parts of speech, and are not to be ignored in silence. */
export function refuseFilters(options: FilterOptions | undefined, task: string): void {
  const given = Object.keys(FILTER_KEYS).find((key) => options?.[key as keyof FilterOptions]);
  if (given !== undefined)
    throw new InputError(`"${given}" is for time expressions, but this tagger's task is ${task}.`);
}
