// A rules file's examples: sentences with their time expressions in braces.
import { InputError, type Place } from "../../base/errors.js";
import { unknownName } from "../../base/suggest.js";
import { DOMAINS, type Domain, type Extent, type Span } from "../../text/document.js";

/** What an example may state of a span beside its value. */
const FIELDS = [
  ...(["type", "mod", "quant", "freq", "anchor", "anchorSource", "earliest", "latest", "timeZone"] as const),
  ...(["range", "minimum", "maximum", "exact", "rrule"] as const),
];
type Field = (typeof FIELDS)[number];

export interface ExpectedSpan extends Extent {
  /** Absent where the example gives none. `-` is no value. */
  readonly value?: string;
  readonly fields?: readonly (readonly [name: Field, value: string])[];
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

/** Reads "rrule: FREQ=DAILY". */
function fieldOf(written: string): readonly [Field, string] {
  const colon = written.indexOf(":");
  const name = FIELDS.find((known) => known === written.slice(0, colon));
  if (name === undefined) throw new InputError(unknownName("field", written.slice(0, colon), FIELDS));
  return [name, written.slice(colon + 1).trim()];
}

/** Reads "Seen {yest=2024-05-09}." and "Take it {daily=P1D | rrule: FREQ=DAILY}." */
export function bracedText(written: string): Pick<Example, "text" | "spans"> {
  const marked = written.replaceAll("\\n", "\n");
  if (/[{}]/.test(marked.replace(/\{[^{}]+\}/g, ""))) {
    throw new InputError(
      "the braces of this example do not pair up. Write it as: example: Seen {yesterday=2024-05-09}.",
    );
  }
  const spans: ExpectedSpan[] = [];
  let text = "";
  for (const [index, whole] of marked.split(/[{}]/).entries()) {
    const [part, ...stated] = index % 2 === 1 ? whole.split(/ \| (?=[a-zA-Z]+: )/) : [whole];
    const at = index % 2 === 1 ? part.lastIndexOf("=") : -1;
    const words = at < 0 ? part : part.slice(0, at).trim();
    const extent = {
      start: text.length,
      end: text.length + words.length,
      ...(stated.length > 0 && { fields: stated.map(fieldOf) }),
    };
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

function fieldText(span: Span, name: Field): string {
  return (name === "range" ? span.range && `${span.range.start}/${span.range.end}` : span[name]) ?? "-";
}

function wrongField({ text, spans }: Example, found: readonly Span[]): string | undefined {
  for (const [at, { start, end, fields = [] }] of spans.entries()) {
    const wrong = fields.find(([name, value]) => fieldText(found[at], name) !== value);
    if (wrong !== undefined)
      return `expected {${text.slice(start, end)}} to have the ${wrong[0]} ${wrong[1]}, but found ${fieldText(found[at], wrong[0])}`;
  }
  return undefined;
}

/** How the spans that were found differ from an example's, if they do. An expression must have a value, unless it says `=-`. */
export function failureOf(example: Example, found: readonly Span[]): string | undefined {
  const { text, spans } = example;
  const agrees = ({ start, end, value }: ExpectedSpan, at: number): boolean =>
    start === found[at].start &&
    end === found[at].end &&
    (value === undefined ? found[at].value !== undefined : value === (found[at].value ?? "-"));
  if (spans.length === found.length && spans.every(agrees)) return wrongField(example, found);
  const got = found.map(({ start, end, value = "-" }) => ({ start, end, value }));
  return `expected ${shown(text, spans)}, but found ${shown(text, got)}`;
}
