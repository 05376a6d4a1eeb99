import { byPosition, type Document, type Span, textOf } from "../../text/document.js";
import { recurs, repetitionOf } from "../../text/i2b2-values.js";
import { i2b2Type, isTimex } from "./classes.js";
import { creationTime } from "./dates.js";
import { withoutEmpty } from "./empty-spans.js";
import {
  type Attributes,
  attributesOf,
  faultAt,
  type Input,
  lineAt,
  type ReadContext,
  spanOver,
  type WriteContext,
} from "./format.js";
import type { Losses } from "./losses.js";
import { codePointOffsets, SAME_OFFSETS, shifted } from "./offsets.js";
import { allHold, type Claim } from "./quotes.js";
import { FOR_ENTITIES, FOR_TIMES } from "./unread.js";
import { formatAttributes, legalXml, offsetAttribute, parseAttributes, scanXml, XML_DECLARATION } from "./xml.js";

const ROOT = "ClinicalNarrativeTemporalAnnotation";
const HINTS = new Map([
  ["EVENT", FOR_ENTITIES],
  ["TIMEX3", FOR_TIMES],
]);

/** The files' convention is known only from public loaders, so each file's own quotes decide between the likely ones. */
function offsetsFor(text: string, claims: readonly Claim[]) {
  const units = [SAME_OFFSETS, codePointOffsets(text)];
  const candidates = text.startsWith("\n") ? [...units, ...units.map((unit) => shifted(unit, 1))] : units;
  const sample = claims.slice(0, 200);
  const scores = candidates.map((offsets) => sample.filter((claim) => allHold(text, [claim], offsets)).length);
  return candidates[scores.indexOf(Math.max(...scores))];
}

/** Reads i2b2 2012 XML: its TIMEX3 tags, or for the entities task its EVENT tags. */
export function read(input: Input, context: ReadContext): Document[] {
  const wanted = context.task === "entities" ? "EVENT" : "TIMEX3";
  const all: (Claim & { attributes: Attributes })[] = [];
  const sectionTimes = new Map<string | undefined, string | undefined>();
  let text: string | undefined;
  let inText = false;
  scanXml(input, {
    open(name, source, offset) {
      if (name === "TEXT") [inText, text] = [true, ""];
      if (name !== wanted && name !== "SECTIME") {
        if (!inText && /\bid\s*=/.test(source)) context.unread?.note(input.file, name, 1, HINTS.get(name));
        return;
      }
      const found = parseAttributes(source);
      const place = () => ({ file: input.file, line: lineAt(input.text, offset) });
      if (name === "SECTIME") {
        sectionTimes.set(found.type, creationTime(found.dvalue, context, place));
        return;
      }
      const [start, end] = ["start", "end"].map((key) => offsetAttribute(input, offset, key, found[key]));
      const attributes = attributesOf({ type: found.type, value: found.val, mod: found.mod?.replace(/^NA$/, "") });
      all.push({ parts: [[start, end]], quote: found.text, place, attributes });
    },
    close(name) {
      if (name === "TEXT") inText = false;
      return false;
    },
    text(piece) {
      if (inText) text += piece;
    },
  });
  if (text === undefined) throw faultAt(input, 0, "this is not i2b2 XML: it has no <TEXT> element.");
  const claims = withoutEmpty(all, context);
  const resolved = context.quotes.resolve(text, claims, offsetsFor(text, claims));
  const spans = resolved.map((parts, i) => spanOver(parts, claims[i].attributes)).sort(byPosition);
  // A discharge summary is written at discharge.
  const dct = sectionTimes.get("DISCHARGE") ?? sectionTimes.get("ADMISSION");
  return [{ id: input.id, text, ...(dct && { dct }), spans }];
}

const MODS = new Set(["APPROX", "MORE", "LESS", "START", "END", "MIDDLE"]);

function i2b2Mod({ mod }: Span, losses: Losses): string {
  if (mod === undefined || MODS.has(mod)) return mod ?? "NA";
  const upper = mod.toUpperCase();
  const nearest = MODS.has(upper) ? upper : upper === "MID" ? "MIDDLE" : (/MORE|LESS/.exec(upper)?.[0] ?? "NA");
  losses.note(`mod ${mod} written as ${nearest}`);
  return nearest;
}

/** The challenge's scorer credits a FREQUENCY only if its value starts with R, and reads counts as numbers. */
function i2b2Value(span: Span, losses: Losses): string {
  const { value = "" } = span;
  if (recurs({ ...span, type: span.type?.toUpperCase() })) {
    const repetition = repetitionOf(span);
    if (value !== "" && repetition !== value) losses.note("values of sets written as repetitions, such as RPT6H");
    return repetition;
  }
  if (span.freq !== undefined) losses.note('"freq" attributes left out');
  if (!/^P[^_]*X/.test(value)) return value;
  losses.note("durations of unknown length, such as PXD, written with no value");
  return "";
}

/** The challenge's scorer reads tags line by line, so the order of attributes and the space before `/>` matter. */
export function each(document: Document, name: string, { losses, task }: WriteContext): [string, string][] {
  losses.cannotHold(document, "domain", "language", "group", "sections", "tokens", "trees", "quant");
  losses.note("discontinuous spans written by their outer edges", document.spans.filter(({ parts }) => parts).length);
  const legal = { text: legalXml(document.text, losses) };
  const tag = (element: string, attributes: Record<string, string | number>) =>
    `<${element}${formatAttributes(attributes, losses)} />`;
  const extent = (span: Span) => ({ start: span.start, end: span.end, text: textOf(legal, span) });
  const events = document.spans.filter((span) => !isTimex(span, task));
  const times = document.spans.filter((span) => isTimex(span, task));
  losses.cannotHold({ ...document, spans: events }, "value", "mod", "freq");
  losses.note("entities written as factual, positive events", events.length);
  const cdata = legal.text.replaceAll("]]>", "]]]]><![CDATA[>").replaceAll("\r", "]]>&#13;<![CDATA[");
  const { dct } = document;
  const lines = [
    XML_DECLARATION,
    `<${ROOT}>`,
    `<TEXT><![CDATA[${cdata}]]></TEXT>`,
    "<TAGS>",
    ...events.map((span, i) =>
      tag("EVENT", { id: `E${i}`, ...extent(span), modality: "FACTUAL", polarity: "POS", type: span.type ?? "" }),
    ),
    ...times.map((span, i) =>
      tag("TIMEX3", {
        id: `T${i}`,
        ...extent(span),
        type: i2b2Type(span, losses),
        val: i2b2Value(span, losses),
        mod: i2b2Mod(span, losses),
      }),
    ),
    ...(dct ? [tag("SECTIME", { id: "S0", start: 0, end: 0, text: "", type: "DISCHARGE", dvalue: dct })] : []),
    "</TAGS>",
    `</${ROOT}>`,
  ];
  return [[`${name}.xml`, `${lines.join("\n")}\n`]];
}
