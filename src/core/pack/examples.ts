// A rules file's examples: sentences with their time expressions in braces.
import { InputError, type Place } from "../../base/errors.js";
import { DOMAINS, type Domain, type Extent, type Span } from "../../text/document.js";

export interface ExpectedSpan extends Extent {
  /** Absent where the example gives none. `-` is no value. */
  readonly value?: string;
}

export interface Example {
  readonly place: Place;
  readonly text: string;
  readonly domain: Domain;
  readonly dct: string;
  readonly spans: readonly ExpectedSpan[];
}

/** The creation time of examples, until a `dct:` line gives another. A Friday. */
export const EXAMPLE_DCT = "2024-05-10";

/** Reads "Seen {yest=2024-05-09}." */
export function bracedText(marked: string): Pick<Example, "text" | "spans"> {
  if (/[{}]/.test(marked.replace(/\{[^{}]+\}/g, ""))) {
    throw new InputError(
      "the braces of this example do not pair up. Write it as: example: Seen {yesterday=2024-05-09}.",
    );
  }
  const spans: ExpectedSpan[] = [];
  let text = "";
  for (const [index, part] of marked.split(/[{}]/).entries()) {
    const at = index % 2 === 1 ? part.lastIndexOf("=") : -1;
    const words = at < 0 ? part : part.slice(0, at).trim();
    const extent = { start: text.length, end: text.length + words.length };
    if (index % 2 === 1) spans.push(at < 0 ? extent : { ...extent, value: part.slice(at + 1).trim() });
    text += words;
  }
  return { text, spans };
}

export function isDomain(name: string): name is Domain {
  return (DOMAINS as readonly string[]).includes(name);
}

const shown = (text: string, spans: readonly ExpectedSpan[]): string =>
  spans
    .map(({ start, end, value }) => `{${text.slice(start, end)}${value === undefined ? "" : `=${value}`}}`)
    .join(" ") || "nothing";

/** How the spans that were found differ from an example's, if they do. An expression must have a value, unless it says `=-`. */
export function failureOf({ text, spans }: Example, found: readonly Span[]): string | undefined {
  const agrees = ({ start, end, value }: ExpectedSpan, at: number): boolean =>
    start === found[at].start &&
    end === found[at].end &&
    (value === undefined ? found[at].value !== undefined : value === (found[at].value ?? "-"));
  if (spans.length === found.length && spans.every(agrees)) return undefined;
  const got = found.map(({ start, end, value = "-" }) => ({ start, end, value }));
  return `expected ${shown(text, spans)}, but found ${shown(text, got)}`;
}
