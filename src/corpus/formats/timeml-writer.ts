import { type Document, type Span, textOf } from "../../text/document.js";
import { timemlType } from "./classes.js";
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

export function each(document: Document, name: string, { losses }: WriteContext): [string, string][] {
  losses.cannotHold(document, "domain", "group", "sections", "tokens", "trees");
  const legal = { text: legalXml(document.text, losses) };
  let body = "";
  let position = 0;
  withoutOverlaps(document.spans, losses).forEach((span, index) => {
    const { value, mod, quant, freq } = span;
    const attributes = { tid: `t${index + 1}`, type: timemlType(span, losses), value, mod, quant, freq };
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
