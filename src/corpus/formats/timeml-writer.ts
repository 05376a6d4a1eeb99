import { type Document, type Span, textOf } from "../../text/document.js";
import { isRepetition, setOf } from "../../text/i2b2-values.js";
import { NO_VALUE_COMMENT, timemlType } from "./classes.js";
import type { WriteContext } from "./format.js";
import type { Losses } from "./losses.js";
import { escapeText, formatAttributes, legalXml, XML_DECLARATION } from "./xml.js";

/** Inline tags cannot overlap. Of spans that do, this keeps the first, and of those that start together, the longest. */
export function withoutOverlaps<T extends Span>(spans: readonly T[], losses: Losses): T[] {
  const kept: T[] = [];
  for (const span of spans.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    if (span.start < (kept.at(-1)?.end ?? 0)) losses.note("spans that overlap another left out");
    else kept.push(span);
  }
  losses.note("discontinuous spans written by their outer edges", kept.filter(({ parts }) => parts).length);
  return kept;
}

const MODS = /^((ON_OR_)?(BEFORE|AFTER)|(LESS|MORE)_THAN|EQUAL_OR_(LESS|MORE)|START|MID|END|APPROX)$/;
const I2B2_MODS = new Map([
  ["MORE", "MORE_THAN"],
  ["LESS", "LESS_THAN"],
  ["MIDDLE", "MID"],
]);
const UNKNOWN_VALUES: Readonly<Record<string, string>> = { DATE: "XXXX-XX-XX", TIME: "XXXX-XX-XXTXX:XX" };

function timemlMod({ mod }: Span, losses: Losses): string | undefined {
  if (mod === undefined || MODS.test(mod)) return mod;
  const upper = mod.toUpperCase();
  const nearest = MODS.test(upper) ? upper : I2B2_MODS.get(upper);
  losses.note(`mod ${mod} ${nearest === undefined ? "left out" : `written as ${nearest}`}`);
  return nearest;
}

/** TempEval-3's schema wants a value on every TIMEX3, and knows only its own types and modifiers. */
function timexAttributes(span: Span, losses: Losses): Record<string, string | undefined> {
  const type = timemlType(span, losses);
  const set = isRepetition(span.value) ? setOf(span.value ?? "") : undefined;
  if (set !== undefined) losses.note("repetitions such as RPT6H written as their periods");
  const { value } = set ?? span;
  const rest = { mod: timemlMod(span, losses), quant: span.quant, freq: set?.freq ?? span.freq };
  if (value) return { type, value, ...rest };
  losses.note("spans with no value given one that is all X");
  return { type, value: UNKNOWN_VALUES[type] ?? "PXX", ...rest, comment: NO_VALUE_COMMENT };
}

export function each(document: Document, name: string, { losses }: WriteContext): [string, string][] {
  losses.cannotHold(document, "domain", "language", "group", "sections", "tokens", "trees");
  const legal = { text: legalXml(document.text, losses) };
  let body = "";
  let position = 0;
  withoutOverlaps(document.spans, losses).forEach((span, index) => {
    const attributes = { tid: `t${index + 1}`, ...timexAttributes(span, losses) };
    body += escapeText(legal.text.slice(position, span.start));
    body += `<TIMEX3${formatAttributes(attributes, losses)}>${escapeText(textOf(legal, span))}</TIMEX3>`;
    position = span.end;
  });
  body += escapeText(legal.text.slice(position));

  const { dct } = document;
  if (dct === undefined) losses.note("unknown creation times written as XXXX-XX-XX");
  const creation = {
    tid: "t0",
    type: dct?.includes("T") ? "TIME" : "DATE",
    value: dct ?? "XXXX-XX-XX",
    temporalFunction: "false",
    functionInDocument: "CREATION_TIME",
  };
  const lines = [
    XML_DECLARATION,
    "<TimeML>",
    `<DOCID>${escapeText(legalXml(document.id, losses))}</DOCID>`,
    `<DCT><TIMEX3${formatAttributes(creation, losses)}>${escapeText(dct ?? "")}</TIMEX3></DCT>`,
    `<TEXT>${body}</TEXT>`,
    "</TimeML>",
  ];
  return [[`${name}.tml`, `${lines.join("\n")}\n`]];
}
